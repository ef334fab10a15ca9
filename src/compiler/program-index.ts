// The only ways in which a rule may look at the whole program. Each is logged for `check --cache`: see look-ups.ts.
import type ts from "typescript";
import { addToGroup } from "./groups.js";
import { factLogger, searchLogger } from "./look-ups.js";
import { perModel, perNode, type Model } from "./model.js";
import { isInstalled } from "./packages.js";

const filesByChecker = new WeakMap<ts.TypeChecker, ts.SourceFile[]>();

/** Every file but TypeScript's own library. */
function filesOf(program: ts.Program): ts.SourceFile[] {
  const checker = program.getTypeChecker();
  const files =
    filesByChecker.get(checker) ?? program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  filesByChecker.set(checker, files);
  return files;
}

const ownFilesOf = perModel((model): ts.SourceFile[] => filesOf(model.program).filter((file) => !isInstalled(file)));

const listsByFirstFile = new WeakMap<ts.SourceFile, ts.SourceFile[]>();

/** Returns the same array as before an edit if the files are unchanged, so that it can be a cache key. */
const installedFilesOf = perModel((model): ts.SourceFile[] => {
  const files = filesOf(model.program).filter(isInstalled);
  const known = files[0] && listsByFirstFile.get(files[0]);
  if (known?.length === files.length && known.every((file, index) => file === files[index])) return known;
  if (files[0]) listsByFirstFile.set(files[0], files);
  return files;
});

type Index<Item> = Map<string | undefined, Item[]>;

/** After this many look-ups, merging the files' indexes is cheaper than searching each of them. */
const LOOK_UPS_BEFORE_JOINING = 150;

function joined<Item>(indexes: Index<Item>[]): Index<Item> {
  const all: Index<Item> = new Map();
  for (const index of indexes) {
    index.forEach((items, name) => {
      for (const item of items) addToGroup(all, name, item);
    });
  }
  return all;
}

/**
 * Makes a program-wide look-up by name from a per-file index. Each file's index survives edits to other files, as does
 * the merged index of installed files. The project's own indexes are merged only once there have been many look-ups,
 * because an editor makes just a few after each edit.
 */
export function programIndex<Item extends ts.Node>(
  indexOf: (file: ts.SourceFile) => Index<Item>,
): (model: Model, name: string) => readonly Item[] {
  const cachedIndexOf = perNode(indexOf);
  const indexesOf = (files: readonly ts.SourceFile[]): Index<Item>[] =>
    files.map(cachedIndexOf).filter(({ size }) => size > 0);
  const joinedByList = new WeakMap<ts.SourceFile[], Index<Item>>();
  const log = searchLogger((file, name) => cachedIndexOf(file).has(name));
  const stateOf = perModel((model) => {
    const files = installedFilesOf(model);
    const installed = joinedByList.get(files) ?? joined(indexesOf(files));
    joinedByList.set(files, installed);
    return { installed, own: indexesOf(ownFilesOf(model)), lookUps: 0 };
  });
  return perModel((model, name: string) => {
    const state = stateOf(model);
    if (++state.lookUps === LOOK_UPS_BEFORE_JOINING) state.own = [joined(state.own)];
    const found: Item[] = [];
    // Messages name the first match, so the project's own files come before installed ones.
    for (const index of [...state.own, state.installed]) index.get(name)?.forEach((item) => found.push(item));
    log(model.program, name, () => found.map((item) => item.getSourceFile()));
    return found;
  });
}

/** Gathers what each file has for a key, going by that file's syntax alone. The result is not memoized. */
export function programSearch<Item>(
  findIn: (file: ts.SourceFile, key: string) => readonly Item[],
): (program: ts.Program, key?: string) => Item[] {
  const log = searchLogger((file, key) => findIn(file, key).length > 0);
  return (program, key = "") => {
    const sources: ts.SourceFile[] = [];
    const found = filesOf(program).flatMap((file) => {
      const items = findIn(file, key);
      if (items.length > 0) sources.push(file);
      return items;
    });
    log(program, key, () => sources);
    return found;
  };
}

/**
 * Memoizes an answer that is drawn from all the files, and is plain data. It suits a cheap question that many files
 * bear on but few edits change, as the cache asks it again after each edit and compares the answers.
 */
export function programFact<Key extends string, Answer>(
  compute: (model: Model, key: Key, files: readonly ts.SourceFile[]) => Answer,
): (model: Model, key: Key) => Answer {
  const log = factLogger((model, key) => answerTo(model, key as Key));
  const answerTo = perModel((model, key: Key): Answer => {
    const answer = compute(model, key, filesOf(model.program));
    log(model, key, answer);
    return answer;
  });
  return answerTo;
}
