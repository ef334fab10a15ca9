import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { packageOf, type Package } from "../../compiler/packages.js";
import type { ModuleGraph } from "../project/module-graph.js";

interface Manifest {
  main?: unknown;
  exports?: unknown;
  dependencies?: object;
  peerDependencies?: object;
}

function manifestOf({ folder }: Package): Manifest {
  return JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "")) as Manifest;
}

/** Whether an entry of a manifest leads to more than types. */
function hasCode(entry: unknown): boolean {
  if (typeof entry === "string") return entry !== "" && !/\.d\.[cm]?ts$/.test(entry);
  const conditions = typeof entry === "object" && entry ? Object.entries(entry) : [];
  return conditions.some(([key, value]) => key !== "types" && !key.startsWith("./") && hasCode(value));
}

function isEntryOfDependency(user: Package, owner: Package, subpath: string): boolean {
  const { dependencies, peerDependencies } = manifestOf(user);
  const { main, exports = main } = manifestOf(owner);
  const entry = subpath === "" ? exports : (exports as Record<string, unknown> | null | undefined)?.[`.${subpath}`];
  return Object.hasOwn({ ...dependencies, ...peerDependencies }, owner.name) && hasCode(entry);
}

/** The `@app/` of `@app/file`. */
function aliasOf(specifier: string): string {
  return specifier.replace(/\/.*/, "/");
}

/**
 * Whether a specifier that the compiler resolves is known to load code too. The compiler leaves a path alias as it is,
 * and a package may publish a path for its types alone.
 */
export function worksAtRunTime(
  graph: ModuleGraph,
  from: ts.SourceFile,
  specifier: string,
  module: ts.SourceFile,
): boolean {
  const known = graph.specifiersRunAround(from);
  if (specifier.startsWith(".") || known.has(specifier)) return true;
  const [user, owner] = [packageOf(from), packageOf(module)];
  if (owner && `${specifier}/`.startsWith(`${owner.name}/`)) {
    return user !== undefined && isEntryOfDependency(user, owner, specifier.slice(owner.name.length));
  }
  return [...known].some((each) => aliasOf(each) === aliasOf(specifier));
}
