import type { BaseOf } from "../companion-types.js";
import { demand } from "../constraints/constraint.js";
import { createCompanion } from "../create-companion.js";
import type { Literal } from "../fact-types.js";
import { show } from "../show.js";

/** One of the given values, typed as their union. They are ordered as they are listed. */
export function literal<const Values extends readonly (Literal | null | undefined)[]>(
  ...values: Values
): BaseOf<Values[number]> {
  const isUsable = (value: unknown): boolean => Object(value) !== value && typeof value !== "symbol";
  demand(values.length > 0 && values.every(isUsable), "literal", values, "one or more primitives other than symbols");
  const ranks = new Map<unknown, number>(values.map((value, index) => [value, index]));
  return createCompanion("literal", {
    kind: "literal",
    values,
    constraints: [],
    message: `must be ${values.length > 1 ? "one of " : ""}${values.map(show).join(", ")}`,
    test: (value) => ranks.has(value),
    show,
    compare: (a, b) => Math.sign(ranks.get(a)! - ranks.get(b)!),
  });
}
