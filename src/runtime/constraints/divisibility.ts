import type { Argument } from "../fact-types.js";
import { constraint, demand, type Constraint, type Test } from "./constraint.js";
import type { Numeric } from "./numbers.js";

const isWhole = (value: unknown): boolean => typeof value === "bigint" || Number.isInteger(value);

function dividesWhole(divisor: Numeric, value: Numeric): boolean {
  if (typeof divisor === "number" && typeof value === "number") return value % divisor === 0;
  return isWhole(value) && BigInt(value) % BigInt(divisor) === 0n;
}

/** The number as it is printed: `digits * 10 ** exponent`. */
export function toDecimal(value: Numeric): { digits: bigint; exponent: number } {
  const [mantissa = "", power = "0"] = String(value).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** Divides in decimal, because in binary 0.3 is no multiple of 0.1. */
function multipleOfFraction(divisor: number): Test<Numeric> {
  const step = toDecimal(divisor);
  const scale = Number(`1e${-step.exponent}`);
  const smallStep = Number(step.digits);
  return (value) => {
    if (typeof value === "number") {
      if (!Number.isFinite(value)) return false;
      const scaled = Math.round(value * scale);
      // Within these limits doubles are exact, and nothing is allocated.
      if (scale <= 1e22 && Math.abs(scaled) < 1e15) return scaled / scale === value && scaled % smallStep === 0;
    }
    const { digits, exponent } = toDecimal(value);
    return exponent >= step.exponent && (digits * 10n ** BigInt(exponent - step.exponent)) % step.digits === 0n;
  };
}

/** A whole multiple of the divisor. A fraction counts as written: 0.3 is a multiple of 0.1. */
export function multipleOf<Divisor extends Numeric>(
  divisor: Divisor,
): Constraint<Numeric, `multipleOf(${Argument<Divisor>})`> {
  const isUsable = (typeof divisor === "bigint" || Number.isFinite(divisor)) && Number(divisor) !== 0;
  demand(isUsable, "multipleOf", [divisor], "a finite divisor other than 0");
  const test: Test<Numeric> = isWhole(divisor)
    ? (value) => dividesWhole(divisor, value)
    : multipleOfFraction(divisor as number);
  return constraint("multipleOf", [divisor], `must be a multiple of ${divisor}`, test);
}

/** An integer, of either sign, that divides the given one. */
export function divisorOf<Multiple extends Numeric>(
  multiple: Multiple,
): Constraint<Numeric, `divisorOf(${Argument<Multiple>})`> {
  demand(isWhole(multiple), "divisorOf", [multiple], "an integer");
  const test: Test<Numeric> = (value) => isWhole(value) && Number(value) !== 0 && dividesWhole(value, multiple);
  return constraint("divisorOf", [multiple], `must be a divisor of ${multiple}`, test);
}

export const even: Constraint<Numeric, "even"> = /* @__PURE__ */ constraint("even", [], "must be even", (value) =>
  typeof value === "bigint" ? value % 2n === 0n : value % 2 === 0,
);

export const odd: Constraint<Numeric, "odd"> = /* @__PURE__ */ constraint("odd", [], "must be odd", (value) =>
  typeof value === "bigint" ? value % 2n !== 0n : Math.abs(value % 2) === 1,
);
