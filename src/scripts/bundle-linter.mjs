// Every lint run and commit hook loads the plugin or a command, so their modules are joined into a few files.
// The runtime stays as the compiler wrote it, for users' bundlers to shake.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { AS_FUNCTION_OF_COMPILER, compilerBindingsFor, importingBindings } from "./compiler-bindings.mjs";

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
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/, namespace: "file" }, ({ path: file }) => {
      if (inDist(file).startsWith("../")) return undefined;
      const contents = importingBindings(fs.readFileSync(file, "utf8"))
        .replaceAll("import.meta.url", `new URL("../${inDist(file)}", import.meta.url).href`)
        .replaceAll("import.meta.dirname", `(import.meta.dirname + "/../${path.posix.dirname(inDist(file))}")`);
      return { contents };
    });
  },
};

/** Returns the files that went into the bundles. */
export async function bundleLinter() {
  const bindings = compilerBindingsFor(linterModules().map((file) => fs.readFileSync(file, "utf8")));
  const shared = /** @satisfies {import("esbuild").BuildOptions} */ ({
    bundle: true,
    platform: "node",
    external: Object.keys(JSON.parse(fs.readFileSync("package.json", "utf8")).dependencies),
    // The manifest's `sideEffects: false` is a promise about the runtime.
    ignoreAnnotations: true,
    plugins: [bindings.plugin, keepLocations],
    logOverride: { "import-is-undefined": "error" },
    allowOverwrite: true,
    metafile: true,
    write: false,
  });
  const bundles = await Promise.all([
    build({
      ...shared,
      entryPoints: { "cli/main": "dist/cli/main.js", "cli/worker": "dist/cli/check/worker.js" },
      chunkNames: "cli/[name]-[hash]",
      outdir: "dist",
      splitting: true,
      format: "esm",
      define: bindings.define,
    }),
    // CommonJS, because Yarn Plug'n'Play cannot require an ES module.
    build({
      ...shared,
      ...AS_FUNCTION_OF_COMPILER,
      entryPoints: ["dist/index.js"],
      outfile: "dist/linter/plugin.cjs",
      define: { ...bindings.define, "import.meta.url": "bundleUrl", "import.meta.dirname": "__dirname" },
    }),
  ]);
  fs.rmSync("dist/cli", { recursive: true });
  for (const file of linterModules()) fs.rmSync(file);
  for (const { path: file, contents } of bundles.flatMap(({ outputFiles }) => outputFiles)) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, contents);
  }
  return bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
