import fs from "node:fs";
import path from "node:path";
import { root } from "../../runtime/project.js";
import { run } from "./shell.js";

export const manifest = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));

const asDeveloped = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, manifest.devDependencies[name]]));

export const PEERS = asDeveloped("eslint", "typescript", "@typescript-eslint/parser");

/** Installed once, for every test that needs no other versions. */
export const SHARED_TOOLS = {
  ...PEERS,
  ...asDeveloped("typescript-eslint"),
  "@yarnpkg/cli-dist": "4.18.1",
  husky: "9.1.7",
  jest: "29.7.0",
  "lint-staged": "16.4.0",
  oxlint: "1.98.0",
  pnpm: "10.34.10",
  svelte: "5.61.1",
  "svelte-eslint-parser": "1.13.0",
  turbo: "2.11.14",
  "vscode-jsonrpc": "8.2.1",
  // The fork under @zed-industries leaves the ESLint server out.
  "vscode-langservers-extracted": "4.10.0",
  vue: "3.5.48",
  "vue-eslint-parser": "10.5.1",
};

export async function install(folder: string, devDependencies: Record<string, string>, flags = "--ignore-scripts") {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ type: "module", devDependencies }));
  await run(`npm install --prefer-offline --no-audit --no-fund --strict-peer-deps ${flags}`, folder);
}
