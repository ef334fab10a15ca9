import { partsOf, type Condition } from "../../facts/condition.js";
import { withLength } from "../values/meet.js";
import { point } from "../values/range.js";
import { LENGTHS, type List, type Value } from "../values/value.js";

/** Keeps the part of a value for which a constraint holds, or the part for which it fails. restrict.ts passes it in. */
export type Restrict = (value: Value, condition: Condition, holds: boolean) => Value;

const MAX_INDEXES = 64;
const NOT_EMPTY = { ...LENGTHS, lo: 1 };

/** The first indexes at which there surely is an item. */
export const certainIndexesOf = ({ length }: List): number[] =>
  Array.from({ length: Math.min(Number(length.lo), MAX_INDEXES) }, (_, index) => index);

/** Keeps the arrays of which every item is kept. */
export function withEvery(list: List, keep: (items: Value) => Value): Value {
  if (certainIndexesOf(list).some((index) => keep(list.item(index)).length === 0)) return [];
  const kept: List = { ...list, item: (index) => keep(list.item(index)) };
  return kept.item().length === 0 ? withLength(kept, point(0)) : [kept];
}

export function restrictList(restrict: Restrict, list: List, leaf: Condition, holds: boolean): Value {
  const [part] = partsOf(leaf);
  if (!part) return [list];
  const keep = (items: Value): Value => restrict(items, part, holds);
  if (leaf.name === (holds ? "forAll" : "exists")) return withEvery(list, keep);
  if (leaf.name === "forAll" || leaf.name === "exists")
    return keep(list.item()).length > 0 ? withLength(list, NOT_EMPTY) : [];
  const end = leaf.name === "head" ? 0 : -1;
  const kept = keep(list.item(end));
  const filled =
    kept.length > 0
      ? withLength({ ...list, item: (index) => (index === end ? kept : list.item(index)) }, NOT_EMPTY)
      : [];
  return holds ? filled : [...filled, ...withLength(list, point(0))];
}
