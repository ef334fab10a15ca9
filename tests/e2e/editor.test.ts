import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { createApp, IDS } from "./support/app.js";
import { startEditor } from "./support/editor.js";
import { CONSTRUCTED, FAULTS, FAULTY_FILES, report } from "./support/faults.js";
import { sectionOf } from "./support/guides.js";

const { "src/before.ts": before, "src/after.ts": after } = sectionOf("editors.md", "Quick fixes").files;
const app = createApp({ ...FAULTY_FILES, "src/owner.ts": before, "src/server.ts": CONSTRUCTED });
let editor: Awaited<ReturnType<typeof startEditor>>;

// One server for all the tests, as for a day's work.
beforeAll(async () => {
  editor = await startEditor(app);
});
afterEach(() => expect(editor.errors.splice(0)).toEqual([]));
afterAll(() => editor.stop());

test("a report has the exact span, and its quick fix clears it", async () => {
  expect(await editor.type("src/owner.ts", before)).toEqual([
    report("src/owner.ts", "no-brand-cast", "name as UserId", "UserId"),
  ]);
  await editor.applyFirstQuickFix("src/owner.ts");
  expect(editor.textOf("src/owner.ts")).toBe(after);
  expect(await editor.reportsIn("src/owner.ts")).toEqual([]);
});

test("an unsaved change to a constraint changes the result for a file that uses it", async () => {
  expect(await editor.type("src/server.ts", CONSTRUCTED)).toEqual([]);
  await editor.type("src/ids.ts", IDS.replace("65535", "1023"));
  expect(await editor.reportsIn("src/server.ts")).toEqual([
    report("src/server.ts", "valid-refined-literal", "8080", "Port"),
  ]);
  await editor.type("src/ids.ts", IDS);
  expect(await editor.reportsIn("src/server.ts")).toEqual([]);
});

test("so does a change to the body of a hand-written constructor, which no type shows", async () => {
  const brands = FAULTY_FILES["src/brands.ts"];
  const use = 'import { even } from "./brands.js";\nexport const sizes = [even(2), even(3)];\n';
  expect(await editor.type("src/server.ts", use)).toMatchObject([{ span: "3" }]);
  await editor.type("src/brands.ts", brands.replace("% 2", "% 3"));
  expect(await editor.reportsIn("src/server.ts")).toMatchObject([{ span: "2" }]);
  await editor.type("src/brands.ts", brands);
});

test.each(["src/faults.ts", "src/brands.ts"])("half-typed code in %s never stops the rules", async (file) => {
  const known = 'import type * as ids from "./ids.js";\nexport const first = String(1) as ids.UserId;\n';
  const text = FAULTY_FILES[file];
  let parsed = 0;
  for (const { index, 0: word } of text.matchAll(/\w+\)*/g)) {
    const start = text.slice(0, index + word.length);
    // Editors close quotes and brackets as they are opened.
    const typed = start.split('"').length % 2 === 0 ? `${start}"` : start;
    const closers = [...typed].reduce((open, character) => {
      const closer = { "(": ")", "[": "]", "{": "}" }[character];
      return closer ? closer + open : open.slice(character === open[0] ? 1 : 0);
    }, "");
    const [first] = await editor.type(file, known + typed + closers);
    if (first?.message.startsWith("Parsing error")) continue;
    expect(first, typed).toEqual(report(file, "no-brand-cast", "String(1) as ids.UserId", "UserId"));
    parsed++;
  }
  expect(parsed).toBeGreaterThan(20);
  expect(await editor.type(file, text)).toEqual(FAULTS.filter((fault) => fault.file === file));
});
