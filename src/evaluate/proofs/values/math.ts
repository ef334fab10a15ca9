import { calculate, combine, spanning, type Overflow, type Piece } from "./arithmetic.js";
import { calculateBits } from "./bitwise.js";
import { grid, INTEGERS, joinGrids } from "./grid.js";
import { below, FINITE, gridOf, integers, SAFE_INTEGERS, within } from "./range.js";
import { constant, isAll, isNaNCase, type Value } from "./value.js";

type Unary = (value: number) => number;

/** For a function that only rises, or only falls, on each side of zero, and gives NaN below `from`. */
function monotonic(operate: Unary, { whole = false, from = -Infinity } = {}) {
  return (piece: Piece): Value => {
    if (piece.exact) return [constant(operate(Number(piece.lo)))];
    const defined = within(piece, from, Infinity);
    const results = defined ? [operate(Number(defined.lo)), operate(Number(defined.hi))] : [];
    const numbers = defined ? spanning(results, whole ? INTEGERS : undefined) : [];
    return piece.lo < from ? [...numbers, constant(NaN)] : numbers;
  };
}

function rounding(operate: Unary) {
  return (piece: Piece, overflow: Overflow): Value => {
    const fitting = overflow === "ignored" && !piece.exact && within(piece, SAFE_INTEGERS.lo, SAFE_INTEGERS.hi);
    return piece.grid ? [fitting || piece] : monotonic(operate, { whole: true })(fitting || piece);
  };
}

function bounded(operate: Unary, limit: number) {
  return (piece: Piece): Value => (piece.exact ? [constant(operate(Number(piece.lo)))] : spanning([-limit, limit]));
}

function absolute(piece: Piece): Value {
  if (piece.exact) return [constant(Math.abs(Number(piece.lo)))];
  if (piece.lo > 0) return [piece];
  return spanning([-Number(piece.lo), -Number(piece.hi)], piece.grid && grid(piece.grid.step, -piece.grid.offset));
}

const UNARY = new Map<string, (piece: Piece, overflow: Overflow) => Value>([
  ["exp", exponential],
  ["abs", absolute],
  ["floor", rounding(Math.floor)],
  ["ceil", rounding(Math.ceil)],
  ["round", rounding(Math.round)],
  ["trunc", rounding(Math.trunc)],
  ["sign", monotonic(Math.sign, { whole: true })],
  ["fround", monotonic(Math.fround)],
  ["sqrt", monotonic(Math.sqrt, { from: 0 })],
  ["cbrt", monotonic(Math.cbrt)],
  ["log", monotonic(Math.log, { from: 0 })],
  ["log2", monotonic(Math.log2, { from: 0 })],
  ["log10", monotonic(Math.log10, { from: 0 })],
  ["log1p", monotonic(Math.log1p, { from: -1 })],
  ["atan", monotonic(Math.atan)],
  ["tanh", monotonic(Math.tanh)],
  ["sin", bounded(Math.sin, 1)],
  ["cos", bounded(Math.cos, 1)],
  ["clz32", (piece) => [piece.exact ? constant(Math.clz32(Number(piece.lo))) : integers(0, 32)]],
]);

function extreme(name: "min" | "max", a: Piece, b: Piece): Value {
  const ends = [Math[name](Number(a.lo), Number(b.lo)), Math[name](Number(a.hi), Number(b.hi))];
  if ((a.exact && b.exact) || ends.some(Number.isNaN)) return [constant(ends[0])];
  const winner = a.hi < b.lo ? (name === "min" ? a : b) : b.hi < a.lo ? (name === "min" ? b : a) : undefined;
  if (winner) return [winner.exact ? constant(winner.lo) : winner];
  const [first, second] = [gridOf(a), gridOf(b)];
  return spanning(ends, first && second && joinGrids(first, second));
}

function exponential(piece: Piece, overflow: Overflow): Value {
  if (piece.exact || overflow === "counted") return monotonic(Math.exp)(piece);
  return monotonic((value) => Math.min(Math.max(Math.exp(value), Number.MIN_VALUE), Number.MAX_VALUE))(piece);
}

function hypotenuse(sides: readonly Value[], overflow: Overflow): Value {
  const cases = sides.flat();
  const mayBeInfinite = cases.some((item) => item.kind === "constant" && Math.abs(Number(item.value)) === Infinity);
  const limit = mayBeInfinite || overflow === "counted" ? Infinity : Number.MAX_VALUE;
  return [...spanning([0, limit]), ...cases.filter(isNaNCase).map(() => constant(NaN))];
}

/** The result of `Math[name](...args)`, or undefined for a function or an argument that is not followed. */
export function callMath(name: string, args: readonly Value[], overflow: Overflow): Value | undefined {
  if (!args.every((value) => isAll(value, "number"))) return undefined;
  if (name === "random") return [below({ ...FINITE, lo: 0 }, 1, true) ?? FINITE];
  const [first, second] = args;
  if (!first) return undefined;
  switch (name) {
    case "min":
    case "max":
      return args.reduce((left, right) => combine(left, right, (a, b) => extreme(name, a, b)));
    case "pow":
      return second && calculate("**", first, second, overflow);
    case "imul":
      return calculateBits("|", [FINITE], [constant(0)]);

    case "hypot":
      return hypotenuse(args, overflow);
  }
  const operate = UNARY.get(name);
  return operate && combine(first, [constant(0)], (piece) => operate(piece, overflow));
}
