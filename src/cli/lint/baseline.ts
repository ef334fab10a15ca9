import fs from "node:fs";
import path from "node:path";
import type { ESLint } from "eslint";
import type { Arguments } from "../arguments.js";
import { CliError, summaryOf } from "../cli-error.js";
import { decode, readBytes } from "../project/encoding.js";
import { counted, shownPath } from "../terminal.js";

export const BASELINE_NAME = "eslint-suppressions.json";

/** How many errors of each rule each file may have. */
type Allowances = Map<string, Map<string, { count: number }>>;

const isOurs = (ruleId: string | null): ruleId is string => ruleId?.startsWith("newtype/") ?? false;

function entriesOf(value: unknown, what: string): [string, unknown][] {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return Object.entries(value);
  throw new TypeError(`${what} must be an object`);
}

function readAllowances(file: string): Allowances {
  const allowances: Allowances = new Map();
  if (!fs.existsSync(file)) return allowances;
  const text = decode(file, readBytes(file));
  try {
    for (const [name, rules] of entriesOf(JSON.parse(text) ?? {}, "the whole")) {
      const byRule = new Map(entriesOf(rules, `"${name}"`) as [string, { count: number }][]);
      for (const [ruleId, entry] of byRule) {
        const isCounted = Number.isInteger((entry as typeof entry | null)?.count) && entry.count >= 0;
        if (isOurs(ruleId) && !isCounted)
          throw new TypeError(`${ruleId} in "${name}" needs a whole number as its count`);
      }
      allowances.set(name, byRule);
    }
  } catch (error) {
    throw new CliError(
      `${shownPath(file)} is broken: ${summaryOf(error)}`,
      "Correct it, or delete it and write it again with --suppress-all.",
    );
  }
  return allowances;
}

/** Keys are sorted, and no line break ends the text, so that ESLint and this command never undo each other's layout. */
function textOf(allowances: Allowances): string {
  const sorted = (_: string, value: unknown): unknown =>
    value instanceof Map ? Object.fromEntries([...value].sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return JSON.stringify(allowances, sorted, 2);
}

/** A reader sees the old text or the new one, and never a part. */
function replaceFile(file: string, text: string): void {
  const mode = fs.statSync(file, { throwIfNoEntry: false })?.mode;
  const target = mode === undefined ? file : fs.realpathSync(file);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    if (mode !== undefined) fs.accessSync(target, fs.constants.W_OK);
    fs.writeFileSync(draft, text, { flush: true });
    if (mode !== undefined) fs.chmodSync(draft, mode);
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw new CliError(
      `Cannot write ${shownPath(file)} (${summaryOf(error)})`,
      "It is unchanged; check its permissions and the disk's free space.",
    );
  }
}

/** ESLint's bulk suppressions in one folder. Only the entries for this plugin's rules are used or changed. */
export class Baseline {
  readonly #file: string;
  readonly #allowances: Allowances;
  /** The counts that this run has changed, by file and rule. */
  readonly #changes: [name: string, ruleId: string, count: number][] = [];
  readonly #update: "suppress" | "prune" | false | undefined;
  #hidden = 0;
  #unused = 0;

  constructor(
    private readonly folder: string,
    options: Arguments["options"] = {},
  ) {
    this.#update = options["suppress-all"] ? "suppress" : options["prune-suppressions"] && "prune";
    this.#file = path.join(folder, BASELINE_NAME);
    this.#allowances = readAllowances(this.#file);
  }

  /** Hides a file's errors of each rule, unless they outnumber its allowance. A file not linted in full keeps that. */
  apply(result: ESLint.LintResult, isSeenInFull = true): ESLint.LintResult {
    const name = path.relative(this.folder, result.filePath).replaceAll(path.sep, "/");
    const allowed = this.#allowances.get(name);
    const errors = result.messages.filter(({ severity }) => severity === 2).map(({ ruleId }) => ruleId);
    const covered = new Set<string | null>();
    for (const ruleId of new Set([...errors, ...(allowed?.keys() ?? [])].filter(isOurs))) {
      const count = errors.filter((each) => each === ruleId).length;
      const allowance = allowed?.get(ruleId)?.count ?? 0;
      const isSpare = isSeenInFull && result.fatalErrorCount === 0 && count < allowance;
      const isRecorded = this.#update === "suppress" ? count > 0 : this.#update === "prune" && isSpare;
      if (isRecorded) this.#changes.push([name, ruleId, count]);
      if (isSpare && !(isRecorded && this.#update === "suppress")) this.#unused += allowance - count;
      if (count > 0 && (isRecorded || count <= allowance)) covered.add(ruleId);
    }
    if (covered.size === 0) return result;

    const messages = result.messages.filter(({ ruleId }) => !covered.has(ruleId));
    const hidden = result.messages
      .filter(({ ruleId }) => covered.has(ruleId))
      .map((message) => ({ ...message, suppressions: [{ kind: "file", justification: "" }] }));
    this.#hidden += hidden.length;
    const errorCount = messages.filter(({ severity }) => severity === 2).length;
    const suppressedMessages = [...result.suppressedMessages, ...hidden];
    return { ...result, messages, suppressedMessages, errorCount, warningCount: messages.length - errorCount };
  }

  /** Writes the update, if one was asked for, and says how the baseline stands. */
  finish(): string | undefined {
    if (this.#update) this.#save();
    const unused = counted(this.#unused, "unused suppression");
    const advice = this.#update === "prune" ? `Pruned ${unused}.` : `It has ${unused}: run check --prune-suppressions.`;
    if (this.#hidden === 0 && this.#unused === 0) return undefined;
    return `${BASELINE_NAME} hides ${counted(this.#hidden, "report")}.${this.#unused > 0 ? ` ${advice}` : ""}`;
  }

  #save(): void {
    // Read again, as ESLint may have written its own entries during a long run.
    const allowances = readAllowances(this.#file);
    const before = textOf(allowances);
    for (const [name, rules] of this.#update === "prune" ? allowances : []) {
      if (fs.existsSync(path.resolve(this.folder, name))) continue;
      for (const [ruleId, entry] of rules) {
        if (!isOurs(ruleId)) continue;
        this.#changes.push([name, ruleId, 0]);
        this.#unused += entry.count;
      }
    }
    for (const [name, ruleId, count] of this.#changes) {
      const rules = allowances.get(name) ?? new Map<string, { count: number }>();
      if (count > 0) rules.set(ruleId, { count });
      else rules.delete(ruleId);
      if (rules.size > 0) allowances.set(name, rules);
      else allowances.delete(name);
    }
    const after = textOf(allowances);
    if (after !== before) replaceFile(this.#file, after);
  }
}
