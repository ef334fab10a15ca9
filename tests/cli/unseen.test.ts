import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { brand, cast, placesIn, reports } from "./check-project.js";
import { createProject, expectRefusal, tsconfig } from "./project.js";

const sources = { "src/id.ts": brand, "src/use.ts": cast() };
const USE = "src/use.ts:2 newtype/no-brand-cast";

test("names unresolved imports and components, and no asset", () => {
  const project = createProject({
    "a.ts": `${cast("@shop/ids")}import "polyfill"; import logo from "./logo.svg"; import fs from "node:fs";`,
    "b.ts": cast("@shop/ids"),
    "c.ts": `export const load = () => import("./user.service.js");`,
    "barrel.ts": `export * from "./generated.js";`,
    "d.ts": cast("./barrel.js"),
    "Cart.vue": "",
  });
  const { status, stderr } = project.cli("check");
  expect(status).toBe(0);
  expect(stderr).toMatch(/^No problems in 5 files, but not everything could be seen/);
  expect(stderr).toMatch(/4 imported modules.*\n +"@shop\/ids", in a.ts and 1 other file\n/);
  expect(stderr).toMatch(/1 component.*\n +Cart.vue\n.*ESLint/);
  expect(stderr).not.toMatch(/polyfill|logo|node:fs/);
  expect(project.cli("check", "d.ts").stderr).toMatch(/1 imported module.*\n +".\/barrel.js", in d.ts\n.*\n$/);
  expect(project.cli("report").stderr).toContain("@shop/ids");
});

test.each([
  [{ checkJs: true }, ["asks.js:2", "plain.js:2"]],
  [{}, ["asks.js:2"]],
])("lints the JavaScript that the compiler checks under %j", (options, places) => {
  const code = `export const id = /** @type {import("./id.js").Id} */ (String(1));`;
  const project = createProject({
    "tsconfig.json": tsconfig({ allowJs: true, ...options }),
    "id.ts": brand,
    "asks.js": `// @ts-check\n${code}`,
    "declines.js": `// @ts-nocheck\n${code}`,
    "id.test.js": `// @ts-check\n${code}`,
    "plain.js": `\n${code}`,
  });
  expect(reports(project)).toEqual(places.map((place) => `${place} newtype/no-brand-cast`));
});

test("names a file that cannot be decoded or nests too deeply, and lints the rest", () => {
  const chain = Array.from({ length: 9000 }, (_, n) => `export const v${n + 1} = () => v${n}();`).join("\n");
  const project = createProject({
    ...sources,
    "src/a-chain.ts": `import { v9000 } from "./chain.js";\nimport type { Id } from "./id.js";\nexport const id: Id = v9000();`,
    "src/chain.ts": `const v0 = () => JSON.parse("1");\n${chain}`,
    "src/deep.ts": `export const deep = ${"[".repeat(50_000)}${"]".repeat(50_000)};`,
    "src/old.ts": Buffer.from(`${cast()}// café\n`, "latin1"),
  });
  const run = project.cli("check", "-f", "json");
  expect(placesIn(project, run)).toEqual(["src/old.ts:2 newtype/no-brand-cast", USE]);
  expect(run.stderr).toContain("src/old.ts: line 3 is not UTF-8");
  expect(run.stderr).toMatch(/nests deeper.*\n +src\/a-chain.ts\n +src\/deep.ts\n/);
});

test("reports a linked file once, under its real name", () => {
  const project = createProject({ ...sources, "src/main.ts": `import "./alias.js";` });
  fs.symlinkSync("use.ts", path.join(project.root, "src/alias.ts"));
  fs.symlinkSync("id.ts", path.join(project.root, "src/also-id.ts"));
  expect(reports(project)).toEqual([USE]);
  expect(reports(project, "src/alias.ts")).toEqual([USE]);
});

test("goes on past a broken project, and does not search dot-folders", () => {
  const project = createProject({
    ...sources,
    "tsconfig.json": null,
    "src/tsconfig.json": tsconfig(),
    "bad/tsconfig.json": '{ "extends": "./base.json" }',
    ".copy/tsconfig.json": tsconfig(),
    ".copy/use.ts": cast("../src/id.js"),
  });
  const run = project.cli("check", "-f", "json");
  expect(placesIn(project, run)).toEqual([USE]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining("bad/tsconfig.json is broken") });
  expectRefusal(project, ["fix", "--write"], /bad\/tsconfig.json is broken/);
});

test("reads a tsconfig that was written for a newer compiler", () => {
  const options = { target: "es2099", lib: ["es2099"], checkers: 4 };
  const project = createProject({ ...sources, "tsconfig.json": tsconfig(options) });
  const run = project.cli("check", "-f", "json");
  expect(placesIn(project, run)).toEqual([USE]);
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(/3 compiler options.*\n.*checkers/) });
});

test("names a project below that nothing loads", () => {
  const project = createProject({
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "src/id.ts": brand,
    "apps/web/tsconfig.json": tsconfig(),
    "apps/web/use.ts": cast("../../src/id.js"),
  });
  expect(project.cli("check").stderr).toMatch(/but not everything[^]*apps\/web\/tsconfig.json/);
  expect(project.cli("check", "src").stderr).toBe("No problems in 1 file.\n");
});

test("applies nested configs, but none in a folder that the outer config ignores", () => {
  const project = createProject({
    ...sources,
    "eslint.config.js": `export default [{ ignores: ["vendor/"] }];`,
    "quiet/eslint.config.js": `export default [{ rules: { "newtype/no-brand-cast": "off" } }];`,
    "quiet/use.ts": cast("../src/id.js"),
    "vendor/eslint.config.js": "export default [{}];",
    "vendor/use.ts": cast("../src/id.js"),
  });
  expect(reports(project)).toEqual([USE]);
  expect(reports(project, "vendor/use.ts")).toEqual(["vendor/use.ts:2 newtype/no-brand-cast"]);
});
