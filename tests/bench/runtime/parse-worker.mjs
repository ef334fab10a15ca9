// Measures one library in a process of its own. Usage: parse-worker.mjs <library> <other types> <calls>
import v8 from "node:v8";
import { contenders } from "./contenders.mjs";

const [library, otherCount, calls] = [process.argv[2], Number(process.argv[3]), Number(process.argv[4])];
const { port, other } = await contenders[library]();
const others = Array.from({ length: otherCount }, (_, index) => other(index));
// Read from an array, so that the optimiser cannot work the answer out beforehand.
const ports = Array.from({ length: 1024 }, (_, index) => 1 + ((index * 7919) % 65535));

function run(count) {
  let sum = 0;
  for (let index = 0; index < count; index++) sum = (sum + port(ports[index & 1023])) & 0xffff;
  return sum;
}

function runOthers() {
  for (let index = 0; index < calls / 100; index++) for (const { parse, value } of others) parse(value);
}

const times = [];
for (let round = 0; round < 9; round++) {
  runOthers();
  const start = process.hrtime.bigint();
  run(calls);
  times.push(Number(process.hrtime.bigint() - start) / calls);
}

// New objects go to the young space; compiled code, which would blur the reading, does not.
const youngBytes = () => v8.getHeapSpaceStatistics().find((space) => space.space_name === "new_space").space_used_size;
// Few enough calls that no collection falls between the two readings.
const ALLOCATION_CALLS = 20_000;
const growths = Array.from({ length: 5 }, () => {
  globalThis.gc();
  const before = youngBytes();
  run(ALLOCATION_CALLS);
  return (youngBytes() - before) / ALLOCATION_CALLS;
});

// The first two rounds warm up.
console.log(JSON.stringify({ times: times.slice(2), bytes: growths.sort((a, b) => a - b)[2] }));
