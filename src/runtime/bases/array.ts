import type { Base, Schema } from "../companion-types.js";
import { createCompanion } from "../create-companion.js";
import { definitionOf, testOf, type Definition } from "../definition.js";
import type { Issue } from "../refinement-error.js";
import { areEqual, attempt, issuesAt, showContainer } from "./parts.js";

type Items = readonly unknown[];

// `new Array(2 ** 32 - 1)` costs nothing to make, and an issue for each of its holes would exhaust memory.
const MAX_HOLES = 100;
// More than fit in a message.
const MAX_SHOWN = 30;

function issuesOfItems(whole: Definition, item: Definition, items: Items): Issue[] | undefined {
  const isItem = testOf(item);
  const issues: Issue[] = [];
  for (let index = 0, holes = 0; index < items.length && holes < MAX_HOLES; index++) {
    if (!(index in items)) holes++;
    if (attempt(() => isItem(items[index]))) continue;
    for (const issue of issuesAt(whole, index, item, () => items[index])) issues.push(issue);
  }
  return issues.length > 0 ? issues : undefined;
}

function compareItems(item: Definition, a: Items, b: Items): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = item.compare(a[index], b[index]);
    if (order !== 0) return order;
  }
  return Math.sign(a.length - b.length);
}

/** A read-only array whose every item is of the given type. A hole counts as `undefined`. */
export function array<Item>(of: Schema<unknown, Item>): Base<readonly Item[]> {
  const item = definitionOf(of);
  const isItem = testOf(item);
  const holdsSecret = item.holdsSecret === true;
  return createCompanion("array", {
    kind: "array",
    item,
    holdsSecret,
    constraints: [],
    message: "must be an array",
    test(value) {
      if (!Array.isArray(value)) return false;
      for (let index = 0; index < value.length; index++) if (!isItem(value[index])) return false;
      return true;
    },
    issuesInside(value) {
      return attempt(() => (Array.isArray(value) ? issuesOfItems(this, item, value) : undefined));
    },
    show: showContainer(holdsSecret, (value) =>
      Array.isArray(value) ? `[${value.slice(0, MAX_SHOWN).map(item.show).join(", ")}]` : undefined,
    ),
    compare: (a, b) => compareItems(item, a as Items, b as Items),
    equals: (a, b) =>
      (a as Items).length === (b as Items).length &&
      (a as Items).every((value, index) => areEqual(item, value, (b as Items)[index])),
  });
}
