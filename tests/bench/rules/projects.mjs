// The projects to measure on: real packages, installed at pinned versions, and generated ones.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const root = path.join(os.tmpdir(), "eslint-plugin-newtype-bench");
const writeJson = (dir, file, json) => fs.writeFileSync(path.join(dir, file), JSON.stringify(json));

export const packages = JSON.parse(fs.readFileSync(new URL("packages.json", import.meta.url), "utf8"));

export function installPackage(name) {
  const { source, dependencies, compilerOptions, exclude = [] } = packages[name];
  const dir = path.join(root, name);
  const stamp = path.join(dir, "installed.json");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === JSON.stringify(packages[name])) return dir;
  fs.rmSync(dir, { recursive: true, force: true });
  fs.mkdirSync(dir, { recursive: true });
  writeJson(dir, "package.json", { private: true, type: "module", dependencies });
  execSync("npm install --ignore-scripts --legacy-peer-deps --prefer-offline --loglevel=error", { cwd: dir });
  const filter = (file) => !/tsconfig[^/\\]*\.json$/.test(file);
  fs.cpSync(path.join(dir, "node_modules", source, "src"), path.join(dir, "src"), { recursive: true, filter });
  for (const file of exclude) fs.rmSync(path.join(dir, file));
  writeJson(dir, "tsconfig.json", { compilerOptions, include: ["src"] });
  writeJson(dir, "installed.json", packages[name]);
  return dir;
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const companion = (id) => `
export type Id${id} = string & { readonly __brand: "Id${id}" };
export function parseId${id}(text: string): Id${id} {
  if (text === "") throw new TypeError("empty");
  return text as Id${id};
}`;

// Each has a cast and an \`any\` to report, so that messages and suggestions are paid for too.
const usage = (id, index) => `
interface Row${index} { id: ids.Id${id}; count: number }
declare function save${index}(row: Row${index}): void;
export function load${index}(text: string, rows: Row${index}[]): number {
  save${index}({ id: ids.parseId${id}("a"), count: rows.length + 1 });
  save${index}({ id: text as ids.Id${id}, count: 0 });
  save${index}(JSON.parse(text));
  return rows.filter((row) => row.id === text).length;
}`;

/** A project of `files` files, each with `functions` functions that use one of `brands` brands in turn. */
export function generateProject({ files, functions, brands }) {
  const dir = path.join(root, `generated-${files}-${functions}-${brands}`);
  fs.rmSync(dir, { recursive: true, force: true });
  fs.mkdirSync(path.join(dir, "src"), { recursive: true });
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", lib: ["es2022"], types: [] };
  writeJson(dir, "tsconfig.json", { compilerOptions, include: ["src"] });
  fs.writeFileSync(path.join(dir, "src/ids.ts"), times(brands, companion).join("\n"));
  for (let file = 0; file < files; file++) {
    const body = times(functions, (index) => usage((file * functions + index) % brands, index));
    fs.writeFileSync(path.join(dir, `src/use${file}.ts`), ['import * as ids from "./ids.js";', ...body].join("\n"));
  }
  return dir;
}
