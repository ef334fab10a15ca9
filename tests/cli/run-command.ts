import path from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

export const ENTRY = path.resolve(import.meta.dirname, "../../dist/cli/main.js");
const HANG_LIMIT_MS = 120_000;

function startThread() {
  const { port1: answers, port2: port } = new MessageChannel();
  const finished = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(path.join(import.meta.dirname, "command-thread.mjs"), {
    workerData: { port, finished, entry: pathToFileURL(ENTRY).href },
    transferList: [port],
    execArgv: [],
  });
  worker.unref();
  return { worker, answers, finished };
}

let thread;

/**
 * Runs the built command in a folder, and gives its `status`, `stdout` and `stderr`. All runs share one thread, because
 * a new process would spend most of its time loading the compiler.
 */
export function runCommand(folder, args) {
  const { worker, answers, finished } = (thread ??= startThread());
  const before = process.cwd();
  // A thread has no current folder of its own.
  process.chdir(folder);
  Atomics.store(finished, 0, 0);
  answers.postMessage(args);
  Atomics.wait(finished, 0, 0, HANG_LIMIT_MS);
  process.chdir(before);

  const answer = receiveMessageOnPort(answers)?.message;
  if (answer && !answer.error) return answer;
  void worker.terminate();
  thread = undefined;
  throw answer?.error ?? new Error(`The command "${args.join(" ")}" did not finish.`);
}
