// Every lint run and commit hook loads the plugin, so its modules are joined into a few files.
// The runtime stays as the compiler wrote it, for users' bundlers to shake.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";

/** @param {string} file */
const inDist = (file) => path.relative("dist", file).replaceAll(path.sep, "/");

/** @type {Record<string, string>} */
const STAND_INS = {
  "own-require": 'import { createRequire } from "node:module"; export const load = createRequire(import.meta.url);',
  // Copied, because each export of the two is a getter, and the rules read millions.
  typescript: 'import { load } from "own-require"; export default { ...load("typescript") };',
  "ts-api-utils": 'import { load } from "own-require"; export default { ...load("ts-api-utils") };',
};

/**
 * Importing TypeScript, as the ES build of ts-api-utils also does, makes Node scan all its text for export names.
 * @type {import("esbuild").Plugin}
 */
const requireCompiler = {
  name: "require-compiler",
  setup({ onResolve, onLoad }) {
    const filter = new RegExp(`^(${Object.keys(STAND_INS).join("|")})$`);
    onResolve({ filter }, ({ path }) => ({ path, namespace: "stand-in" }));
    onLoad({ filter, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

/**
 * Every output is one folder below dist, so "../" leads from any of them to where a module stood before.
 * @type {import("esbuild").Plugin}
 */
const keepLocations = {
  name: "keep-locations",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\..*\/runtime\// }, ({ path: specifier, resolveDir }) => {
      const file = inDist(path.resolve(resolveDir, specifier));
      return file.startsWith("runtime/") ? { path: `../${file}`, external: true } : undefined;
    });
    onLoad({ filter: /\.js$/, namespace: "file" }, ({ path: file }) => ({
      contents: fs
        .readFileSync(file, "utf8")
        .replace(/import \* as (\w+) from "ts-api-utils"/, 'import $1 from "ts-api-utils"')
        .replaceAll("import.meta.url", `new URL("../${inDist(file)}", import.meta.url).href`)
        .replaceAll("import.meta.dirname", `(import.meta.dirname + "/../${path.posix.dirname(inDist(file))}")`),
    }));
  },
};

export async function bundleLinter() {
  const { outputFiles } = await build({
    entryPoints: { "linter/plugin": "dist/index.js", "cli/main": "dist/cli/main.js" },
    chunkNames: "linter/[name]-[hash]",
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    // The manifest's `sideEffects: false` is a promise about the runtime.
    ignoreAnnotations: true,
    plugins: [requireCompiler, keepLocations],
    logOverride: { "import-is-undefined": "error" },
    allowOverwrite: true,
    write: false,
  });
  fs.rmSync("dist/cli", { recursive: true });
  for (const file of fs.readdirSync("dist", { recursive: true, encoding: "utf8" })) {
    if (file.endsWith(".js") && !file.startsWith(`runtime${path.sep}`)) fs.rmSync(path.join("dist", file));
  }
  for (const { path: file, contents } of outputFiles) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, contents);
  }
  fs.writeFileSync(
    "dist/index.js",
    'export * from "./linter/plugin.js";\nexport { default } from "./linter/plugin.js";\n',
  );
}
