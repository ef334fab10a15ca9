import fs from "node:fs";
import { fileURLToPath } from "node:url";
import type { ProjectOutcome } from "../lint-project.js";
import { foldersOf, isSelected, type Listing, type Selector } from "../selection.js";
import type { Command, Plan } from "../session.js";
import { digest, inputChecker } from "./inputs.js";
import type { ProjectEntry } from "./relint.js";
import { Store } from "./store.js";

/** The worker's entry names each chunk of the bundle by its content, so it changes whenever any code does. */
const OWN_FILES = ["../../worker.js", "../../../../package.json"].map((file) =>
  fileURLToPath(new URL(file, import.meta.url)),
);

/** The options that change no verdict. */
const AFTER_LINTING = ["format", "suppress-all", "prune-suppressions"];

/** Answers from the disk where nothing that a worker read has changed, and otherwise has the worker do the rest. */
export class Cache {
  readonly #store = new Store();
  readonly #holds = inputChecker();
  readonly #version = [process.version, ...OWN_FILES.map((file) => digest(fs.readFileSync(file)))].join();
  readonly #owners = new Map<string, string>();
  readonly #key: unknown;

  constructor(
    private readonly command: Command,
    private readonly selectors: Selector[],
  ) {
    const options = Object.entries(command.options).filter(([name]) => !AFTER_LINTING.includes(name));
    this.#key = [process.cwd(), options.sort(([a], [b]) => (a < b ? -1 : 1))];
  }

  async plan(find: () => Promise<Plan>): Promise<Plan> {
    const folders = JSON.stringify(foldersOf(this.selectors) ?? []);
    let plan = this.#read<Plan & { folders: string }>("plan");
    if (plan?.folders !== folders || !this.#holds(plan.inputs)) {
      plan = { ...(await find()), folders };
      this.#write("plan", plan);
    }
    for (const { configFile, fileNames } of plan.projects) {
      for (const file of fileNames) if (!this.#owners.has(file)) this.#owners.set(file, configFile);
    }
    return plan;
  }

  async outcomeOf(project: Listing, lint: (earlier?: ProjectEntry) => Promise<ProjectEntry>): Promise<ProjectOutcome> {
    const stored = this.#read<ProjectEntry & { task: string }>(project.configFile);
    const earlier = stored && this.#holds(stored.tools) ? stored : undefined;
    if (earlier && earlier.task === this.#taskOf(project, earlier) && this.#holds(earlier.sources)) {
      return earlier.outcome;
    }
    const entry = await lint(earlier && { ...earlier, sources: {} });
    this.#write(project.configFile, { ...entry, task: this.#taskOf(project, entry) });
    return entry.outcome;
  }

  /** What a project is, and which files of its program it is to lint. */
  #taskOf(project: Listing, { snapshot }: ProjectEntry): string {
    const roles = Object.keys(snapshot.files).map((file) => [this.#owners.get(file), isSelected(file, this.selectors)]);
    return digest(JSON.stringify([project, this.command.paths, roles]));
  }

  #read<Entry>(name: string): Entry | undefined {
    const entry = this.#store.read<Entry & { version: string }>([this.#key, name]);
    return entry?.version === this.#version ? entry : undefined;
  }

  #write(name: string, entry: object): void {
    this.#store.write([this.#key, name], { ...entry, version: this.#version });
  }
}
