// Measures `check` beside `tsc --noEmit`, each as the process that a user would start.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const repository = path.resolve(import.meta.dirname, "../../..");
const TSC = [path.join(repository, "node_modules/typescript/bin/tsc"), "--noEmit"];
const CHECK = [path.join(repository, "dist/cli/main.js"), "check", "--no-config"];

/** The wall time, and the sum of the peak memory of the command and its workers. */
function run(dir, args) {
  const start = performance.now();
  const spy = ["--require", path.join(import.meta.dirname, "peak-memory.cjs")];
  const { status, stderr } = spawnSync(process.execPath, [...spy, ...args], {
    cwd: dir,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (args !== TSC && status !== 0 && status !== 1) throw new Error(`check failed in ${dir}: ${stderr}`);
  const peaks = [...stderr.matchAll(/^peak kilobytes: (\d+)$/gm)].map(([, kilobytes]) => kilobytes / 1024);
  return { seconds, megabytes: peaks.reduce((sum, peak) => sum + peak) };
}

/** One round of each way to run. `leaf` is a file that nothing imports. */
export function commandRound(dir, leaf) {
  const cached = () => run(dir, [...CHECK, "--cache"]);
  const [tsc, cold] = [run(dir, TSC), run(dir, CHECK)];
  cached();
  const unchanged = cached();
  const file = path.join(dir, leaf);
  const original = fs.readFileSync(file, "utf8");
  try {
    fs.writeFileSync(file, `${original}\nexport const edit = ${Date.now()};\n`);
    return { tsc, cold, unchanged, edited: cached() };
  } finally {
    fs.writeFileSync(file, original);
  }
}
