import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** A package on disk. */
export interface Installation {
  folder: string;
  version: string;
}

const require = createRequire(import.meta.url);

/** Finds a package without loading it, as code in each of the folders would, and last as this package would. */
export function installationsOf(name: string, folders = [process.cwd()]): Installation[] {
  return [...folders.map((folder) => createRequire(path.join(folder, "index.js"))), require].flatMap((from) => {
    try {
      const manifest = from.resolve(`${name}/package.json`);
      return { folder: path.dirname(manifest), version: (from(manifest) as { version: string }).version };
    } catch {
      return [];
    }
  });
}

export function isAtLeast(version: string, oldestMajor: number, oldestMinor = 0): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major > oldestMajor || (major === oldestMajor && minor >= oldestMinor);
}

/** TypeScript 7 lacks the compiler API that the rules are written for. */
export function isSupportedCompiler({ version }: { version: string }): boolean {
  return isAtLeast(version, 5, 4) && !isAtLeast(version, 7);
}

/**
 * The project's TypeScript if it is supported, and otherwise the copy that this package carries.
 * The build makes every import of "typescript" load this one.
 */
export function findCompiler(): Installation & { isBundled: boolean } {
  const installed = installationsOf("typescript").find(isSupportedCompiler);
  if (installed) return { ...installed, isBundled: false };
  const folder = fileURLToPath(new URL("../../dist/vendor/typescript", import.meta.url));
  return { folder, version: (require(`${folder}/package.json`) as { version: string }).version, isBundled: true };
}
