import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect } from "vitest";
import { ENTRY } from "./run-command.js";

export const SKU = `export type Sku = string & { readonly __brand: "Sku" };
export const isSku = (text: string): text is Sku => text.length === 8;`;
export const CART = `import type { Sku } from "./sku.js";
export const read = (form: { sku: string }) => [form.sku as Sku];`;
export const SERVE = 'import { Port } from "./port.js";\nexport const port = Port(8080);';
export const port = (max) => `import { lte, newtype, number } from "eslint-plugin-newtype/runtime";
export const Port = newtype("Port", number, lte(${max}));`;

const LINTING = /^.* eslint-plugin-newtype linting (.*)\n/gm;

function run(project, { entry = ENTRY, args = [], env = {} }, ...flags) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [entry, "check", "-f", "json", ...flags, ...args], {
    cwd: project.root,
    encoding: "utf8",
    env: { ...process.env, ...env, DEBUG: "eslint-plugin-newtype" },
  });
  const linted = [...stderr.matchAll(LINTING)].map(([, file]) => path.basename(file)).sort();
  return { linted, output: { status, results: JSON.parse(stdout), stderr: stderr.replace(LINTING, "") } };
}

/** Runs `check --cache`, on a path or in a given way. It gives the output, and the names of the files that were linted. */
export function cachedRun(project, how = {}) {
  return run(project, typeof how === "string" ? { args: [how] } : how, "--cache");
}

export function coldRun(project, how = {}) {
  return run(project, how);
}

/** Each change must alter the reports, and leave a cached run equal to a cold one. It may return how to run them. */
export function expectNoticed(project, changes) {
  let before = cachedRun(project).output;
  for (const change of changes) {
    const how = change();
    const cold = coldRun(project, how).output;
    expect(cold.results, String(change)).not.toEqual(before.results);
    expect(cachedRun(project, how).output, String(change)).toEqual(cold);
    before = cold;
  }
}
