import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { cachedRun, CART, expectNoticed, port, SERVE, SKU } from "./cache-runs.js";
import { createProject, repository, tsconfig } from "./project.js";
import { ENTRY } from "./run-command.js";

const shop = (files = {}) => createProject({ "src/sku.ts": SKU, "src/cart.ts": CART, ...files });
const remove = (project, file) => fs.rmSync(path.join(project.root, file));

test("a run with no change loads neither the compiler nor ESLint", () => {
  const project = shop({
    "eslint.config.js": "export default [{}];",
    "spy.cjs": `process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));`,
  });
  const loaded = () => project.node(["--require", "./spy.cjs", ENTRY, "check", "--cache"]).stderr;
  expect(loaded()).toMatch(/typescript\.js/);
  expect(loaded()).not.toMatch(/typescript\.js|node_modules.eslint.lib/);
});

test("an edit lints the file and those that import it, and no others", () => {
  const project = shop({
    "src/log.ts": "export const level = 1;",
    "src/logs.ts": 'export * from "./log.js";',
    "src/main.ts": 'import "./logs.js";',
  });
  expect(cachedRun(project).linted).toHaveLength(5);
  expect(cachedRun(project).linted).toEqual([]);
  project.write("src/log.ts", "export const level = 2;");
  expect(cachedRun(project).linted).toEqual(["log.ts", "logs.ts", "main.ts"]);
  project.write("src/new.ts", "export const fresh = 1;");
  expect(cachedRun(project).linted).toEqual(["new.ts"]);
});

test("a run on some paths keeps the verdicts on the others", () => {
  const project = shop({ "src/log.ts": "export const level = 1;" });
  const whole = cachedRun(project).output;
  expect(cachedRun(project, "src/log.ts")).toMatchObject({ linted: [], output: { status: 0 } });
  expect(cachedRun(project)).toEqual({ linted: [], output: whole });
});

test("it notices a tsconfig's files and options", () => {
  const project = shop({
    "tsconfig.json": '{ "extends": "./base.json" }',
    "base.json": tsconfig({ paths: { port: ["./src/wide.ts"] } }),
    "src/wide.ts": port(65535),
    "src/narrow.ts": port(1023),
    "src/serve.ts": SERVE.replace("./port.js", "port"),
  });
  const narrow = { paths: { port: ["./src/narrow.ts"] } };
  expectNoticed(project, [
    () => project.write("base.json", tsconfig(narrow)),
    () => project.write("base.json", tsconfig(narrow, { exclude: ["src/cart.ts"] })),
  ]);
});

test("it notices a dependency that is installed, upgraded or resolved anew", () => {
  const project = shop({ "src/cart.ts": CART.replace("./sku.js", "ids") });
  const manifest = (types) => project.write("node_modules/ids/package.json", JSON.stringify({ name: "ids", types }));
  const branded = 'export type Sku = string & { readonly __brand: "Sku" };';
  project.write("node_modules/@types/other/index.d.ts", "");
  expectNoticed(project, [
    () => (project.write("node_modules/ids/one.d.ts", branded), manifest("one.d.ts")),
    () => project.write("node_modules/ids/one.d.ts", "export type Sku = string;"),
    () => (project.write("node_modules/ids/two.d.ts", branded), manifest("two.d.ts")),
  ]);
});

test("it notices a package.json that takes a maker out of the brand's package", () => {
  const project = shop({
    "src/sku.ts": SKU.split("\n")[0],
    "src/make/sku.ts":
      'import type { Sku } from "../sku.js";\nexport const toSku = (text: string): Sku => text as Sku;',
  });
  expectNoticed(project, [() => project.write("src/make/package.json", '{ "name": "make", "type": "module" }')]);
});

test("it notices an ESLint config, and what that imports and reads", () => {
  const project = shop({
    "lint/level.js": 'export default "warn";',
    "lint/settings.cjs": "module.exports = {};",
    "lint/ignored.txt": "none",
  });
  const config = `import fs from "node:fs";
    import newtype from "eslint-plugin-newtype";
    import level from "./lint/level.js";
    import settings from "./lint/settings.cjs";
    const rules = { "newtype/no-brand-cast": process.env.CAST_LEVEL ?? level };
    const ignores = [fs.readFileSync("lint/ignored.txt", "utf8")];
    export default [{ ignores }, { plugins: { newtype }, rules, settings: { newtype: settings } }];`;
  expectNoticed(project, [
    () => project.write("eslint.config.js", config),
    () => project.write("lint/level.js", 'export default "error";'),
    () => ({ env: { CAST_LEVEL: "warn" } }),
    () => project.write("lint/settings.cjs", 'module.exports = { ignore: ["Sku"] };'),
    () => project.write("lint/ignored.txt", "src/cart.ts"),
    () => remove(project, "eslint.config.js"),
  ]);
}, 240_000);

test("it notices a flag", () => {
  const project = shop({ "src/ids.ts": "export type UserId = string;\nexport const load = (id: UserId) => id;" });
  expectNoticed(project, [() => ({ args: ["--strict"] })]);
});

test("another version of the plugin starts afresh", () => {
  const project = shop();
  const manifest = JSON.parse(fs.readFileSync(path.join(repository, "package.json"), "utf8"));
  fs.cpSync(path.join(repository, "dist"), path.join(project.root, ".plugin/dist"), { recursive: true });
  project.link(".plugin/node_modules", path.join(repository, "node_modules"));
  const lintedBy = (version) => {
    project.write(".plugin/package.json", JSON.stringify({ ...manifest, version }));
    return cachedRun(project, { entry: ".plugin/dist/cli/main.js" }).linted.length;
  };
  expect(["1.0.0", "1.0.0", "1.0.1"].map(lintedBy)).toEqual([2, 0, 2]);
});

test("a damaged cache, or one that cannot be written, costs only time", () => {
  const project = shop();
  const first = cachedRun(project);
  const folder = path.join(project.root, "node_modules/.cache/eslint-plugin-newtype");
  for (const damage of [(text) => text.slice(0, -9), (text) => text.replaceAll('"severity":2', '"severity":1')]) {
    for (const file of fs.readdirSync(folder).map((name) => path.join(folder, name))) {
      fs.writeFileSync(file, damage(fs.readFileSync(file, "utf8")));
    }
    expect(cachedRun(project)).toEqual(first);
  }
  fs.rmSync(folder, { recursive: true });
  fs.writeFileSync(folder, "");
  expect(cachedRun(project)).toEqual(first);
});

test("two runs at once agree, and leave a cache that works", async () => {
  const project = shop({ "src/cart.ts": "export {};" });
  const run = () => promisify(execFile)(process.execPath, [ENTRY, "check", "--cache"], { cwd: project.root });
  const [one, other] = await Promise.all([run(), run()]);
  expect(one).toEqual(other);
  expect(cachedRun(project)).toMatchObject({ linted: [], output: { status: 0 } });
});
