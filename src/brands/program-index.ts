import type ts from "typescript";
import { addToGroup } from "./groups.js";
import { perModel, perNode, type Model } from "./model.js";

/** Every file but TypeScript's own library. */
export const projectFilesOf = perModel(({ program }): ts.SourceFile[] =>
  program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file)),
);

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
 * Looks a name up in what each file says of it. The files' indexes outlive edits. An editor asks about a few names after
 * each, so they are joined only for a whole run.
 */
export function programIndex<Item>(
  indexOf: (file: ts.SourceFile) => Index<Item>,
): (model: Model, name: string) => readonly Item[] {
  const cachedIndexOf = perNode(indexOf);
  const stateOf = perModel((model) => ({
    indexes: projectFilesOf(model)
      .map(cachedIndexOf)
      .filter(({ size }) => size > 0),
    lookUps: 0,
  }));
  return perModel((model, name: string) => {
    const state = stateOf(model);
    if (++state.lookUps === LOOK_UPS_BEFORE_JOINING) state.indexes = [joined(state.indexes)];
    const found: Item[] = [];
    for (const index of state.indexes) index.get(name)?.forEach((item) => found.push(item));
    return found;
  });
}
