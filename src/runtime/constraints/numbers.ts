import type { Argument } from "../fact-types.js";
import { constraint, demand, type Constraint, type Test } from "./constraint.js";

/** JavaScript compares a number with a bigint exactly, so either kind of bound suits either base. */
export type Numeric = number | bigint;

const isBound = (bound: unknown): boolean =>
  typeof bound === "bigint" || (typeof bound === "number" && bound === bound);

const bounded = (name: string, bound: Numeric, words: string, test: Test<Numeric>): Constraint<Numeric, never> => {
  demand(isBound(bound), name, [bound], "a number or a bigint");
  return constraint(name, [bound], `must be ${words} ${bound}`, test);
};

/** Greater than the bound. */
export const gt = <Bound extends Numeric>(bound: Bound): Constraint<Numeric, `gt(${Argument<Bound>})`> =>
  bounded("gt", bound, "greater than", (value) => value > bound);

/** At least the bound. */
export const gte = <Bound extends Numeric>(bound: Bound): Constraint<Numeric, `gte(${Argument<Bound>})`> =>
  bounded("gte", bound, "at least", (value) => value >= bound);

/** Less than the bound. */
export const lt = <Bound extends Numeric>(bound: Bound): Constraint<Numeric, `lt(${Argument<Bound>})`> =>
  bounded("lt", bound, "less than", (value) => value < bound);

/** At most the bound. */
export const lte = <Bound extends Numeric>(bound: Bound): Constraint<Numeric, `lte(${Argument<Bound>})`> =>
  bounded("lte", bound, "at most", (value) => value <= bound);

/** From `min` to `max`, both included. */
export const between = <Min extends Numeric, Max extends Numeric>(
  min: Min,
  max: Max,
): Constraint<Numeric, `between(${Argument<Min>}, ${Argument<Max>})`> => {
  if (!(min <= max)) throw new TypeError(`between(${min}, ${max}) needs min <= max`);
  return constraint(
    "between",
    [min, max],
    `must be between ${min} and ${max}`,
    (value) => value >= min && value <= max,
  );
};

/** A safe integer: at most 2 ** 53 - 1 away from zero. */
export const int: Constraint<number, "int"> = /* @__PURE__ */ constraint("int", [], "must be a safe integer", (value) =>
  Number.isSafeInteger(value),
);

/** Neither NaN nor an infinity. */
export const finite: Constraint<number, "finite"> = /* @__PURE__ */ constraint(
  "finite",
  [],
  "must be finite",
  (value) => Number.isFinite(value),
);
