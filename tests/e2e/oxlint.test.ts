import { expect, test } from "vitest";
import { createApp, type App } from "./support/app.js";
import { CAST, FAULTS, FAULTY_FILES } from "./support/faults.js";
import { sectionOf } from "./support/guides.js";

const CONFIG = sectionOf("other-tools.md", "oxlint").files;

async function oxlint(app: App) {
  const { stdout } = await app.attempt("npx --no -- oxlint --allow correctness --format json src");
  return JSON.parse(stdout)
    .diagnostics.map(({ filename, code, message, labels: [label] }) => ({ filename, code, message, ...label?.span }))
    .sort((a, b) => a.filename.localeCompare(b.filename) || a.offset - b.offset)
    .map(({ filename, code, message, offset, length }) => ({
      file: filename,
      rule: code?.replace(/\((.*)\)/, "/$1"),
      span: app.read(filename).slice(offset, offset + length),
      message,
    }));
}

test("oxlint, with the guide's config, reports what ESLint does", async () => {
  const app = createApp({ ...CONFIG, ...FAULTY_FILES, "src/App.vue": "<script>export default {};</script>\n" });
  expect(await oxlint(app)).toEqual(FAULTS);
});

test("oxlint passes the settings on, and applies a suggestion", async () => {
  const settings = { newtype: { companions: { UserId: ["src/trusted.ts"] } } };
  const app = createApp({
    ".oxlintrc.json": JSON.stringify({ ...JSON.parse(CONFIG[".oxlintrc.json"]), settings }),
    "src/owner.ts": `// café\n${CAST}`,
    "src/trusted.ts": CAST,
  });
  await app.run("npx --no -- oxlint --fix-suggestions src");
  expect(app.read("src/owner.ts")).toBe(
    `// café\n${sectionOf("editors.md", "Quick fixes").files["src/after.ts"].replace("\n\n", "\n")}`,
  );
  expect(app.read("src/trusted.ts")).toBe(CAST);
});
