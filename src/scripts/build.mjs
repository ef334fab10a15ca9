import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { bundleLinter } from "./bundle-linter.mjs";
import { writeEntries } from "./entries.mjs";
import { bundleParser, copyCompiler, writeLicenses } from "./vendor.mjs";

fs.rmSync("dist", { recursive: true, force: true });
// Named by path: TypeScript 6 and 7 both install a `tsc`, and 7 builds several times faster.
const compiler = "node_modules/@typescript/native/bin/tsc";
const { status } = spawnSync(process.execPath, [compiler, "-p", "tsconfig.build.json"], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);
writeLicenses([...(await bundleLinter()), ...(await bundleParser())]);
copyCompiler();
await writeEntries();
fs.chmodSync("dist/cli/main.js", 0o755);
