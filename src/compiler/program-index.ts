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

/** The same list as before an edit, while the same files are in it. */
const installedFilesOf = perModel((model): ts.SourceFile[] => {
  const files = projectFilesOf(model).filter(isInstalled);
  const known = files[0] && listsByFirstFile.get(files[0]);
  if (known?.length === files.length && known.every((file, index) => file === files[index])) return known;
  if (files[0]) listsByFirstFile.set(files[0], files);
  return files;
});

type Index<Item> = Map<string | undefined, Item[]>;

/** Asking every file this often costs about as much as joining their indexes. */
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
 * Looks a name up in what each file says of it. The files' indexes outlive edits, and so does the joined one of the
 * installed files. An editor asks about a few names after each edit, so the project's own are joined only for a whole run.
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
    // The project's own come first, and so are the ones that a message names.
    for (const index of [...state.own, state.installed]) index.get(name)?.forEach((item) => found.push(item));
    return found;
  });
}
