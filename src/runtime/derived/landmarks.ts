// Finds the valid numbers that lie next to the places where a type's constraints change their answer.
import { compareValues } from "../bases/primitives.js";
import type { Constraint } from "../constraints/constraint.js";
import { toDecimal } from "../constraints/divisibility.js";
import type { Numeric } from "../constraints/numbers.js";
import { testOf, type Definition } from "../definition.js";

/** The distance between multiples: `digits * 10 ** exponent`. */
export type Step = ReturnType<typeof toDecimal>;

/** How many neighbours of a place are tried on either side. */
const REACH = 16;
const MAX_STEPS = 32;
const MAX_DIVISOR = 2n ** 20n;

const isFiniteNumeric = (value: unknown): value is Numeric => typeof value === "bigint" || Number.isFinite(value);
const magnitudeOf = (value: bigint): bigint => (value < 0n ? -value : value);
const commonDivisor = (a: bigint, b: bigint): bigint => (b === 0n ? magnitudeOf(a) : commonDivisor(b, a % b));
const digitsAt = ({ digits, exponent }: Step, at: number): bigint => digits * 10n ** BigInt(exponent - at);

/** The constraints that hold no other, at any depth. */
export const leavesOf = (constraints: readonly Constraint<never>[]): Constraint<never>[] =>
  constraints.flatMap((one) => {
    const parts = one.args.filter((part) => Array.isArray((part as Constraint<never> | undefined)?.args));
    return parts.length > 0 ? leavesOf(parts as Constraint<never>[]) : one;
  });

function commonMultiple(a: Step, b: Step): Step {
  const exponent = Math.min(a.exponent, b.exponent);
  const [x, y] = [digitsAt(a, exponent), digitsAt(b, exponent)];
  return { digits: magnitudeOf(x * y) / commonDivisor(x, y), exponent };
}

/** 1, each divisor that a constraint names, and their common multiples. */
export function stepsOf({ constraints }: Definition): Step[] {
  const divisors = leavesOf(constraints).flatMap(({ name, args }) => (name === "multipleOf" ? args : []));
  const steps = divisors
    .map((divisor) => toDecimal(divisor as Numeric))
    .reduce<Step[]>(
      (all, step) => [step, ...all.map((one) => commonMultiple(one, step)), ...all].slice(0, MAX_STEPS),
      [],
    );
  return [toDecimal(1), ...steps, ...steps.map((step) => commonMultiple(step, toDecimal(1)))];
}

/** The multiple of a step that is `offset` steps away from a place, as a value of the base. */
export function multipleNear(kind: Definition["kind"], place: Numeric, step: Step, offset: number): Numeric {
  const from = toDecimal(place);
  const exponent = Math.min(from.exponent, step.exponent, 0);
  const size = digitsAt(step, exponent);
  const digits = (digitsAt(from, exponent) / size + BigInt(offset)) * size;
  return kind === "bigint" ? digits / 10n ** BigInt(-exponent) : Number(`${digits}e${exponent}`);
}

/** The number that is `offset` representable numbers further from zero. */
function numberNear(place: number, offset: number): number {
  const number = Float64Array.of(place);
  new BigInt64Array(number.buffer)[0]! += BigInt(offset);
  return number[0]!;
}

function divisorsOf(multiple: bigint): bigint[] {
  const found: bigint[] = [];
  for (let divisor = 1n; divisor * divisor <= multiple && divisor <= MAX_DIVISOR; divisor++) {
    if (multiple % divisor === 0n) found.push(divisor, -divisor, multiple / divisor, -multiple / divisor);
  }
  return found;
}

const placesOf = ({ constraints }: Definition): Numeric[] =>
  leavesOf(constraints).flatMap(({ args }) => args.filter(isFiniteNumeric));

/** A bigint far beyond every number that the constraints name. A type with values near it has no end. */
export const horizonOf = (definition: Definition): bigint =>
  placesOf(definition).reduce<bigint>(
    (far, place) => far * (magnitudeOf(BigInt(typeof place === "number" ? Math.trunc(place) : place)) + 2n),
    2n ** 64n,
  );

/** Valid values of a type of numbers or bigints, in order, among them the least and the greatest. None is NaN. */
export function landmarksOf(definition: Definition): Numeric[] {
  const { kind } = definition;
  const ends = kind === "bigint" ? [horizonOf(definition)] : [Number.MAX_SAFE_INTEGER, Number.MAX_VALUE];
  const places = [0, ...ends, ...ends.map((end) => -end), ...placesOf(definition)];
  const steps = stepsOf(definition);
  const offsets = Array.from({ length: 2 * REACH + 1 }, (_, index) => index - REACH);
  const divisors = leavesOf(definition.constraints).flatMap(({ name, args }) =>
    name === "divisorOf" ? divisorsOf(magnitudeOf(BigInt(args[0] as Numeric))) : [],
  );
  const candidates = [
    ...places.flatMap((place) => steps.flatMap((step) => offsets.map((by) => multipleNear(kind, place, step, by)))),
    ...(kind === "bigint" ? divisors : [...divisors.map(Number), Infinity, -Infinity]),
    ...(kind === "bigint" ? [] : [...places, -0]).flatMap((place) =>
      offsets.map((by) => numberNear(Number(place), by)),
    ),
  ];
  const isValid = testOf(definition);
  return [...new Set(candidates)].filter((value) => !Number.isNaN(value) && isValid(value)).sort(compareValues);
}
