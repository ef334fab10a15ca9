export function addToGroup<Item, Key>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addToGroup(groups, keyOf(item), item);
  return groups;
}

export function groupsWhere<Item, Key>(groups: Map<Key, Item[]>, test: (key: Key) => boolean): Item[] {
  const found: Item[] = [];
  groups.forEach((group, key) => {
    if (test(key)) for (const item of group) found.push(item);
  });
  return found;
}
