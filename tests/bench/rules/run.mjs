// `npm run bench [-- --runs 3] [whole edit scale memory check]`: the rules' cost, as ratios within one run.
import { execFileSync } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { commandRound } from "./command.mjs";
import { generateProject, installPackage, packages } from "./projects.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" } },
});

const median = (all, key) => all.map((run) => run[key]).sort((a, b) => a - b)[all.length >> 1];

/** The median of each figure for each mode. The modes take turns, so that a slow spell hits them alike. */
function measure(modes, parameters, rounds = Number(values.runs)) {
  const runs = Object.fromEntries(modes.map((mode) => [mode, []]));
  for (let round = 0; round < rounds; round++) {
    for (const mode of modes) {
      const command = ["--expose-gc", path.join(import.meta.dirname, "measure.mjs"), mode, ...parameters];
      runs[mode].push(JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" })));
    }
  }
  const summary = (all) => Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(all, key)]));
  return Object.fromEntries(modes.map((mode) => [mode, summary(runs[mode])]));
}

function row(measured, ratio, limit, detail) {
  const holds = ratio <= limit;
  if (!holds) process.exitCode = 1;
  console.log(
    `${holds ? "ok  " : "FAIL"} ${measured.padEnd(52)} ${ratio.toFixed(2).padStart(5)} (limit ${limit})  ${detail}`,
  );
}

const sections = {
  check() {
    for (const [name, { leaf }] of Object.entries(packages).filter(([, { leaf }]) => leaf)) {
      const rounds = Array.from({ length: Number(values.runs) }, () => commandRound(installPackage(name), leaf));
      const compare = (measured, way, key, limit) => {
        const [own, tsc] = [way, "tsc"].map((one) =>
          median(
            rounds.map((round) => round[one]),
            key,
          ),
        );
        row(`${name}: ${measured}, over tsc`, own / tsc, limit, `${key}: ${own.toFixed(2)}, tsc ${tsc.toFixed(2)}`);
      };
      compare("check", "cold", "seconds", 1);
      compare("cached, no change", "unchanged", "seconds", 0.1);
      compare("cached, a leaf edited", "edited", "seconds", 0.4);
      compare("peak memory of check", "cold", "megabytes", 1);
    }
  },
  whole() {
    for (const [name, { brandFree }] of Object.entries(packages)) {
      const { floor, peer, plugin } = measure(["floor", "peer", "plugin"], [installPackage(name)]);
      const seconds = `CPU s: floor ${floor.seconds.toFixed(1)}, peer ${peer.seconds.toFixed(1)}, plugin ${plugin.seconds.toFixed(1)}`;
      const share = (plugin.seconds - floor.seconds) / (peer.seconds - floor.seconds);
      if (brandFree) row(`${name}: no brands, over the floor`, plugin.seconds / floor.seconds, 1.15, seconds);
      else row(`${name}: added time, share of the peer's`, share, 1, seconds);
      const memory = `MB: peer ${peer.megabytes.toFixed(0)}, plugin ${plugin.megabytes.toFixed(0)}`;
      row(`${name}: peak memory, over the peer's`, plugin.megabytes / peer.megabytes, 1.15, memory);
    }
  },
  edit() {
    for (const [name, { edited }] of Object.entries(packages).filter(([, { edited }]) => edited)) {
      const modes = ["floor", "peer", "plugin"];
      const [seconds] = Object.values(measure([modes.join()], [installPackage(name), "270", ...edited], 1));
      const each = modes.map((mode) => `${mode} ${(seconds[mode] * 1000).toFixed(0)}`);
      row(`${name}: after an edit, over the peer`, seconds.plugin / seconds.peer, 1, `CPU ms: ${each.join(", ")}`);
    }
  },
  scale() {
    const shapes = {
      files: (factor) => ({ files: 30 * factor, functions: 5, brands: 20 }),
      brands: (factor) => ({ files: 30, functions: 5 * factor, brands: 150 * factor }),
      "lines in one file": (factor) => ({ files: 1, functions: 150 * factor, brands: 20 }),
    };
    for (const [name, shape] of Object.entries(shapes)) {
      const [small, large] = [1, 10].map((factor) => {
        // The small project adds little more than one run's noise, and it is the divisor.
        const rounds = Number(values.runs) * (factor === 1 ? 3 : 1);
        const { floor, plugin } = measure(["floor", "plugin"], [generateProject(shape(factor))], rounds);
        return plugin.seconds - floor.seconds;
      });
      row(`ten times the ${name}: added time`, large / small, 12, `CPU s: ${small.toFixed(2)}, ${large.toFixed(2)}`);
    }
  },
  memory() {
    const project = generateProject({ files: 30, functions: 5, brands: 20 });
    const { heapBefore, heapAfter } = measure(["plugin"], [project, "500", "src/use0.ts", "src/ids.ts"], 1).plugin;
    row(
      "heap after 500 edits, over before",
      heapAfter / heapBefore,
      1.1,
      `MB: ${heapBefore.toFixed(0)}, ${heapAfter.toFixed(0)}`,
    );
  },
};

const unknown = positionals.find((name) => !Object.hasOwn(sections, name));
if (unknown) throw new Error(`No section is named ${unknown}. They are: ${Object.keys(sections).join(", ")}.`);
console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) sections[name]();
