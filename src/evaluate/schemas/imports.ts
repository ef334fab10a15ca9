import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { SCHEMA_LIBRARIES, type SchemaLibrary } from "../../libraries/throwing-calls.js";

const OWN_PACKAGE = "eslint-plugin-newtype";

/** An import of a schema library's entry, or of this package's runtime, which has no `library`. */
export interface LibraryImport {
  readonly library: SchemaLibrary | undefined;
  /** The name that it is installed under, which may be an alias. */
  readonly installedAs: string;
  readonly entry: string;
  readonly importer: string;
}

function readName(directory: string): string | undefined {
  try {
    const { name } = JSON.parse(fs.readFileSync(path.join(directory, "package.json"), "utf8")) as { name?: unknown };
    return typeof name === "string" ? name : undefined;
  } catch {
    return undefined;
  }
}

// An installed package keeps its name for as long as it keeps its place, so this is safe in a long-lived editor.
const installedNames = new Map<string, string | undefined>();

/** The package that a file was installed with. A workspace's own packages are the project's code, and give nothing. */
export function installedPackageOf(file: string): string | undefined {
  const directory = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
  if (directory === undefined) return undefined;
  if (!installedNames.has(directory)) installedNames.set(directory, readName(directory));
  return installedNames.get(directory);
}

const OWN_RUNTIME = path.resolve(import.meta.dirname, "../../../dist/runtime").replaceAll("\\", "/");

/** Whether a declaration file is a schema library's or the runtime's. None of them changes what it is given. */
export function isLibraryFile(file: string): boolean {
  const name = installedPackageOf(file);
  const library = SCHEMA_LIBRARIES.get(name ?? "");
  if (library) return library.schemaFiles?.test(file) ?? true;
  return name === OWN_PACKAGE || file.startsWith(`${OWN_RUNTIME}/`);
}

/** Tells which library an import names, without loading it. */
export function libraryImport(specifier: string, importer: string): LibraryImport | undefined {
  const [, installedAs, entry = ""] = /^((?:@[^/]+\/)?[^./#][^/]*)(?:\/(.*))?$/.exec(specifier) ?? [];
  if (installedAs === undefined) return undefined;
  if (specifier === `${OWN_PACKAGE}/runtime`) return { library: undefined, installedAs, entry, importer };
  try {
    const library = SCHEMA_LIBRARIES.get(installedPackageOf(createRequire(importer).resolve(specifier)) ?? "");
    const isEntry = library?.entries.includes(entry) || (entry === "" && library?.rootExports);
    return isEntry ? { library, installedAs, entry, importer } : undefined;
  } catch {
    return undefined;
  }
}
