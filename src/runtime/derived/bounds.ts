import { constrained, soleKindOf } from "../bases/members.js";
import { compareValues } from "../bases/primitives.js";
import type { Schema } from "../companion-types.js";
import type { Numeric } from "../constraints/numbers.js";
import { definitionOf, testOf, type Definition } from "../definition.js";
import { horizonOf, landmarksOf, leavesOf } from "./landmarks.js";

/** The least and the greatest valid value. */
export interface Bounds<Value> {
  readonly min: Value;
  readonly max: Value;
}

/** The ends of a type's values. Where a type of bigints has no end, an infinity stands in. */
function endsOf(definition: Definition): Numeric[] {
  const { kind, values, members, constraints } = definition;
  if (values) return values.filter((value) => !Number.isNaN(value) && testOf(definition)(value)) as Numeric[];
  if (members) return members.flatMap((member) => endsOf(constrained(member, constraints)));
  if (leavesOf(constraints).some(({ name }) => name === "check")) {
    throw new TypeError("bounds: cannot tell where the values of a type with a check end");
  }
  const far = kind === "bigint" ? horizonOf(definition) / 2n : Infinity;
  return landmarksOf(definition).map((value) => (value > far ? Infinity : value < -far ? -Infinity : value));
}

/** The least and the greatest valid value. A type of bigints may have no end, which is then `undefined`. */
export function bounds<Input extends Numeric, Output>(
  companion: Schema<Input, Output>,
): Bounds<Input extends bigint ? Output | undefined : Output> {
  const definition = definitionOf(companion);
  const kind = soleKindOf(definition);
  if (kind !== "number" && kind !== "bigint") throw new TypeError("bounds: expected a type of numbers or bigints");
  const ends = endsOf(definition).sort(compareValues);
  if (ends.length === 0) throw new TypeError("bounds: found no valid value");
  const [min, max] = [ends[0], ends.at(-1)].map((end) => (testOf(definition)(end) ? end : undefined));
  return { min, max } as Bounds<never>;
}
