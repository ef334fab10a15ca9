import path from "node:path";
import { expect, test } from "vitest";
import { createProject, expectRefusal, tsconfig } from "./project.js";

const brand = `export type Id = string & { readonly __brand: "Id" };\nexport const toId = (text: string) => text as Id;\n`;
const cast = (from = "./id.js") => `import type { Id } from "${from}";\nexport const id = "a" as Id;\n`;
const sources = { "src/id.ts": brand, "src/use.ts": cast(), "src/é [x]/page.ts": cast("../id.js") };

function reports(project, ...args) {
  const { stdout, stderr } = project.cli("check", "--format", "json", ...args);
  expect(stderr).not.toContain("error");
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId }) => `${path.relative(project.root, filePath)}:${line} ${ruleId}`),
  );
}

const USE = "src/use.ts:2 newtype/no-brand-cast";
const PAGE = "src/é [x]/page.ts:2 newtype/no-brand-cast";

test("lints a project that has no ESLint config", () => {
  const { status, stdout } = createProject(sources).cli("check");
  expect(stdout).toMatch(/use\.ts\n.*2:19.*newtype\/no-brand-cast/);
  expect(stdout).toContain("2 problems");
  expect(status).toBe(1);
});

test("says so when all is well", () => {
  const project = createProject({ "id.ts": brand, "id.test.ts": cast() });
  expect(project.cli("check")).toMatchObject({ status: 0, stdout: "", stderr: "No problems in 2 files.\n" });
});

test("takes files, folders and globs", () => {
  const project = createProject(sources);
  expect(reports(project, "src/use.ts")).toEqual([USE]);
  expect(reports(project, "src/é [x]")).toEqual([PAGE]);
  expect(reports(project, "src/*.ts")).toEqual([USE]);
});

test.each([
  ["nope", /No TypeScript file matches nope/],
  ["src/*.tsx", /No TypeScript file matches src\/\*.tsx/],
  ["scripts", /scripts holds no TypeScript file that the tsconfig includes/],
])("refuses the path %s", (written, message) => {
  const project = createProject({
    ...sources,
    "scripts/a.ts": "",
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
  });
  expectRefusal(project, ["check", "src", written], message);
});

test("--strict adds prefer-newtype", () => {
  const project = createProject({ "a.ts": "export type OrderId = string;\n" });
  expect(reports(project)).toEqual([]);
  expect(reports(project, "--strict")).toEqual(["a.ts:1 newtype/prefer-newtype"]);
});

test("takes our settings, rule entries and ignores from the ESLint config, and nothing else", () => {
  const project = createProject({
    ...sources,
    "src/off.ts": cast(),
    "src/generated.ts": cast(),
    "src/other.ts": `// eslint-disable-next-line other/rule\ndebugger;\n`,
    "eslint.config.js": `export default [
      { ignores: ["src/generated.ts"] },
      { files: ["src/off.ts"], rules: { "newtype/no-brand-cast": "off" } },
      { rules: { "no-debugger": "error" }, settings: { newtype: { companions: { Id: ["src/use.ts"] } } } },
    ];`,
  });
  expect(reports(project)).toEqual([PAGE]);
  expect(reports(project, "--no-config")).toHaveLength(4);
});

test.each([
  ["export default [", /Cannot load eslint.config.js: .*--no-config/],
  ["export default [{ settings: { newtype: { opaque: 1 } } }];", /settings.newtype.opaque must be/],
])("refuses the ESLint config %s", (config, message) => {
  expectRefusal(createProject({ ...sources, "eslint.config.js": config }), ["check"], message);
});

test("follows commented and extended tsconfigs, and references that are not built", () => {
  const project = createProject({
    "tsconfig.json": `\uFEFF// The solution.\n{ "files": [], "references": [{ "path": "the app" },], }`,
    "base.json": tsconfig({ composite: true, outDir: "${configDir}/out" }),
    "core/tsconfig.json": `{ "extends": "../base.json" }`,
    "core/id.ts": brand,
    "the app/tsconfig.json": `{ /* Shared. */ "extends": "../base.json", "references": [{ "path": "../core" }] }`,
    "the app/use.ts": cast("../core/id.js"),
  });
  expect(reports(project)).toEqual(["the app/use.ts:2 newtype/no-brand-cast"]);
  expect(project.cliIn("the app", "check").stdout).toContain("1 problem");
});

test("finds the tsconfigs below a folder that has none", () => {
  const project = createProject({ ...sources, "tsconfig.json": null, "src/tsconfig.json": tsconfig() });
  expect(reports(project)).toEqual([USE, PAGE]);
});

test("reports a file that does not parse, and reads UTF-16", () => {
  const project = createProject({
    "src/id.ts": brand,
    "src/use.ts": Buffer.from(`\uFEFF${cast()}`, "utf16le"),
    "src/broken.ts": "const = ;",
  });
  expect(reports(project)).toEqual(["src/broken.ts:1 null", USE]);
});

test("gives a formatter the rules' metadata", () => {
  const { stdout } = createProject(sources).cli("check", "-f", "json-with-metadata");
  expect(JSON.parse(stdout).metadata.rulesMeta["newtype/no-brand-cast"].docs.description).toBeTruthy();
});
