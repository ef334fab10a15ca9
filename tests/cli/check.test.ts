import { expect, test } from "vitest";
import { brand, cast, reports } from "./check-project.js";
import { createProject, expectRefusal, tsconfig } from "./project.js";

const sources = { "src/id.ts": brand, "src/use.ts": cast(), "src/é [x]/page.ts": cast("../id.js") };

const USE = "src/use.ts:2 newtype/no-brand-cast";
const PAGE = "src/é [x]/page.ts:2 newtype/no-brand-cast";

test("lints a project that has no ESLint config", () => {
  const { status, stdout } = createProject(sources).cliProcess("check");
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

test("says what is wrong with a rule's options, in the config or in a comment", () => {
  const project = createProject({
    ...sources,
    "src/use.ts": `/* eslint newtype/no-brand-cast: [2, { allowLiterals: 1 }] */\n${cast()}`,
    "eslint.config.js": `import newtype from "eslint-plugin-newtype";
      export default [newtype.configs.recommended, { rules: { "newtype/no-brand-cast": [2, { literals: true }] } }];`,
  });
  expectRefusal(project, ["check"], /newtype\/no-brand-cast.*literals/);
  expect(project.cli("check", "--no-config").stdout).toContain('"allowLiterals" must be of type boolean');
});

test("does not warn of .eslintignore under --no-config", () => {
  const project = createProject({ ...sources, ".eslintignore": "out\n" });
  expect(project.cliProcess("check", "--no-config")).toMatchObject({ stderr: "", status: 1 });
});

test("names the commonest causes, each with its step", () => {
  const times = (count, line) => `${line}\n`.repeat(count);
  const project = createProject({
    "id.ts": `${brand}export type Sku = string & { readonly __brand: "Sku" };
      export function parseSku(text: string) { if (!text) throw new Error(); return text as Sku; }`,
    "use.ts": `import type { Id, Sku } from "./id.js";
      declare const text: string;
      declare function load<T>(key: string): T;
      ${times(6, "console.log(text as Id);")}
      ${times(5, "console.log(text as Sku);")}
      ${times(4, "console.log(load<Sku>(text));")}
      ${times(3, "console.log(JSON.parse(text) as { id: Id; sku: Sku });")}
      ${times(7, "console.log(text as Id); // eslint-disable-line")}`,
  });
  const { stdout, stderr } = project.cli("check", "-f", "json");
  expect(JSON.parse(stdout)).toHaveLength(2);
  expect(stderr).toContain("(18 of the 18 reports)");
  expect(stderr).toMatch(
    /6 .*label Id.\n.*fix Id.*\n +5 .*Sku.\n.*parseSku.*\n +4 +load.*\n.*"load".*\n +3 .*JSON.parse.*\n.*schema/,
  );

  project.write(
    "eslint.config.js",
    `import newtype from "eslint-plugin-newtype";
    export default [newtype.configs.recommended, { rules: { "newtype/no-brand-forgery": [2, { allow: ["load"] }] } }];`,
  );
  expect(project.cli("check").stderr).toContain("(14 of the 14 reports)");

  project.cli("fix", "Id", "--write");
  expect(project.cli("check").stdout).toContain("8 problems");
});

test("gives a formatter the rules' metadata", () => {
  const { stdout } = createProject(sources).cli("check", "-f", "json-with-metadata");
  expect(JSON.parse(stdout).metadata.rulesMeta["newtype/no-brand-cast"].docs.description).toBeTruthy();
});
