import type ts from "typescript";
import { LIMITS } from "./limits.js";
import type { Project } from "./project.js";
import type { Scope } from "./scope.js";

/**
 * Why a run stopped. Only "unknown" can be recovered from, by a caller that can do without the value.
 * A function is a question for the checker, to be asked before the run starts over.
 */
type Stop = "unknown" | "limit" | (() => void);

export type Evaluable = ts.Expression | ts.FunctionDeclaration | ts.ClassDeclaration;

/** What one evaluation, or the initialiser of one constant, has used so far. */
export class Budget {
  steps = 0;
  /** The greatest call depth that was reached. */
  deepest = 0;
  /** Whether a statement that logs was passed over. */
  hasLogged = false;
  readonly milliseconds = { regExp: 0, library: 0 };
}

/** One evaluation. Evaluation is synchronous, so there is at most one at a time. */
export class Run {
  budget = new Budget();
  depth = 0;
  /** Kept here as well as thrown, since a library that calls back may swallow what is thrown. */
  stop: Stop | undefined;
  /** What the interpreted program threw, as against a fault of the interpreter or a full stack. */
  readonly thrown = new Set<unknown>();
  /** How many `try` blocks and library calls could catch a throw. */
  handlers = 0;
  /** Whether the code that is running now is a library's. */
  inLibrary = false;
  /** Whether a timer may cut the code off at any point. */
  timed = false;
  /** The constants being initialised, each with the values handed to libraries on the way. */
  readonly initialising: { declaration: object; retained: unknown[] }[] = [];

  constructor(
    readonly project: Project,
    readonly evaluate: (node: Evaluable, scope: Scope | undefined) => unknown,
  ) {}
}

const STOPPED = new Error("The value cannot be known without running the program.");
let active: Run | undefined;

export function currentRun(): Run {
  if (!active) throw STOPPED;
  return active;
}

/**
 * Statements, patterns and classes contain expressions, and the reverse. So that the files do not import each other,
 * each run is given the `evaluate` of expressions.ts, and the files which that one imports call it through this.
 */
export function evaluate(node: Evaluable, scope: Scope | undefined): unknown {
  return currentRun().evaluate(node, scope);
}

export function during<T>(run: Run, action: () => T): T {
  active = run;
  try {
    return action();
  } finally {
    active = undefined;
  }
}

export function giveUp(reason: Stop = "unknown"): never {
  const run = currentRun();
  if (run.stop === undefined || run.stop === "unknown") run.stop = reason;
  throw STOPPED;
}

export function step(count = 1): void {
  const run = currentRun();
  if (run.stop) throw STOPPED;
  run.budget.steps += count;
  if (!(run.budget.steps <= LIMITS.steps)) giveUp("limit");
}

/** Throws on behalf of the interpreted program. */
export function raise(value: unknown): never {
  currentRun().thrown.add(value);
  throw value;
}

/** Returns only if a caught value is one that the interpreted program threw. */
export function requireProgramError(error: unknown): void {
  const run = currentRun();
  if (run.stop) throw STOPPED;
  if (!run.thrown.has(error)) giveUp("limit");
}

/** Runs native code (the "host") for the interpreted program, and treats what it throws as the program's error. */
export function onHost<T>(action: () => T): T {
  let result: T;
  try {
    result = action();
  } catch (error) {
    step(0);
    if (error instanceof RangeError && error.message.includes("call stack")) giveUp("limit");
    raise(error);
  }
  step(0);
  return result;
}

/** Gives `undefined` where the action meets something unknown, and lets the run go on. */
export function attempt<T>(action: () => T): { value: T } | undefined {
  try {
    return { value: action() };
  } catch (error) {
    const run = currentRun();
    if (run.stop !== "unknown") throw error;
    run.stop = undefined;
    return undefined;
  }
}

/** Records that calls have nested this deep, and gives up past the cap. */
export function reachDepth(depth: number): void {
  const { budget } = currentRun();
  budget.deepest = Math.max(budget.deepest, depth);
  if (depth > LIMITS.callDepth) giveUp("limit");
}

export function nested<T>(action: () => T): T {
  const run = currentRun();
  reachDepth(run.depth + 1);
  run.depth++;
  try {
    return action();
  } finally {
    run.depth--;
  }
}

export function handling<T>(action: () => T): T {
  const run = currentRun();
  run.handlers++;
  try {
    return action();
  } finally {
    run.handlers--;
  }
}

/** Caches a query to the checker or the file system. A timer must not interrupt one, so a timed run restarts for it. */
export function lookUp<K, V>(
  cache: { has(key: K): boolean; get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  ask: () => V,
): V {
  if (!cache.has(key)) {
    if (active?.timed) giveUp(() => void cache.set(key, ask()));
    cache.set(key, ask());
  }
  return cache.get(key) as V;
}
