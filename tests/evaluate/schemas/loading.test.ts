import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { afterEach, beforeEach, expect, it } from "vitest";
import { lint } from "../../lint-marked.js";

let folder;
beforeEach(() => void (folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "newtype-loading-")))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

function write(file, text) {
  fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
  fs.writeFileSync(path.join(folder, file), text);
}

const REFUSES = `
  class Refusal extends Error {}
  exports.branded = exports.plain = () => ({ "~standard": {}, parse() { throw new Refusal("no"); }, safeParse() {} });`;

/** A small stand-in for a library, which leaves a file behind when it is loaded. */
function install({ at = "node_modules/schemas", name = "zod", code = REFUSES } = {}) {
  write(`${at}/package.json`, JSON.stringify({ name, main: "index.js" }));
  write(
    `${at}/index.js`,
    `require("node:fs").writeFileSync(${JSON.stringify(path.join(folder, "loaded"))}, ""); ${code}`,
  );
  write(
    `${at}/index.d.ts`,
    `interface Schema<T> { meta(data: { id: string }): this; parse(value: unknown): T; safeParse(value: unknown): { data?: T } }
    export function branded(): Schema<number & { __brand: "Id" }>;
    export function plain(): Schema<number>;`,
  );
}

function run(code, settings = {}) {
  write(
    "tsconfig.json",
    JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", lib: ["es5"], types: [] } }),
  );
  write("file.ts", "");
  const source = `import { branded, plain } from "schemas"; type Id = number & { __brand: "Id" }; const Id = branded(); ${code}`;
  const reports = lint(folder, source, { settings: { newtype: settings } });
  return { reports: reports.length, loaded: fs.existsSync(path.join(folder, "loaded")) };
}

it("loads the project's own copy, known by its manifest", () => {
  install();
  expect(run("Id.parse(1);")).toEqual({ reports: 1, loaded: true });
});

it("loads nothing until a throwing call with a branded result has a constant", () => {
  install();
  const code = "declare const n: number; Id.parse(n); Id.safeParse(1); plain().parse(1); Id.parse(Date.now());";
  expect(run(code)).toEqual({ reports: 0, loaded: false });
});

it("loads nothing when told not to", () => {
  install();
  expect(run("Id.parse(1);", { loadSchemaLibraries: false })).toEqual({ reports: 0, loaded: false });
});

it("does not load another package", () => {
  install({ name: "schemas" });
  expect(run("Id.parse(1);")).toEqual({ reports: 0, loaded: false });
});

it("does not load a workspace's own package, whatever its name", () => {
  install({ at: "packages/schemas" });
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(path.join(folder, "packages/schemas"), path.join(folder, "node_modules/schemas"), "junction");
  expect(run("Id.parse(1);")).toEqual({ reports: 0, loaded: false });
});

it("is silent when the library fails to load", () => {
  install({ code: "throw new Error('broken install');" });
  expect(run("Id.parse(1);")).toEqual({ reports: 0, loaded: true });
});

it("judges a schema with an id again after an edit, though the library refuses an id that it has seen", () => {
  install({
    code: `
      class Refusal extends Error {}
      const registry = (exports.globalRegistry = { _idmap: new Map([["Host", {}]]) });
      exports.branded = () => ({
        "~standard": {},
        meta({ id }) {
          if (registry._idmap.has(id)) throw new Error("ID " + id + " already exists in the registry");
          registry._idmap.set(id, this);
          return this;
        },
        parse() { throw new Refusal("no"); },
      });`,
  });
  const schema = 'const Named = branded().meta({ id: "Named" });';
  expect(run(`${schema} Named.parse(1);`).reports).toBe(1);
  expect(run(`${schema} Named.parse(1); Named.parse(2);`).reports).toBe(2);
  const { globalRegistry } = createRequire(path.join(folder, "file.ts"))("schemas");
  expect([...globalRegistry._idmap.keys()]).toEqual(["Host"]);
});
