// Packs the built runtime as a package of its own. Usage: pack-runtime.mjs [destination folder]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const built = path.join(root, "dist/runtime");
const destination = path.resolve(process.argv[2] ?? ".");
const LINTER_ONLY = /^(?:parse-fact|stated-facts)\./;

if (!fs.existsSync(path.join(built, "index.js"))) {
  console.error("dist/runtime is missing. Run `npm run build` first.");
  process.exit(1);
}

const plugin = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
const manifest = {
  name: `${plugin.name}-runtime`,
  version: plugin.version,
  description: "Newtypes, opaque types and refinement types for TypeScript, with no dependencies.",
  license: plugin.license,
  type: "module",
  sideEffects: false,
  main: "./dist/index.js",
  types: "./dist/index.d.ts",
  exports: {
    ".": JSON.parse(JSON.stringify(plugin.exports["./runtime"]).replaceAll("./dist/runtime/", "./dist/")),
    "./package.json": "./package.json",
  },
};

const stage = fs.mkdtempSync(path.join(os.tmpdir(), "newtype-runtime-"));
try {
  fs.cpSync(built, path.join(stage, "dist"), {
    recursive: true,
    filter: (file) => !LINTER_ONLY.test(path.basename(file)),
  });
  fs.copyFileSync(path.join(root, "LICENSE"), path.join(stage, "LICENSE"));
  const guide = fs.readFileSync(path.join(root, "rules-docs/guides/runtime.md"), "utf8");
  fs.writeFileSync(path.join(stage, "README.md"), guide.replaceAll(`"${plugin.name}/runtime"`, `"${manifest.name}"`));
  fs.copyFileSync(path.join(root, "rules-docs/guides/recipes.md"), path.join(stage, "recipes.md"));
  fs.writeFileSync(path.join(stage, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);

  // Through a shell, because on Windows npm is a batch file.
  const packed = spawnSync("npm pack --json", { cwd: stage, shell: true, encoding: "utf8" });
  if (packed.status !== 0) throw new Error(`npm pack failed:\n${packed.stderr}`);
  const [{ filename }] = JSON.parse(packed.stdout);
  fs.mkdirSync(destination, { recursive: true });
  fs.copyFileSync(path.join(stage, filename), path.join(destination, filename));
  console.log(path.join(destination, filename));
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}
