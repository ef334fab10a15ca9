import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const compilers = { "TypeScript 6": "typescript", "TypeScript 7": "@typescript/native" };

/** A user's project in a temporary folder, with the built runtime installed under each of `copies`. */
export function createProject({ copies = ["eslint-plugin-newtype"], libraries = [] as string[] } = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "newtype-project-")));
  const at = (file: string) => path.join(folder, file);
  const write = (file: string, text: string) => {
    fs.mkdirSync(path.dirname(at(file)), { recursive: true });
    fs.writeFileSync(at(file), text);
  };

  write("package.json", '{ "type": "module" }');
  const { exports } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  for (const [index, name] of copies.entries()) {
    // Different versions, or the compiler would take the copies for one.
    write(
      `node_modules/${name}/package.json`,
      JSON.stringify({ name, version: `${index}.0.0`, type: "module", exports }),
    );
    fs.cpSync(path.join(root, "dist/runtime"), at(`node_modules/${name}/dist/runtime`), { recursive: true });
  }
  for (const name of libraries) {
    fs.mkdirSync(path.dirname(at(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(path.join(root, "node_modules", name), at(`node_modules/${name}`), "junction");
  }

  return {
    folder,
    at,
    write,
    read: (file: string) => fs.readFileSync(at(file), "utf8"),
    load: (file: string) => import(pathToFileURL(at(file)).href),
    remove: () => fs.rmSync(folder, { recursive: true, force: true }),
    /** Compiles into `out/`, with declarations, and returns the compiler's complaints. */
    compile(files: string[], { compiler = "@typescript/native", ...options }: Record<string, unknown> = {}) {
      const strict = { strict: true, noUncheckedIndexedAccess: true, module: "nodenext", target: "es2022", types: [] };
      const output = { declaration: true, rootDir: ".", outDir: "out" };
      // Checking the compiler's own library takes far longer than checking the project.
      const compilerOptions = { ...strict, ...output, skipDefaultLibCheck: true, ...options };
      write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
      const tsc = path.join(root, "node_modules", String(compiler), "bin/tsc");
      const { stdout, stderr, status } = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: "utf8" });
      return stdout + stderr || (status === 0 ? "" : `tsc ended with ${status}`);
    },
  };
}

/** The TypeScript blocks of a guide, by the file name that each must give. */
export function blocksOf(guide: string) {
  const text = fs.readFileSync(path.join(root, "rules-docs/guides", guide), "utf8");
  const blocks = [...text.matchAll(/^```ts(.*)\n([\s\S]*?)^```/gm)];
  return new Map(
    blocks.map(([, label, code]) => {
      if (!label.startsWith(" file=")) throw new Error(`A block of ${guide} has no file name:\n${code}`);
      return [label.slice(" file=".length), code];
    }),
  );
}
