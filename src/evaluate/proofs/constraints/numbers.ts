import { toConstraint } from "../../../runtime/parse-fact.js";
import type { Condition } from "../../facts/condition.js";
import { compared, gridded, without, type Order } from "../values/compare.js";
import { abs, grid, INTEGERS } from "../values/grid.js";
import { gridOf, isNumeric, outside, SAFE_INTEGERS, within, type Numeric } from "../values/range.js";
import { constant, type Span, type Value } from "../values/value.js";

const ORDERS = new Map<string, Order>([
  ["gt", ">"],
  ["gte", ">="],
  ["lt", "<"],
  ["lte", "<="],
]);

function between(span: Span, lo: Numeric, hi: Numeric, holds: boolean): Span[] {
  return holds ? [within(span, lo, hi) ?? []].flat() : outside(span, lo, hi);
}

const isWhole = (value: Numeric): boolean => typeof value === "bigint" || Number.isInteger(value);

export function spanWithout(span: Span, excluded: readonly unknown[]): Value {
  return excluded.reduce<Value>((rest, one) => rest.flatMap((item) => without(item, one)), [span]);
}

/** Undefined for a constraint that ranges cannot express. */
export function restrictSpan(span: Span, { name, arguments: list }: Condition, holds: boolean): Value | undefined {
  if (!list.every(isNumeric)) return undefined;
  const [first, second] = list;
  if (name === "finite" && span.kind === "number") return holds ? [span] : [];
  if (name === "even" || name === "odd") return gridded(span, grid(2n, name === "odd" ? 1n : 0n), holds);
  if (name === "int" && span.kind === "number") {
    const whole = between(span, SAFE_INTEGERS.lo, SAFE_INTEGERS.hi, true).flatMap((safe) =>
      gridded(safe, INTEGERS, holds),
    );
    return holds ? whole : [...whole, ...between(span, SAFE_INTEGERS.lo, SAFE_INTEGERS.hi, false)];
  }
  if (first === undefined) return undefined;
  const order = ORDERS.get(name);
  if (order) return compared([span], order, [constant(first)], holds);
  if (name === "between" && second !== undefined) return between(span, first, second, holds);
  if (name === "multipleOf" && isWhole(first) && Number(first) !== 0)
    return gridded(span, grid(BigInt(first), 0n), holds);
  // Every integer is a multiple of a fraction that divides 1.
  if (name === "multipleOf" && !holds && gridOf(span) && toConstraint({ name, arguments: list })?.test(1)) return [];
  return undefined;
}

/** The part of a span that may pass a constraint which ranges cannot express. */
export function boundedBy(span: Span, { name, arguments: [multiple] }: Condition): Span[] {
  if (name !== "divisorOf" || !isNumeric(multiple) || !isWhole(multiple) || Number(multiple) === 0) return [span];
  const limit = abs(BigInt(multiple));
  const sides = [...between(span, -limit, -1, true), ...between(span, 1, limit, true)];
  return sides.flatMap((side) => gridded(side, INTEGERS, true));
}
