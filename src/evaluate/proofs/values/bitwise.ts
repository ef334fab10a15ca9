import { calculate, combine, spanning, type Piece } from "./arithmetic.js";
import { grid, INTEGERS } from "./grid.js";
import { BIGINTS, integers, least, type Range } from "./range.js";
import { constant, isAll, type Value } from "./value.js";

export type BitwiseOperator = "&" | "|" | "^" | "<<" | ">>" | ">>>";

const OPERATIONS: Record<BitwiseOperator, (a: number, b: number) => number> = {
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

const [MIN_INT32, MAX_INT32, MAX_UINT32] = [-(2 ** 31), 2 ** 31 - 1, 2 ** 32 - 1];

type Ends = readonly [lo: number, hi: number];

/** What a piece becomes when an operator wraps it into 32 bits that start at `min`. */
function wrapped(piece: Piece, min: number): Ends {
  const [lo, hi] = [Math.trunc(Number(piece.lo)), Math.trunc(Number(piece.hi))];
  if (piece.exact) return min === 0 ? [lo >>> 0, lo >>> 0] : [lo | 0, lo | 0];
  return lo >= min && hi <= min + MAX_UINT32 ? [lo, hi] : [min, min + MAX_UINT32];
}

const allOnes = (value: number): number => 2 ** (32 - Math.clz32(value)) - 1;

function shifted(operator: BitwiseOperator, a: Piece, b: Piece): Value {
  const count = wrapped(b, 0);
  const counts = b.exact ? [count[0] & 31] : count[1] <= 31 ? count : [0, 31];
  const ends = wrapped(a, operator === ">>>" ? 0 : MIN_INT32);
  if (operator !== "<<") {
    return spanning(
      ends.flatMap((end) => counts.map((by) => OPERATIONS[operator](end, by))),
      INTEGERS,
    );
  }
  const results = ends.flatMap((end) => counts.map((by) => end * 2 ** by));
  const fits = results.every((result) => result >= MIN_INT32 && result <= MAX_INT32);
  return spanning(fits ? results : [MIN_INT32, MAX_INT32], grid(2n ** BigInt(Math.min(...counts)), 0n));
}

function onNumbers(operator: BitwiseOperator, a: Piece, b: Piece): Value {
  if (a.exact && b.exact) return [constant(OPERATIONS[operator](Number(a.lo), Number(b.lo)))];
  if (operator !== "&" && operator !== "|" && operator !== "^") return shifted(operator, a, b);
  const [first, second] = [wrapped(a, MIN_INT32), wrapped(b, MIN_INT32)];
  const masks = [first, second].filter(([lo]) => lo >= 0).map(([, hi]) => hi);
  if (operator === "&") return [masks.length > 0 ? integers(0, Math.min(...masks)) : integers(MIN_INT32, MAX_INT32)];
  if (second[0] === 0 && second[1] === 0) return spanning(first, INTEGERS);
  if (masks.length < 2) return [integers(MIN_INT32, MAX_INT32)];
  return [integers(operator === "|" ? Math.max(first[0], second[0]) : 0, allOnes(Math.max(...masks)))];
}

const MAX_BIGINT_SHIFT = 4096n;

function onBigints(operator: BitwiseOperator, a: Piece, b: Piece): Value {
  const isShift = operator === "<<" || operator === ">>";
  if (isShift && !(b.exact && b.lo >= 0 && b.lo <= MAX_BIGINT_SHIFT)) {
    return [a.lo >= 0 ? { ...BIGINTS, lo: 0n } : BIGINTS];
  }
  // JavaScript's operators work on bigints too, so the cast is only for the compiler.
  if (a.exact && b.exact) return [constant(OPERATIONS[operator](a.lo as number, b.lo as number))];
  if (operator === "<<" || (operator === ">>" && a.lo >= 0)) {
    return calculate(operator === "<<" ? "*" : "/", [a], [constant(2n ** BigInt(b.lo))], "counted") ?? [BIGINTS];
  }
  const masks = [a, b].filter(({ lo }) => lo >= 0).map(({ hi }) => hi);
  const natural: Range = { ...BIGINTS, lo: 0n };
  if (operator === "&" && masks.length > 0) return [{ ...natural, hi: least(...masks) }];
  return [masks.length === 2 ? natural : BIGINTS];
}

/** Undefined unless both sides are numbers or both are bigints. */
export function calculateBits(operator: BitwiseOperator, left: Value, right: Value): Value | undefined {
  const both = [...left, ...right];
  if (isAll(both, "number")) return combine(left, right, (a, b) => onNumbers(operator, a, b));
  if (!isAll(both, "bigint") || operator === ">>>") return undefined;
  return combine(left, right, (a, b) => onBigints(operator, a, b));
}

export function invertBits(value: Value): Value | undefined {
  if (isAll(value, "bigint")) return calculate("-", [constant(-1n)], value, "counted");
  const whole = calculateBits("|", value, [constant(0)]);
  return whole && calculate("-", [constant(-1)], whole, "counted");
}
