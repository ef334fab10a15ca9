// Runs the built command once for each message, and answers with what a process would have given.
import { workerData } from "node:worker_threads";

const { port, finished, entry } = workerData;
let runs = 0;

// The entry adds a listener each time it runs.
process.stdout.setMaxListeners(0);

port.on("message", async (args) => {
  const result = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    process[stream].write = (text) => {
      result[stream] += text;
      return true;
    };
  }
  process.argv.splice(2, Infinity, ...args);
  process.exitCode = undefined;
  try {
    // A new query makes Node evaluate the entry again. The modules that it imports stay loaded.
    await import(`${entry}?run=${runs++}`);
    port.postMessage({ ...result, status: process.exitCode });
  } catch (error) {
    port.postMessage({ error });
  }
  Atomics.store(finished, 0, 1);
  Atomics.notify(finished, 0);
});
