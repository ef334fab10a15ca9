import type ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import { BUILT_IN_UNITS, factorBetween, isNear, per, type Unit } from "../../brands/units/algebra.js";
import type { Model } from "../../compiler/model.js";
import { clash } from "../mixing/clashes.js";
import { includesFactor, inverted, productOf, type Measure, type Quantity } from "./quantities.js";

export type IsAllowed = (a: Brand, b: Brand) => boolean;

/** Two numbers that do not go together. */
export interface Mismatch {
  readonly measures: readonly [Measure, Measure];
  /** For two scales of one dimension, what the first must be multiplied by to match the second. */
  readonly factor?: number;
}

/** A ratio of lengths is an angle, and a radius times an angle is a length, so radians do not count in a product. */
function withoutAngle(unit: Unit): Unit {
  return { ...unit, powers: new Map([...unit.powers].filter(([symbol]) => !BUILT_IN_UNITS.rad.powers.has(symbol))) };
}

export function conversionBetween(a: Measure, b: Pick<Measure, "unit" | "isDerived">): number | undefined {
  if (!a.unit || !b.unit) return undefined;
  const ratio = per(a.unit, b.unit);
  return (a.isDerived ?? b.isDerived) && withoutAngle(ratio).powers.size === 0
    ? ratio.scale
    : factorBetween(a.unit, b.unit);
}

function isConversion(factor: number): boolean {
  const digits = Math.log10(factor);
  return (
    Math.abs(digits - Math.round(digits)) < 1e-9 || [60, 3600].some((one) => isNear(Math.max(factor, 1 / factor), one))
  );
}

/** A factor is wrong if it is missing, inverted, or another conversion. Any other is taken for scaling. */
function isWrongFactor(factors: readonly number[], wanted: number): boolean {
  const given = Math.abs(productOf(factors));
  return !includesFactor(factors, wanted) && (isConversion(given) || isNear(given, 1 / wanted));
}

function knownMismatch(a: Measure, b: Measure): Mismatch | undefined {
  const factors = [...a.factors, ...inverted(b.factors)];
  const factor = conversionBetween(a, b);
  if (factor !== undefined) return isWrongFactor(factors, factor) ? { measures: [a, b], factor } : undefined;
  // The `9.81` of `9.81 * time` has a dimension of its own.
  return factors.length === 0 ? { measures: [a, b] } : undefined;
}

/** Why two numbers may not be added, compared or taken for one another at a node, if they may not. */
export function mismatchOf(
  model: Model,
  node: ts.Node,
  [a, b]: readonly [Quantity, Quantity],
  isAllowed: IsAllowed,
): Mismatch | undefined {
  if (a.kind !== "measure" || b.kind !== "measure" || a.isScaled || b.isScaled) return undefined;
  const pairs = a.brands.flatMap((one) => b.brands.map((other): [Brand, Brand] => [one, other]));
  if (pairs.some((pair) => isAllowed(...pair))) return undefined;
  if (a.unit && b.unit) return a.brands.length + b.brands.length > 0 ? knownMismatch(a, b) : undefined;
  // Beside a unit of its own, a product or a multiple of a known unit may be anything.
  const isPlainly = ({ isDerived, factors }: Measure): boolean => !isDerived && factors.length === 0;
  const clashes =
    pairs.length > 0 && isPlainly(a) && isPlainly(b) && pairs.every((pair) => clash(model, node, ...pair));
  return clashes ? { measures: [a, b] } : undefined;
}
