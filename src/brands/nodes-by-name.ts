import ts from "typescript";
import { perNode } from "./model.js";
import { bare, lastNameOf, nodesOf } from "./syntax.js";

// A file has many calls and accesses but few names, so a question about a name is asked once for each.

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function groupsWhere<Item, Key>(groups: Map<Key, Item[]>, test: (key: Key) => boolean): Item[] {
  const found: Item[] = [];
  groups.forEach((group, key) => {
    if (test(key)) for (const item of group) found.push(item);
  });
  return found;
}

const callsByName = perNode((file: ts.SourceFile) =>
  groupBy(nodesOf(file, ts.isCallExpression), (call) => lastNameOf(bare(call.expression)) ?? ""),
);

const accessesByName = perNode((file: ts.SourceFile) =>
  groupBy(nodesOf(file, ts.isPropertyAccessExpression), (access) => access.name.text),
);

/** The calls `name(…)` and `a.name(…)`. */
export function callsNamed(file: ts.SourceFile, name: RegExp): ts.CallExpression[] {
  return groupsWhere(callsByName(file), (key) => name.test(key));
}

/** The accesses `a.name` whose name passes a test, and every `a[key]`. */
export function accessesNamed(file: ts.SourceFile, test: (name: string) => boolean): ts.AccessExpression[] {
  return [...groupsWhere(accessesByName(file), test), ...nodesOf(file, ts.isElementAccessExpression)];
}
