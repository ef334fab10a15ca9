// The compiler, Node's module loaders, ESLint and the user's config all read the disk in ways of their own. Watching
// `fs` and `process.env` finds every input of a worker, with no list to keep up to date.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { addInput, answerTo, type Inputs, type Topic } from "./inputs.js";

const READERS: Record<string, Topic> = {
  access: "kind",
  exists: "kind",
  lstat: "kind",
  stat: "kind",
  open: "content",
  readFile: "content",
  opendir: "listing",
  readdir: "listing",
  readlink: "target",
  realpath: "target",
};

/** Node resolves modules without `fs`. When a name comes to mean another module, one of these files changes too. */
const INSTALL_RECORDS = [
  ...["package.json", "package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb"],
  "node_modules/.package-lock.json",
];

type Reader = (...args: unknown[]) => unknown;

/** Notes what this process reads from now on. */
export class Recorder {
  /** All that was read outside `apart`. It lasts for the life of the process, as loaded modules and configs do. */
  readonly lasting: Inputs = {};
  readonly #latest: Inputs = {};
  #current = this.lasting;
  #isInsideReader = false;

  constructor() {
    this.#watch(fs.realpathSync, "native", "target");
    for (const [name, topic] of Object.entries(READERS)) {
      this.#watch(fs, name, topic);
      this.#watch(fs, `${name}Sync`, topic);
      this.#watch(fs.promises, name, topic);
    }
    process.env = new Proxy(process.env, {
      get: (variables, name: string): unknown => {
        if (typeof name === "string") this.note("variable", name);
        return variables[name];
      },
      set: (variables, name, value) => Reflect.set(variables, name, value),
    });
    syncBuiltinESMExports();
  }

  note(topic: Topic, subject: string): void {
    if (this.#isInsideReader) return;
    const question = `${topic} ${subject}`;
    addInput(this.#current, question, (this.#latest[question] = this.#unwatched(() => answerTo(question))));
  }

  /** Notes a file that was read earlier, and has been kept in memory since. */
  noteKept(file: string): void {
    const question = `content ${path.resolve(file)}`;
    const answer = this.#latest[question];
    if (answer !== undefined) addInput(this.#current, question, answer);
  }

  noteInstallsAbove(folder: string): void {
    for (const name of INSTALL_RECORDS) this.note("content", path.join(folder, name));
    if (path.dirname(folder) !== folder) this.noteInstallsAbove(path.dirname(folder));
  }

  /** Keeps the inputs of one step apart from the lasting ones. */
  apart<Result>(step: () => Result): [Result, Inputs] {
    const inputs: Inputs = (this.#current = {});
    try {
      return [step(), inputs];
    } finally {
      this.#current = this.lasting;
    }
  }

  #unwatched<Result>(read: () => Result): Result {
    const before = this.#isInsideReader;
    this.#isInsideReader = true;
    try {
      return read();
    } finally {
      this.#isInsideReader = before;
    }
  }

  #watch(owner: object, name: string, topic: Topic): void {
    const reader = Reflect.get(owner, name) as Reader | undefined;
    if (!reader) return;
    const apply = (target: Reader, self: unknown, args: unknown[]): unknown => {
      const file = args[0] instanceof URL ? fileURLToPath(args[0]) : args[0];
      if (typeof file === "string") this.note(topic, path.resolve(file));
      return this.#unwatched(() => target.apply(self, args));
    };
    Reflect.set(owner, name, new Proxy(reader, { apply }));
  }
}
