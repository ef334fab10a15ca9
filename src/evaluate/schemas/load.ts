import { createRequire } from "node:module";
import createDebug from "debug";
import { programSearch } from "../../compiler/program-index.js";
import type { Loading } from "../../libraries/library.js";
import * as runtime from "../../runtime/index.js";
import { getMember } from "../interpreter/members.js";
import type { Project } from "../interpreter/project.js";
import { currentRun, giveUp, lookUp } from "../interpreter/run.js";
import { facadeOf, isObject } from "../interpreter/values.js";
import type { LibraryImport } from "./imports.js";
import { isolators, isSchemaObject, promising, readLibrary } from "./membrane.js";

const log = createDebug("eslint-plugin-newtype:schemas");

const filesMatching = programSearch((file, pattern) =>
  !file.isDeclarationFile && new RegExp(pattern).test(file.text) ? [file] : [],
);

function isNamespace(value: unknown): value is object {
  if (!isObject(value) || isSchemaObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (prototype === null || prototype === Object.prototype) && !("status" in value);
}

/** Gives a module's exports one at a time, so that hidden ones cannot be listed or reached through a nested namespace. */
function exportsOf(module: object, library: Loading | undefined, only?: RegExp): object {
  const facade: object = facadeOf((key) => {
    if (key === "default" && !Object.hasOwn(module, key)) return facade;
    if (!Object.hasOwn(module, key)) giveUp();
    const twin = library?.syncTwins?.[key];
    if (typeof twin === "string") return promising(twin, getMember(facade, twin));
    if (library?.hiddenExports.test(key) || only?.test(key) === false) giveUp();
    const value: unknown = Reflect.get(module, key);
    return library && isNamespace(value) ? exportsOf(value, library) : readLibrary(module, key);
  });
  return facade;
}

function noteCauseFormatter({ causeFormatter }: Loading, load: (entry: string) => unknown, project: Project): void {
  if (!causeFormatter) return;
  try {
    const module = load(causeFormatter.entry) as Record<string, ((cause: unknown) => unknown) | undefined>;
    const { [causeFormatter.guard]: isIssue, [causeFormatter.member]: format } = module;
    project.causeFormatters.set(module, (cause) => (isIssue?.(cause) ? format?.(cause) : undefined));
  } catch {
    // An older version has no such entry, and puts the reason in the message itself.
  }
}

function requireEntry({ library, installedAs, entry, importer }: LibraryImport, project: Project): object | undefined {
  // The runtime is this package's own, so the linter's copy serves and nothing is loaded.
  if (!library) return exportsOf(runtime, undefined);
  const { globalSettings } = library;
  const programs = project.programsAround(importer);
  if (globalSettings && programs.some((each) => filesMatching(each, globalSettings.source).length > 0))
    return undefined;
  const specifier = entry === "" ? installedAs : `${installedAs}/${entry}`;
  const require = createRequire(importer);
  try {
    const module = require(specifier) as object;
    if (library.isolate) isolators.set(module, library.isolate);
    noteCauseFormatter(library, (subpath) => require(`${installedAs}/${subpath}`), project);
    return exportsOf(module, library, library.onlyExports?.[entry]);
  } catch (error) {
    log("%s did not load from %s: %O", specifier, importer, error);
    return undefined;
  }
}

/** The project's own installed copy of a library, loaded on first use. */
export function loadLibrary(imported: LibraryImport): object {
  const { project } = currentRun();
  const { library, installedAs, entry, importer } = imported;
  if (library && !project.options.loadSchemaLibraries) giveUp();
  const rootExports = entry === "" ? library?.rootExports : undefined;
  if (!rootExports) {
    const key = JSON.stringify([importer, installedAs, entry]);
    return lookUp(project.modules, key, () => requireEntry(imported, project)) ?? giveUp();
  }
  return facadeOf((name) => {
    const { entry, member } = (Object.hasOwn(rootExports, name) ? rootExports[name] : undefined) ?? giveUp();
    const module = loadLibrary({ ...imported, entry });
    return member === undefined ? module : getMember(module, member);
  });
}
