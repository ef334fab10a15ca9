import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const RUNTIME = "dist/runtime";
const COMMONJS_RUNTIME = "dist/runtime/commonjs";

/** `require` gives the very object that `import` does: ESLint refuses two plugins under one name. */
function writePluginEntries() {
  fs.writeFileSync("dist/index.cjs", 'module.exports = require("./linter/plugin.cjs")().default;\n');
  fs.writeFileSync(
    "dist/index.js",
    `import { createRequire } from "node:module";
const plugin = createRequire(import.meta.url)("./index.cjs");
export const { configs, meta, rules } = plugin;
export default plugin;
`,
  );
  fs.writeFileSync(
    "dist/index.d.cts",
    `import type { Plugin } from "./index.js" with { "resolution-mode": "import" };
declare const plugin: Plugin;
export = plugin;
`,
  );
}

/** For loaders that cannot require an ES module, such as Jest's. Node and bundlers never take this copy. */
async function writeRuntimeEntry() {
  for (const file of fs.readdirSync(RUNTIME, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".d.ts")) continue;
    const target = path.join(COMMONJS_RUNTIME, file.replace(/ts$/, "cts"));
    const declarations = fs.readFileSync(path.join(RUNTIME, file), "utf8");
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, declarations.replaceAll(/("\.\.?\/[^"]+)\.js"/g, '$1.cjs"'));
  }
  await build({
    entryPoints: [`${RUNTIME}/index.js`],
    outfile: `${COMMONJS_RUNTIME}/index.cjs`,
    bundle: true,
    format: "cjs",
    platform: "node",
  });
}

export async function writeEntries() {
  writePluginEntries();
  await writeRuntimeEntry();
}
