/** The integers `offset + k * step`. A step of zero leaves the offset alone. */
export interface Grid {
  readonly step: bigint;
  readonly offset: bigint;
}

export const INTEGERS: Grid = { step: 1n, offset: 0n };

export const abs = (value: bigint): bigint => (value < 0n ? -value : value);

/** The remainder that is never negative. */
export const modulo = (value: bigint, step: bigint): bigint => ((value % step) + step) % step;

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export function grid(step: bigint, offset: bigint): Grid {
  return { step: abs(step), offset: step === 0n ? offset : modulo(offset, abs(step)) };
}

function isOnGrid(value: bigint, { step, offset }: Grid): boolean {
  return step === 0n ? value === offset : modulo(value, step) === offset;
}

const includesGrid = (outer: Grid, inner: Grid): boolean =>
  isOnGrid(inner.offset, outer) && isOnGrid(inner.step, grid(outer.step, 0n));

export const addGrids = (a: Grid, b: Grid): Grid => grid(gcd(a.step, b.step), a.offset + b.offset);

export const multiplyGrids = (a: Grid, b: Grid): Grid =>
  grid(gcd(a.step * b.step, gcd(a.step * b.offset, b.step * a.offset)), a.offset * b.offset);

/** A remainder differs from its dividend by a multiple of the divisor. */
export const remainderGrid = (a: Grid, b: Grid): Grid => grid(gcd(a.step, gcd(b.step, b.offset)), a.offset);

export const joinGrids = (a: Grid, b: Grid): Grid => grid(gcd(gcd(a.step, b.step), a.offset - b.offset), a.offset);

/** The integers on both grids, by the Chinese remainder theorem, or undefined when there are none. */
export function meetGrids(a: Grid, b: Grid): Grid | undefined {
  if (includesGrid(a, b)) return b;
  if (includesGrid(b, a)) return a;
  if (a.step === 0n || b.step === 0n) return undefined;
  let [divisor, rest, factor, nextFactor] = [a.step, b.step, 1n, 0n];
  while (rest !== 0n) {
    const quotient = divisor / rest;
    [divisor, rest] = [rest, divisor - quotient * rest];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  const gap = b.offset - a.offset;
  if (gap % divisor !== 0n) return undefined;
  return grid((a.step / divisor) * b.step, a.offset + a.step * factor * (gap / divisor));
}
