// The package carries a TypeScript and a parser for projects that have none that fit. As dependencies they would harm:
// npm links a hoisted TypeScript's `tsc` over the project's own, and the parser's peer ranges refuse TypeScript 7.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { AS_FUNCTION_OF_COMPILER } from "./compiler-bindings.mjs";

const VENDOR = "dist/vendor";

/** @param {string} folder */
const manifestOf = (folder) => JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));

/** The compiler's API and its standard library, without its programs and translations. */
export function copyCompiler() {
  const [from, to] = ["node_modules/typescript", `${VENDOR}/typescript`];
  const library = fs.readdirSync(`${from}/lib`).filter((file) => /^lib\b.*\.d\.ts$/.test(file));
  const files = [
    "LICENSE.txt",
    "ThirdPartyNoticeText.txt",
    ...["typescript.js", ...library].map((file) => `lib/${file}`),
  ];
  fs.mkdirSync(`${to}/lib`, { recursive: true });
  for (const file of files) fs.copyFileSync(`${from}/${file}`, `${to}/${file}`);
  const { name, version, license, main } = manifestOf(from);
  fs.writeFileSync(`${to}/package.json`, JSON.stringify({ name, version, license, main, type: "commonjs" }));
}

/** @type {import("esbuild").Plugin} */
const givenCompiler = {
  name: "given-compiler",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^typescript(\/|$)/ }, () => ({ path: "typescript", namespace: "given" }));
    onLoad({ filter: /./, namespace: "given" }, () => ({ contents: "module.exports = givenCompiler;" }));
  },
};

/** Returns the files that went into the bundle. */
export async function bundleParser() {
  const { metafile } = await build({
    ...AS_FUNCTION_OF_COMPILER,
    entryPoints: ["@typescript-eslint/parser"],
    outfile: `${VENDOR}/parser.cjs`,
    bundle: true,
    platform: "node",
    define: { "import.meta.url": "bundleUrl" },
    // `debug` asks for this one only if it is there.
    external: ["supports-color"],
    plugins: [givenCompiler],
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

/** @param {string[]} bundledFiles */
export function writeLicenses(bundledFiles) {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = manifestOf(folder);
    const license = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!license) throw new Error(`${name} is bundled, but has no license file to copy.`);
    return `${name} ${version}\n\n${fs.readFileSync(path.join(folder, license), "utf8").trim()}\n`;
  });
  const heading = "The files in dist contain code of these packages. TypeScript's notices are in its own folder.\n";
  fs.writeFileSync(`${VENDOR}/LICENSES.txt`, [heading, ...new Set(notices)].join(`\n${"-".repeat(80)}\n\n`));
}
