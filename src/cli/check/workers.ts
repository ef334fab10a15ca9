import { fork, type ChildProcess } from "node:child_process";
import os from "node:os";
import { fileURLToPath } from "node:url";
import v8 from "node:v8";
import { CliError } from "../cli-error.js";
import { showsProgress } from "../terminal.js";
import type { Request } from "./session.js";
import type { Reply } from "./worker.js";

// The bundle puts the worker's entry beside the command's.
const ENTRY = fileURLToPath(new URL("../worker.js", import.meta.url));
const MOST_WORKERS = 4;

/** A worker ended without an answer. The message says how. */
export class WorkerDied extends Error {}

/** Each worker parses the shared libraries and warms up anew, and V8 keeps a second core busy for each. */
function affordableWorkers(): number {
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  const byMemory = memory / 2 / v8.getHeapStatistics().heap_size_limit;
  return Math.max(1, Math.floor(Math.min(os.availableParallelism() / 2, byMemory, MOST_WORKERS)));
}

const outOfMemory = new WeakSet<ChildProcess>();

function startWorker(): ChildProcess {
  const worker = fork(ENTRY, { stdio: ["ignore", "inherit", "pipe", "ipc"] });
  worker.stderr!.setEncoding("utf8").on("data", (text: string) => {
    // V8's last words are many lines of addresses.
    if (/<--- Last few GCs|FATAL ERROR.*out of memory/.test(text)) outOfMemory.add(worker);
    if (!outOfMemory.has(worker)) process.stderr.write(text);
  });
  return worker;
}

function replyTo(worker: ChildProcess, request: Request, onStatus: (status: string) => void): Promise<unknown> {
  return new Promise((resolve, reject) => {
    worker.on("message", (reply: Reply) => {
      if ("status" in reply) return onStatus(reply.status);
      if ("answer" in reply) return resolve(reply.answer);
      reject(Object.assign(reply.isExplained ? new CliError("", "") : new Error(), { message: reply.error }));
    });
    worker.on("error", reject).on("close", (code, signal) => {
      reject(
        new WorkerDied(outOfMemory.has(worker) ? "it ran out of memory" : `its process ended with ${signal ?? code}`),
      );
    });
    worker.send({ ...request, showsProgress });
  }).finally(() => {
    for (const event of ["message", "error", "close"]) worker.removeAllListeners(event);
  });
}

/** Processes that are started when first needed. One that dies takes only its own request with it. */
export class Workers {
  readonly #all: ChildProcess[] = [];
  readonly #idle: ChildProcess[] = [];
  readonly #waiting: (() => void)[] = [];
  #freePlaces = affordableWorkers();

  /** Where `isSpent` holds of an answer, its worker is ended to free its memory. */
  async ask<Answer>(
    request: Request,
    onStatus: (status: string) => void,
    isSpent?: (answer: Answer) => boolean | undefined,
  ): Promise<Answer> {
    if (this.#freePlaces-- <= 0) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    const worker = this.#idle.pop() ?? this.#start();
    try {
      const answer = (await replyTo(worker, request, onStatus)) as Answer;
      if (isSpent?.(answer)) worker.disconnect();
      return answer;
    } finally {
      if (worker.connected) this.#idle.push(worker);
      this.#freePlaces++;
      this.#waiting.shift()?.();
    }
  }

  stop(): void {
    this.#waiting.length = 0;
    for (const worker of this.#all) {
      if (worker.connected && this.#idle.includes(worker)) worker.disconnect();
      else worker.kill();
    }
  }

  #start(): ChildProcess {
    const worker = startWorker();
    this.#all.push(worker);
    return worker;
  }
}
