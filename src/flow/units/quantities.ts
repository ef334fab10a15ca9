import type ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import { factorBetween, isNear, isSameUnit, per, raised, times, type Unit } from "../../brands/units/algebra.js";

/** A number whose unit comes from a brand or from the platform. */
export interface Measure {
  readonly kind: "measure";
  /** Absent where the brands are units of their own. */
  readonly unit: Unit | undefined;
  /** The brands that went into it. None, for what the platform gives. */
  readonly brands: readonly Brand[];
  /** The constants that it has been multiplied by, any of which may convert it to another scale. */
  readonly factors: readonly number[];
  /** The expression that brought the unit in. */
  readonly origin: ts.Node;
  /** Whether it is a product, a quotient or a root, whose unit is not that of any of its brands. */
  readonly isDerived?: boolean;
  /** Whether it was multiplied by a plain number, which may be a rate that changes the unit. */
  readonly isScaled?: boolean;
  /** Whether a number of some unknown unit was added to it. */
  readonly isImpure?: boolean;
}

/**
 * What is known about a number. A `plain` one has met no brand. An `unknown` one has, but its unit cannot be told.
 * An `exempt` one is text, or holds a mix that is reported already, so nothing more is said about it.
 */
export type Quantity =
  | Measure
  | { readonly kind: "constant"; readonly factors: readonly number[] }
  | { readonly kind: "plain" | "unknown" | "exempt" };

export const PLAIN: Quantity = { kind: "plain" };
export const UNKNOWN: Quantity = { kind: "unknown" };
export const EXEMPT: Quantity = { kind: "exempt" };

export function constant(value: number): Quantity {
  return { kind: "constant", factors: [value] };
}

export function productOf(factors: readonly number[]): number {
  return factors.reduce((product, factor) => product * factor, 1);
}

const MAX_FACTORS = 8;

function joined(a: readonly number[], b: readonly number[]): number[] {
  const all = [...a, ...b].filter((factor) => factor !== 1);
  return all.length > MAX_FACTORS ? [productOf(all)] : all;
}

/** Whether some of the factors multiply to a number, the rest being scaling. */
export function includesFactor(factors: readonly number[], wanted: number): boolean {
  const products = factors.reduce((all, factor) => [...all, ...all.map((one) => one * factor)], [1]);
  return products.some((product) => isNear(Math.abs(product), wanted));
}

export function inverted(factors: readonly number[]): number[] {
  return factors.map((factor) => 1 / factor);
}

/** Whether two measures are in the same unit, constants aside. */
function isAlike(a: Measure, b: Measure): boolean {
  if (a.unit ?? b.unit) return a.unit !== undefined && b.unit !== undefined && isSameUnit(a.unit, b.unit);
  return a.brands.some((brand) => b.brands.includes(brand));
}

/** The sum of two measures that do not clash. */
function merged(a: Measure, b: Measure): Measure {
  // The platform's units count only beside a known unit.
  if (a.brands.length === 0 && !b.unit) return b;
  if (b.brands.length === 0 && !a.unit) return a;
  const isImpure = a.isImpure || b.isImpure;
  if (a.isScaled !== b.isScaled) return { ...(a.isScaled ? b : a), isImpure: isImpure || !isAlike(a, b) };
  const brands = [...new Set([...a.brands, ...b.brands])];
  if (!a.unit || !b.unit) return { ...a, unit: undefined, brands, isImpure: isImpure || !isAlike(a, b) };
  // Of `seconds * 1000 + millis`, the side with no factor shows what the unit is.
  const [plainer, other] = a.factors.length <= b.factors.length ? [a, b] : [b, a];
  const isScaledAlike = isAlike(a, b) && isNear(productOf(a.factors), productOf(b.factors));
  const isScaled = plainer.isScaled || (plainer.factors.length > 0 && !isScaledAlike);
  const factor = factorBetween(other.unit!, plainer.unit!);
  const isConverted = factor !== undefined && includesFactor([...other.factors, ...inverted(plainer.factors)], factor);
  return { ...plainer, brands, isScaled, isImpure: isImpure || !isConverted };
}

/** A sum takes the unit of whichever term has one. */
export function sum(a: Quantity, b: Quantity): Quantity {
  if (a.kind === "exempt" || b.kind === "exempt") return EXEMPT;
  if (a.kind === "measure" && b.kind === "measure") return merged(a, b);
  const [measure, other] = a.kind === "measure" ? [a, b] : [b, a];
  if (measure.kind === "measure") return other.kind === "unknown" ? { ...measure, isImpure: true } : measure;
  return a.kind === "unknown" || b.kind === "unknown" ? UNKNOWN : PLAIN;
}

/** A value that is one of several. A constant suits any unit, but a plain number or a second unit leaves it in doubt. */
export function either(quantities: readonly Quantity[]): Quantity {
  if (quantities.length === 1) return quantities[0]!;
  const open = quantities.filter(({ kind }) => kind !== "constant");
  if (open.some(({ kind }) => kind === "exempt")) return EXEMPT;
  if (open.every(({ kind }) => kind === "plain")) return PLAIN;
  const measures = open.filter((one) => one.kind === "measure");
  const [first] = measures;
  if (!first || measures.length < open.length) return UNKNOWN;
  // Brands that are units of their own stay apart, and the value goes with whatever one of them goes with.
  const isComparable = (one: Measure): boolean =>
    first.unit
      ? isAlike(first, one) && isNear(productOf(first.factors), productOf(one.factors))
      : one.unit === undefined;
  if (!measures.every(isComparable)) return UNKNOWN;
  return { ...measures.reduce(merged), isScaled: measures.some(({ isScaled }) => isScaled) };
}

function scaled(measure: Measure, by: Quantity): Quantity {
  if (by.kind === "constant" && measure.unit) return { ...measure, factors: joined(measure.factors, by.factors) };
  return by.kind === "constant" || by.kind === "plain" ? { ...measure, isScaled: true } : UNKNOWN;
}

function derived(a: Measure, b: Measure, unit: Unit, factors: readonly number[]): Measure {
  const brands = [...new Set([...a.brands, ...b.brands])];
  const [isScaled, isImpure] = [a.isScaled || b.isScaled, a.isImpure || b.isImpure];
  return { ...a, unit, brands, factors: joined(a.factors, factors), isDerived: true, isScaled, isImpure };
}

export function product(a: Quantity, b: Quantity): Quantity {
  if (a.kind === "constant" && b.kind === "constant")
    return { kind: "constant", factors: joined(a.factors, b.factors) };
  if (a.kind !== "measure") return b.kind === "measure" ? scaled(b, a) : sum(a, b).kind === "plain" ? PLAIN : UNKNOWN;
  if (b.kind !== "measure") return scaled(a, b);
  return a.unit && b.unit ? derived(a, b, times(a.unit, b.unit), b.factors) : UNKNOWN;
}

export function quotient(a: Quantity, b: Quantity): Quantity {
  if (b.kind === "constant") return product(a, { kind: "constant", factors: inverted(b.factors) });
  if (b.kind !== "measure") return product(a, b);
  // The `100` of `100 / time` may be a length.
  if (a.kind !== "measure") return UNKNOWN;
  if (a.unit && b.unit) return derived(a, b, per(a.unit, b.unit), inverted(b.factors));
  return isAlike(a, b) ? PLAIN : UNKNOWN;
}

export function power(a: Quantity, exponent: Quantity): Quantity {
  const by = exponent.kind === "constant" ? productOf(exponent.factors) : undefined;
  if (a.kind === "constant" && by !== undefined) return constant(productOf(a.factors) ** by);
  if (a.kind !== "measure") return product(a, exponent).kind === "plain" ? PLAIN : UNKNOWN;
  const unit = a.unit && by !== undefined ? raised(a.unit, by) : undefined;
  return unit ? { ...a, unit, factors: a.factors.map((factor) => factor ** by!), isDerived: true } : UNKNOWN;
}
