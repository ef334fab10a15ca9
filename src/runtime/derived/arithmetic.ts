import { soleKindOf } from "../bases/members.js";
import type { Schema } from "../companion-types.js";
import type { Numeric } from "../constraints/numbers.js";
import { definitionOf } from "../definition.js";

/** Each member checks its result, and throws a `RefinementError` if that is not of the type. */
export interface Arithmetic<Value, Factor> {
  readonly add: (a: Value, b: Value) => Value;
  readonly subtract: (a: Value, b: Value) => Value;
  readonly scale: (value: Value, factor: Factor) => Value;
  /** Only the total is checked. The total of no values is zero. */
  readonly sum: (values: Iterable<Value>) => Value;
}

/** Arithmetic that stays within a type of numbers or of bigints. */
export function arithmetic<Input extends Numeric, Output>(
  companion: Schema<Input, Output> & { readonly parse: (value: unknown) => unknown },
): Arithmetic<Output, Input> {
  const kind = soleKindOf(definitionOf(companion));
  if (kind !== "number" && kind !== "bigint") throw new TypeError("arithmetic: expected a type of numbers or bigints");
  const { parse } = companion;
  // Written for numbers, but the operators suit bigints too.
  const operations: Arithmetic<number, number> = {
    add: (a, b) => parse(a + b) as number,
    subtract: (a, b) => parse(a - b) as number,
    scale: (value, factor) => parse(value * factor) as number,
    sum(values) {
      const all = [...values];
      if (kind === "number" && !all.every(Number.isSafeInteger)) return parse(all.reduce((a, b) => a + b, 0)) as number;
      // Integers are added exactly, since a subtotal may leave the safe range and come back rounded.
      const total = all.reduce((subtotal, value) => subtotal + BigInt(value), 0n);
      return parse(kind === "number" ? Number(total) : total) as number;
    },
  };
  return operations as unknown as Arithmetic<Output, Input>;
}
