import { addGrids, grid, INTEGERS, multiplyGrids, remainderGrid, type Grid } from "./grid.js";
import {
  above,
  below,
  BIGINTS,
  FINITE,
  greatest,
  gridOf,
  isFiniteNumeric,
  isSafe,
  least,
  magnitude,
  tighten,
  within,
  type Numeric,
  type Range,
} from "./range.js";
import { coarsen, constant, isAll, isSpan, join, type Case, type Value } from "./value.js";

/**
 * "ignored" takes it that no result leaves the safe integers, becomes infinite or shrinks to zero merely because
 * numbers have limited size. That may prove a call, which still checks, but must never refute one.
 */
export type Overflow = "ignored" | "counted";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "**";

/** A range, or one constant, which unlike a range may be NaN, infinite or one zero without the other. */
export interface Piece extends Range {
  readonly exact?: true;
}

const exactly = (value: Numeric): Piece => ({
  kind: typeof value === "bigint" ? "bigint" : "number",
  lo: value,
  hi: value,
  exact: true,
});

/** Splits numeric cases at zero, as most operations are monotonic on each side of it. */
function piecesOf(item: Case): Piece[] {
  if (item.kind === "constant") return [exactly(item.value as Numeric)];
  if (!isSpan(item)) return [];
  const zeros = item.kind === "bigint" ? [0n] : [0, -0];
  const sides = [below(item, 0, true), above(item, 0, true)].filter((side) => side !== undefined);
  return within(item, 0, 0) ? [...sides, ...zeros.map(exactly)] : sides;
}

const MAX_PAIRS = 400;

/** Applies an operation to each pair of pieces. */
export function combine(left: Value, right: Value, operate: (a: Piece, b: Piece) => Value): Value {
  if (left.length * right.length > MAX_PAIRS) [left, right] = [coarsen(left), coarsen(right)];
  const results = left.flatMap((a) =>
    right.flatMap((b) => {
      const result = piecesOf(a).flatMap((first) => piecesOf(b).flatMap((second) => operate(first, second)));
      const [only] = result;
      if (a.kind !== "constant" || b.kind !== "constant" || only?.kind !== "constant") return result;
      // Two lists of constants may go together in ways that the types do not show.
      const listed = right.length === 1 && left.length > 1 ? a.listed : left.length === 1 ? b.listed : undefined;
      return [constant(only.value, listed)];
    }),
  );
  return join(results);
}

/** The numbers between the least and the greatest of some results, which may be infinite but not NaN. */
export function spanning(results: readonly number[], onto?: Grid): Value {
  const [lo, hi] = [Math.min(...results), Math.max(...results)];
  const range = within({ ...FINITE, grid: onto }, lo, hi);
  const infinities = [lo, hi].filter((end) => !Number.isFinite(end)).map((end) => constant(end));
  return range ? [range, ...infinities] : infinities;
}

const OPERATIONS: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
};

const cornersOf = (a: Range, b: Range): [Numeric, Numeric][] => [
  [a.lo, b.lo],
  [a.lo, b.hi],
  [a.hi, b.lo],
  [a.hi, b.hi],
];

function resultGrid(operator: ArithmeticOperator, a: Range, b: Range): Grid | undefined {
  const [first, second] = [gridOf(a), gridOf(b)];
  if (!first || !second) return undefined;
  switch (operator) {
    case "+":
      return addGrids(first, second);
    case "-":
      return addGrids(first, grid(second.step, -second.offset));
    case "*":
      return multiplyGrids(first, second);
    case "%":
      return remainderGrid(first, second);
    case "**":
      return b.lo >= 0 ? INTEGERS : undefined;
    case "/": {
      const divisor = second.offset;
      const divides = second.step === 0n && divisor !== 0n && first.step % divisor === 0n;
      if (divides && first.offset % divisor === 0n) return grid(first.step / divisor, first.offset / divisor);
      return a.kind === "bigint" ? INTEGERS : undefined;
    }
  }
}

/** For finite operands and a divisor other than zero. The result has the dividend's sign. */
function remainder(a: Range, b: Range): Value {
  const divisor = magnitude(b);
  const smallest = b.lo > 0 ? b.lo : -b.hi;
  if (magnitude(a) < smallest) return [{ kind: a.kind, lo: a.lo, hi: a.hi, grid: a.grid }];
  const zero = a.kind === "bigint" ? 0n : 0;
  const all = { kind: a.kind, lo: least(a.lo, zero), hi: greatest(a.hi, zero), grid: resultGrid("%", a, b) };
  const smaller = below(all, divisor, true);
  const result = smaller && above(smaller, -divisor, true);
  return result ? [result] : [];
}

/** Clamps a result to where it would lie without overflow or underflow, unless that would leave nothing. */
function withoutOverflow(results: number[], operator: ArithmeticOperator, a: Range, b: Range): number[] {
  const isZeroFree =
    operator === "**" ? a.lo !== 0 : (operator === "*" || operator === "/") && a.lo !== 0 && b.lo !== 0;

  const nonZero = isZeroFree
    ? results.map((result) => result || (Object.is(result, -0) ? -1 : 1) * Number.MIN_VALUE)
    : results;
  const limit = isSafe(a) && isSafe(b) ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  if (Math.min(...results) > limit || Math.max(...results) < -limit) return nonZero;
  return nonZero.map((result) => Math.max(-limit, Math.min(limit, result)));
}

/** Undefined where a negative base may meet a fraction. */
function powerResults(a: Piece, b: Piece): number[] | undefined {
  const sizes = cornersOf(a, b).map(([base, exponent]) => Math.abs(Number(base)) ** Number(exponent));
  if (a.lo > 0 || Object.is(a.lo, 0)) return sizes;
  const exponents = gridOf(b);
  if (!exponents) return undefined;
  const negated = sizes.map((size) => -size);
  if (exponents.step % 2n !== 0n) return [...sizes, ...negated];
  return exponents.offset % 2n === 0n ? sizes : negated;
}

function onNumbers(operator: ArithmeticOperator, a: Piece, b: Piece, overflow: Overflow): Value {
  let results = cornersOf(a, b).map(([first, second]) => OPERATIONS[operator](first as number, second as number));
  if (a.exact && b.exact) return [constant(results[0])];
  const isFinite = isFiniteNumeric(a.lo) && isFiniteNumeric(b.lo);
  if (operator === "**") {
    const powers = isFinite ? powerResults(a, b) : undefined;
    if (!powers) return [...spanning([a.lo >= 0 && !Object.is(a.lo, -0) ? 0 : -Infinity, Infinity]), constant(NaN)];
    results = powers;
  }
  if (results.some(Number.isNaN)) return [constant(NaN)];
  if (operator === "%") return a.lo === 0 ? [constant(a.lo)] : remainder(a, b);
  const isPole = (operator === "/" && b.lo === 0) || (operator === "**" && a.lo === 0);
  if (overflow === "ignored" && isFinite && !isPole) results = withoutOverflow(results, operator, a, b);
  const onto = isFinite ? resultGrid(operator, a, b) : undefined;
  // Rounding beyond the safe integers keeps a number whole, but not its remainders.
  const isRounded = results.some((result) => Math.abs(result) > Number.MAX_SAFE_INTEGER);
  return spanning(results, onto && isRounded ? INTEGERS : onto);
}

const MAX_BIGINT_BITS = 4096;
const bitsOf = (value: Numeric): number => (typeof value === "bigint" ? value.toString(2).length : Infinity);

/** The result for one pair of bigint bounds, where an infinity stands for "no bound". */
function bigintCorner(operator: ArithmeticOperator, a: Numeric, b: Numeric): Numeric {
  // JavaScript's operators work on bigints too, so the cast is only for the compiler.
  if (typeof a === "bigint" && typeof b === "bigint") return OPERATIONS[operator](a as never, b as never);
  const rough = (end: Numeric): number => (typeof end === "number" ? end : Math.sign(Number(end)));
  const result = OPERATIONS[operator](rough(a), rough(b));
  return Number.isFinite(result) ? 0n : result;
}

function onBigints(operator: ArithmeticOperator, a: Piece, b: Piece): Value {
  // These operations throw, so no value reaches the constraint.
  if (operator === "**" ? b.lo < 0 : (operator === "/" || operator === "%") && b.lo === 0n) return [];
  const size = operator === "**" ? bitsOf(magnitude(a)) * Number(b.hi) : 0;
  const isHuge = [a.lo, a.hi, b.lo, b.hi].some((end) => isFiniteNumeric(end) && bitsOf(end) > MAX_BIGINT_BITS);
  if (isHuge) return [BIGINTS];
  if (a.exact && b.exact && size <= MAX_BIGINT_BITS) return [constant(bigintCorner(operator, a.lo, b.lo))];
  if (operator === "%") return remainder(a, b);
  if (operator === "**") {
    if (a.lo < 0) return [BIGINTS];
    const hi = size <= MAX_BIGINT_BITS ? bigintCorner(operator, a.hi, b.hi) : Infinity;
    return [{ ...BIGINTS, lo: a.lo > 0 ? 1n : 0n, hi: greatest(hi, 1n) }];
  }
  // Two infinite bounds can be skipped, since the other pairs of bounds already give the extremes.
  const ends = cornersOf(a, b)
    .map(([first, second]) => bigintCorner(operator, first, second))
    .filter((end) => !Number.isNaN(end));
  const range = tighten({ ...BIGINTS, lo: least(...ends), hi: greatest(...ends), grid: resultGrid(operator, a, b) });
  return range ? [range] : [];
}

/** Undefined unless both sides are numbers or both are bigints. */
export function calculate(
  operator: ArithmeticOperator,
  left: Value,
  right: Value,
  overflow: Overflow,
): Value | undefined {
  const both = [...left, ...right];
  if (isAll(both, "number")) return combine(left, right, (a, b) => onNumbers(operator, a, b, overflow));
  return isAll(both, "bigint") ? combine(left, right, (a, b) => onBigints(operator, a, b)) : undefined;
}

export function negate(value: Value): Value | undefined {
  return calculate("*", value, [constant(isAll(value, "bigint") ? -1n : -1)], "counted");
}
