// Measures the runtime against its targets. With --quick the counts are tiny, and times are neither meaningful nor judged.
import { execFileSync } from "node:child_process";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { bundle, leftovers, PORT_LIMIT, samples } from "./bundles.mjs";
import { compileTimes } from "./compile-time.mjs";
import { contenders } from "./contenders.mjs";

const { quick } = parseArgs({ options: { quick: { type: "boolean", default: false } } }).values;
const { calls, rounds, types } = quick ? { calls: 2000, rounds: 1, types: 4 } : { calls: 2e6, rounds: 3, types: 500 };
const worker = fileURLToPath(new URL("parse-worker.mjs", import.meta.url));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const row = (label, text) => console.log(`  ${label.padEnd(28)}${text}`);

function target(text, holds, isTimed = false) {
  const isJudged = !(quick && isTimed);
  console.log(`  ${isJudged ? (holds ? "ok  " : "FAIL") : "skip"} ${text}`);
  if (isJudged && !holds) process.exitCode = 1;
}

function measureParse(others) {
  const runs = Object.fromEntries(Object.keys(contenders).map((library) => [library, []]));
  // Libraries take turns, so that a slow spell of the machine falls on all of them.
  for (let round = 0; round < rounds; round++) {
    for (const library of Object.keys(runs)) {
      const args = ["--expose-gc", "--min-semi-space-size=64", worker, library, `${others}`, `${calls}`];
      runs[library].push(JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })));
    }
  }
  const time = (library) => median(runs[library].flatMap((run) => run.times));
  const bytes = (library) => median(runs[library].map((run) => run.bytes));

  console.log(`\nPort.parse, ${others === 0 ? "alone" : `with ${others} other types in use`}`);
  for (const library of Object.keys(runs)) {
    row(library, `${time(library).toFixed(1).padStart(7)} ns ${bytes(library).toFixed(1).padStart(7)} B a call`);
  }
  row("newtype / hand-written", (time("newtype") / time("hand-written")).toFixed(2).padStart(7));
  const ratio = time("newtype") / Math.min(time("zod"), time("valibot"));
  target(`${ratio.toFixed(2)} of the faster of zod and valibot (at most 0.50)`, ratio <= 0.5, true);
  // The smallest object takes more than 8 bytes, and reading the heap's size itself allocates a little.
  target("allocates nothing on success (under 1 B a call)", Math.abs(bytes("newtype")) < 1);
}

console.log(`Node ${process.version}, ${os.cpus().length} x ${os.cpus()[0]?.model}${quick ? ", quick run" : ""}`);
measureParse(0);
measureParse(20);

console.log("\nBundles (esbuild, minified, gzipped)");
const labels = {
  port: "Port",
  posInt: "PosInt",
  everything: "the whole runtime",
  valibot: "Port in valibot",
  zodMini: "Port in zod/mini",
};
for (const [sample, label] of Object.entries(labels))
  row(label, `${`${bundle(samples[sample]).gzipped}`.padStart(7)} B`);
target(`Port takes at most ${PORT_LIMIT} B`, bundle(samples.port).gzipped <= PORT_LIMIT);
const left = leftovers();
target(`unused exports shake out${left.length > 0 ? `; left: ${left.join(", ")}` : ""}`, left.length === 0);

console.log(`\ntsc on ${types} types, each defined and parsed once`);
const times = compileTimes(types, rounds === 1 ? 1 : 5);
const added = (style) => median(times[style]) - median(times["plain aliases"]);
for (const style of Object.keys(times)) {
  row(style, `${median(times[style]).toFixed(0).padStart(7)} ms, adds ${added(style).toFixed(0)} ms`);
}
row("newtype / zod", (added("newtype") / added("zod")).toFixed(2).padStart(7));
