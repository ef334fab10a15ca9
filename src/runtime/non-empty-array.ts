import { array } from "./bases/array.js";
import { attempt } from "./bases/parts.js";
import { compareStructures, firstDifference } from "./bases/structure.js";
import type { CompanionTypes, ParseResult, Schema, StandardProps } from "./companion-types.js";
import type { Constraint } from "./constraints/constraint.js";
import { nonEmpty } from "./constraints/lengths.js";
import { createCompanion } from "./create-companion.js";
import { definitionOf } from "./definition.js";
import type { Facts } from "./markers.js";
import { show } from "./show.js";

/** A read-only array with a first item. */
export type NonEmptyArray<Item = unknown> = readonly [Item, ...Item[]] & Facts<"nonEmpty">;

/** A companion whose members keep the item type of what they are given. */
export interface NonEmptyArrayCompanion {
  <Item>(value: readonly Item[]): NonEmptyArray<Item>;
  readonly "~newtype/companion": CompanionTypes<"NonEmptyArray", readonly unknown[], NonEmptyArray>;
  readonly "~standard": StandardProps<readonly unknown[], NonEmptyArray>;
  readonly name: "NonEmptyArray";
  is<Item>(this: void, value: readonly Item[]): value is NonEmptyArray<Item>;
  is(this: void, value: unknown): value is NonEmptyArray;
  parse<Item>(this: void, value: readonly Item[]): NonEmptyArray<Item>;
  parse(this: void, value: unknown): NonEmptyArray;
  safeParse<Item>(this: void, value: readonly Item[]): ParseResult<NonEmptyArray<Item>>;
  safeParse(this: void, value: unknown): ParseResult<NonEmptyArray>;
  readonly from: <Item>(value: readonly Item[]) => NonEmptyArray<Item> | undefined;
  readonly assume: <Item>(value: readonly Item[]) => NonEmptyArray<Item>;
  readonly unwrap: <Item>(value: NonEmptyArray<Item>) => readonly Item[];
  readonly map: <Item, Changed>(
    value: NonEmptyArray<Item>,
    change: (value: readonly Item[]) => readonly Changed[],
  ) => NonEmptyArray<Changed>;
  readonly equals: <Item>(a: NonEmptyArray<Item>, b: NonEmptyArray<Item>) => boolean;
  readonly compare: <Item>(a: NonEmptyArray<Item>, b: NonEmptyArray<Item>) => number;
  readonly min: <Item>(a: NonEmptyArray<Item>, b: NonEmptyArray<Item>) => NonEmptyArray<Item>;
  readonly max: <Item>(a: NonEmptyArray<Item>, b: NonEmptyArray<Item>) => NonEmptyArray<Item>;
}

function createNonEmptyArray(): NonEmptyArrayCompanion {
  const anything = createCompanion<Schema>("unknown", {
    kind: "unknown",
    constraints: [],
    message: "",
    test: () => true,
    show,
    compare: compareStructures,
    equals: (a, b) => !firstDifference(a, b),
  });
  return createCompanion("NonEmptyArray", {
    ...definitionOf(array(anything)),
    test: (value) => Array.isArray(value),
    // Nothing is known of the items, so any of them may be a secret.
    show: (value) =>
      attempt(() => (Array.isArray(value) ? `an array of length ${value.length}` : undefined)) ?? show(value),
    constraints: [nonEmpty as Constraint<unknown>],
  });
}

export const NonEmptyArray: NonEmptyArrayCompanion = /* @__PURE__ */ createNonEmptyArray();
