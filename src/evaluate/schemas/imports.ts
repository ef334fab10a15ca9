import { createRequire } from "node:module";
import path from "node:path";
import { nameInManifest } from "../../compiler/packages.js";
import { libraryNamed } from "../../libraries/index.js";
import type { Loading } from "../../libraries/library.js";
import { OWN_PACKAGE } from "../../libraries/runtime.js";

/** An import of a schema library's entry, or of this package's runtime, which has no `library`. */
export interface LibraryImport {
  readonly library: Loading | undefined;
  /** The name that it is installed under, which may be an alias. */
  readonly installedAs: string;
  readonly entry: string;
  readonly importer: string;
}

// An installed package keeps its name for as long as it keeps its place, so this is safe in a long-lived editor.
const installedNames = new Map<string, string | undefined>();

/** The package that a file was installed with. A workspace's own packages are the project's code, and give nothing. */
export function installedPackageOf(file: string): string | undefined {
  const directory = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
  if (directory === undefined) return undefined;
  if (!installedNames.has(directory)) installedNames.set(directory, nameInManifest(directory));
  return installedNames.get(directory);
}

const OWN_RUNTIME = path.resolve(import.meta.dirname, "../../../dist/runtime").replaceAll("\\", "/");

/** Whether a declaration file is a schema library's or the runtime's. None of them changes what it is given. */
export function isLibraryFile(file: string): boolean {
  const name = installedPackageOf(file);
  const library = libraryNamed(name)?.loading;
  if (library) return library.schemaFiles?.test(file) ?? true;
  return name === OWN_PACKAGE || file.startsWith(`${OWN_RUNTIME}/`);
}

/** Tells which library an import names, without loading it. */
export function libraryImport(specifier: string, importer: string): LibraryImport | undefined {
  const [, installedAs, entry = ""] = /^((?:@[^/]+\/)?[^./#][^/]*)(?:\/(.*))?$/.exec(specifier) ?? [];
  if (installedAs === undefined) return undefined;
  if (specifier === `${OWN_PACKAGE}/runtime`) return { library: undefined, installedAs, entry, importer };
  try {
    const library = libraryNamed(installedPackageOf(createRequire(importer).resolve(specifier)))?.loading;
    const isEntry = library?.entries.includes(entry) || (entry === "" && library?.rootExports);
    return isEntry ? { library, installedAs, entry, importer } : undefined;
  } catch {
    return undefined;
  }
}
