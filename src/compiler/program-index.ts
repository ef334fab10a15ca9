import type ts from "typescript";
import { addToGroup } from "./groups.js";
import { perModel, perNode, type Model } from "./model.js";
import { isInstalled } from "./packages.js";

/** Every file but TypeScript's own library. */
export const projectFilesOf = perModel(({ program }): ts.SourceFile[] =>
  program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file)),
);

export const ownFilesOf = perModel((model): ts.SourceFile[] =>
  projectFilesOf(model).filter((file) => !isInstalled(file)),
);

const listsByFirstFile = new WeakMap<ts.SourceFile, ts.SourceFile[]>();

/** Returns the same array as before an edit if the files are unchanged, so that it can be a cache key. */
const installedFilesOf = perModel((model): ts.SourceFile[] => {
  const files = projectFilesOf(model).filter(isInstalled);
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
export function programIndex<Item>(
  indexOf: (file: ts.SourceFile) => Index<Item>,
): (model: Model, name: string) => readonly Item[] {
  const cachedIndexOf = perNode(indexOf);
  const indexesOf = (files: readonly ts.SourceFile[]): Index<Item>[] =>
    files.map(cachedIndexOf).filter(({ size }) => size > 0);
  const joinedByList = new WeakMap<ts.SourceFile[], Index<Item>>();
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
    return found;
  });
}
