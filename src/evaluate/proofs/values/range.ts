import { grid, INTEGERS, joinGrids, meetGrids, modulo, type Grid } from "./grid.js";

export type Numeric = number | bigint;

/**
 * The finite numbers or the bigints from `lo` to `hi`, both included. A range of numbers that holds 0 holds -0 too.
 * An end of a bigint range is a bigint, or an infinity where there is no bound.
 */
export interface Range {
  readonly kind: "number" | "bigint";
  readonly lo: Numeric;
  readonly hi: Numeric;
  /** Present when every member is an integer. */
  readonly grid?: Grid | undefined;
}

export const FINITE: Range = { kind: "number", lo: -Number.MAX_VALUE, hi: Number.MAX_VALUE };
export const BIGINTS: Range = { kind: "bigint", lo: -Infinity, hi: Infinity, grid: INTEGERS };

export const integers = (lo: number, hi: number): Range => ({ kind: "number", lo, hi, grid: INTEGERS });

export const SAFE_INTEGERS = integers(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);

export const isNumeric = (value: unknown): value is Numeric => typeof value === "number" || typeof value === "bigint";
export const isFiniteNumeric = (value: Numeric): boolean => typeof value === "bigint" || Number.isFinite(value);
export const least = (...values: Numeric[]): Numeric => values.reduce((a, b) => (b < a ? b : a));
export const greatest = (...values: Numeric[]): Numeric => values.reduce((a, b) => (b > a ? b : a));
export const magnitude = ({ lo, hi }: Range): Numeric => greatest(-lo, hi);
export const isSafe = (range: Range): boolean => magnitude(range) <= Number.MAX_SAFE_INTEGER;

const bits = new DataView(new ArrayBuffer(8));

function nextDouble(value: number): number {
  if (value === 0) return Number.MIN_VALUE;
  if (value === Infinity) return value;
  bits.setFloat64(0, value);
  bits.setBigInt64(0, bits.getBigInt64(0) + (value > 0 ? 1n : -1n));
  return bits.getFloat64(0);
}

/** The least value of a kind that is above the bound, or equal to it unless `strict`. */
function firstFrom(kind: Range["kind"], bound: Numeric, strict: boolean): Numeric {
  if (!isFiniteNumeric(bound)) return bound;
  const near = kind === "number" ? Number(bound) : typeof bound === "bigint" ? bound : BigInt(Math.floor(bound));
  if (strict ? near > bound : near >= bound) return near;
  return typeof near === "bigint" ? near + 1n : nextDouble(near);
}

/** The least member of the grid from `lo` on. Beyond the safe integers a number cannot step along it. */
function snapUp(lo: Numeric, { step, offset }: Grid): Numeric {
  if (typeof lo === "number" && Math.abs(lo) > Number.MAX_SAFE_INTEGER) return lo;
  const start = typeof lo === "bigint" ? lo : BigInt(Math.ceil(lo));
  const first = start + modulo(offset - start, step);
  return typeof lo === "bigint" ? first : Number(first);
}

/** Moves each end inwards to the nearest integer on the grid. Undefined if the range becomes empty. */
export function tighten<R extends Range>(range: R): R | undefined {
  let { lo, hi } = range;
  if (range.grid?.step === 0n) {
    const only = range.kind === "bigint" ? range.grid.offset : Number(range.grid.offset);
    return lo <= only && only <= hi ? { ...range, lo: only, hi: only } : undefined;
  }
  if (range.grid) {
    lo = snapUp(lo, range.grid);
    hi = -snapUp(-hi, grid(range.grid.step, -range.grid.offset));
  }
  if (!(lo <= hi) || lo === Infinity || hi === -Infinity) return undefined;
  return { ...range, lo: lo === 0 ? 0 : lo, hi: hi === 0 ? 0 : hi };
}

export function above<R extends Range>(range: R, bound: Numeric, strict: boolean): R | undefined {
  return tighten({ ...range, lo: greatest(range.lo, firstFrom(range.kind, bound, strict)) });
}

export function below<R extends Range>(range: R, bound: Numeric, strict: boolean): R | undefined {
  return tighten({ ...range, hi: least(range.hi, -firstFrom(range.kind, -bound, strict)) });
}

export function within<R extends Range>(range: R, lo: Numeric, hi: Numeric): R | undefined {
  const rest = above(range, lo, false);
  return rest && below(rest, hi, false);
}

export function outside<R extends Range>(range: R, lo: Numeric, hi: Numeric): R[] {
  return [below(range, lo, true), above(range, hi, true)].filter((part) => part !== undefined);
}

/** The range's grid, which for a single integer is that integer alone. */
export function gridOf(range: Range): Grid | undefined {
  const { lo, hi } = range;
  return lo === hi && (typeof lo === "bigint" || Number.isInteger(lo)) ? grid(0n, BigInt(lo)) : range.grid;
}

export function onGrid<R extends Range>(range: R, wanted: Grid): R | undefined {
  const own = gridOf(range);
  const both = own ? meetGrids(own, wanted) : wanted;
  return both && tighten({ ...range, grid: both });
}

export function meetRanges<R extends Range>(a: R, b: Range): R | undefined {
  const rest = within(a, b.lo, b.hi);
  const wanted = gridOf(b);
  return rest && wanted ? onGrid(rest, wanted) : rest;
}

export function hull(a: Range, b: Range): Range {
  const [first, second] = [gridOf(a), gridOf(b)];
  const joined = first && second && joinGrids(first, second);
  return { kind: a.kind, lo: least(a.lo, b.lo), hi: greatest(a.hi, b.hi), grid: joined };
}

export function point(value: Numeric): Range {
  return { kind: typeof value === "bigint" ? "bigint" : "number", lo: value, hi: value };
}

/** Every member, with both zeros, or undefined when there are more than `limit`. */
export function membersOf(range: Range, limit: number): Numeric[] | undefined {
  const { lo, hi } = range;
  if (lo === hi) return lo === 0 ? [0, -0] : [lo];
  if (!range.grid || !isFiniteNumeric(lo) || !isFiniteNumeric(hi)) return undefined;
  if (range.kind === "number" && !isSafe(range)) return undefined;
  const { step } = range.grid;
  const count = Number((BigInt(hi) - BigInt(lo)) / step) + 1;
  if (count > limit) return undefined;
  const members = Array.from({ length: count }, (_, index) => BigInt(lo) + BigInt(index) * step);
  return range.kind === "bigint" ? members : members.flatMap((member) => (member === 0n ? [0, -0] : [Number(member)]));
}
