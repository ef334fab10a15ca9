import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { brand, cast, reports } from "./check-project.js";
import { createProject, expectRefusal, repository } from "./project.js";

const FILE = "eslint-suppressions.json";
const RULE = "newtype/no-brand-cast";
const twoCasts = `${cast()}export const other = "b" as Id;\n`;
const sources = { "id.ts": brand, "one.ts": cast(), "Two.ts": twoCasts };

test("writes what ESLint writes", () => {
  const project = createProject({
    ...sources,
    "eslint.config.js": `import newtype from "eslint-plugin-newtype";
      export default [newtype.configs.setup, newtype.configs.recommended].flat();`,
  });
  expect(project.node([path.join(repository, "node_modules/eslint/bin/eslint.js"), "--suppress-all"]).status).toBe(0);
  const byEslint = project.read(FILE);
  fs.rmSync(path.join(project.root, FILE));
  expect(project.cli("check", "--suppress-all").status).toBe(0);
  expect(project.read(FILE)).toBe(byEslint);
});

test("hides a file's errors until they outnumber its count", () => {
  const project = createProject({
    ...sources,
    [FILE]: JSON.stringify({ "one.ts": { [RULE]: { count: 2 } }, "Two.ts": { [RULE]: { count: 1 } } }),
  });
  expect(reports(project)).toEqual([`Two.ts:2 ${RULE}`, `Two.ts:3 ${RULE}`]);
  expect(project.cli("check", "one.ts")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/hides 1 report. It has 1 unused suppression.*--prune-suppressions/),
  });
});

test("prunes our entries alone, and only where it could see", () => {
  const ours = { [RULE]: { count: 5 } };
  const theirs = { "no-debugger": { count: 5 } };
  const kept = { "broken.ts": ours, "unresolved.ts": ours };
  const project = createProject({
    ...sources,
    "broken.ts": "const = ;",
    "unresolved.ts": cast("@shop/ids"),
    [FILE]: JSON.stringify({
      "id.ts": ours,
      "one.ts": { ...ours, ...theirs },
      "gone.ts": { ...ours, ...theirs },
      ...kept,
    }),
  });
  expect(project.cli("check", "--prune-suppressions").status).toBe(1);
  expect(JSON.parse(project.read(FILE))).toEqual({
    "one.ts": { [RULE]: { count: 1 }, ...theirs },
    "gone.ts": theirs,
    ...kept,
  });
});

test.each(["<<<<<<< HEAD", "[]", `{ "one.ts": { "${RULE}": 1 } }`])("refuses to replace the baseline %s", (text) => {
  expectRefusal(
    createProject({ ...sources, [FILE]: text }),
    ["check", "--suppress-all"],
    /suppressions.json is broken/,
  );
});
