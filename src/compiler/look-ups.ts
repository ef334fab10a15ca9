// A rule sees files that the linted one does not import only through the look-ups of program-index.ts. A log of those
// lets `check --cache` tell whether an edit to one file can change the verdict on another.
import type ts from "typescript";
import { modelOf, type Model, type Settings } from "./model.js";

/** What was looked up in a program, as plain data. It means something only to the build that wrote it. */
export interface LookUps {
  /** The keys that each search was asked for. */
  searches: [search: number, keys: string[]][];
  /** The files in which a search found something. */
  sources: string[];
  /** Each fact that was worked out: the question and the answer, both as JSON. */
  facts: [question: string, answer: string][];
}

interface Log {
  searches: Map<number, Set<string>>;
  sources: Set<string>;
  facts: Map<string, string>;
}

type FactQuestion = [fact: number, key: string, settings: Settings, roots: readonly string[]];

const logs = new WeakMap<ts.Program, Log>();
const searches: ((file: ts.SourceFile, key: string) => boolean)[] = [];
const facts: ((model: Model, key: string) => unknown)[] = [];

function keysOf(log: Log, search: number): Set<string> {
  if (!log.searches.has(search)) log.searches.set(search, new Set());
  return log.searches.get(search)!;
}

/** Registers a search by whether it finds anything in a file, and returns the function that logs a use of it. */
export function searchLogger(
  findsIn: (file: ts.SourceFile, key: string) => boolean,
): (program: ts.Program, key: string, sources: () => ts.SourceFile[]) => void {
  const search = searches.push(findsIn) - 1;
  return (program, key, sources) => {
    const log = logs.get(program);
    if (!log) return;
    keysOf(log, search).add(key);
    for (const { fileName } of sources()) log.sources.add(fileName);
  };
}

/** Registers a fact by how it is worked out, and returns the function that logs an answer. */
export function factLogger(
  answerTo: (model: Model, key: string) => unknown,
): (model: Model, key: string, answer: unknown) => void {
  const fact = facts.push(answerTo) - 1;
  return ({ program, settings, roots }, key, answer) => {
    const question: FactQuestion = [fact, key, settings, roots];
    logs.get(program)?.facts.set(JSON.stringify(question), JSON.stringify([answer]));
  };
}

/** Starts the log. It must come before any rule runs on the program. */
export function logLookUpsIn(program: ts.Program): void {
  logs.set(program, { searches: new Map(), sources: new Set(), facts: new Map() });
}

export function lookUpsIn(program: ts.Program): LookUps {
  const log = logs.get(program)!;
  return {
    searches: [...log.searches].map(([search, keys]) => [search, [...keys]]),
    sources: [...log.sources],
    facts: [...log.facts],
  };
}

/**
 * Whether the look-ups of an earlier program would give the same in this one, given that their sources are unchanged.
 * If so, they join this program's log, as the verdicts that rest on them live on.
 */
export function resumeLookUps(program: ts.Program, earlier: LookUps, changed: ts.SourceFile[]): boolean {
  // Searches read `parent`, which the binder sets.
  program.getTypeChecker();
  const findsMore = ([search, keys]: LookUps["searches"][number]): boolean =>
    changed.some((file) => keys.some((key) => searches[search]!(file, key)));
  const isAnsweredAlike = ([question, answer]: LookUps["facts"][number]): boolean => {
    const [fact, key, settings, roots] = JSON.parse(question) as FactQuestion;
    return JSON.stringify([facts[fact]!(modelOf(program, settings, roots), key)]) === answer;
  };
  if (earlier.searches.some(findsMore) || !earlier.facts.every(isAnsweredAlike)) return false;

  const log = logs.get(program)!;
  for (const [search, keys] of earlier.searches) for (const key of keys) keysOf(log, search).add(key);
  for (const source of earlier.sources) log.sources.add(source);
  return true;
}
