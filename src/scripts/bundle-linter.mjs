// Every lint run and commit hook loads the plugin, so its modules are joined into a few files.
// The runtime stays as the compiler wrote it, for users' bundlers to shake.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { compilerBindingsFor, importingBindings } from "./compiler-bindings.mjs";

/** @param {string} file */
const inDist = (file) => path.relative("dist", file).replaceAll(path.sep, "/");

function linterModules() {
  return fs
    .readdirSync("dist", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js") && !file.startsWith(`runtime${path.sep}`))
    .map((file) => path.join("dist", file));
}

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
      contents: importingBindings(fs.readFileSync(file, "utf8"))
        .replaceAll("import.meta.url", `new URL("../${inDist(file)}", import.meta.url).href`)
        .replaceAll("import.meta.dirname", `(import.meta.dirname + "/../${path.posix.dirname(inDist(file))}")`),
    }));
  },
};

export async function bundleLinter() {
  const bindings = compilerBindingsFor(linterModules().map((file) => fs.readFileSync(file, "utf8")));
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
    define: bindings.define,
    plugins: [bindings.plugin, keepLocations],
    logOverride: { "import-is-undefined": "error" },
    allowOverwrite: true,
    write: false,
  });
  fs.rmSync("dist/cli", { recursive: true });
  for (const file of linterModules()) fs.rmSync(file);
  for (const { path: file, contents } of outputFiles) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, contents);
  }
  fs.writeFileSync(
    "dist/index.js",
    'export * from "./linter/plugin.js";\nexport { default } from "./linter/plugin.js";\n',
  );
}
