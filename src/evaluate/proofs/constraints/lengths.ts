import type { Condition } from "../../facts/condition.js";
import { withLength } from "../values/meet.js";
import { integers, outside } from "../values/range.js";
import { LENGTHS, type List, type Text, type Value } from "../values/value.js";

function boundsOf({ name, arguments: [count] }: Condition): [number, number] | undefined {
  if (name === "nonEmpty") return [1, Number.MAX_SAFE_INTEGER];
  if (typeof count !== "number") return undefined;
  if (name === "minLength") return [count, Number.MAX_SAFE_INTEGER];
  if (name === "maxLength") return [0, count];
  return name === "length" ? [count, count] : undefined;
}

/** Undefined for a constraint that is not about length. */
export function restrictLength(item: Text | List, leaf: Condition, holds: boolean): Value | undefined {
  const bounds = boundsOf(leaf);
  if (!bounds) return undefined;
  const ranges = holds ? [integers(...bounds)] : outside(LENGTHS, ...bounds);
  return ranges.flatMap((range) => withLength(item, range));
}
