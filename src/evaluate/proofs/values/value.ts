import { BIGINTS, FINITE, hull, integers, isFiniteNumeric, isNumeric, point, type Range } from "./range.js";

/** The possible values of an expression, as a union of cases. No cases means that it is unreachable. */
export type Value = readonly Case[];
export type Case = Constant | Span | Text | List | Thing;

export interface Constant {
  readonly kind: "constant";
  readonly value: unknown;
  /**
   * Whether the code names this constant as a possibility, as a member of a literal union does. Such a
   * constant is a fault even when other cases pass. Any other case may be there only because the analysis is coarse.
   */
  readonly listed?: boolean | undefined;
}

export interface Open {
  /** Constraints known to hold or to fail, by key, which the other fields cannot express. */
  readonly facts?: ReadonlyMap<unknown, boolean> | undefined;
}

export interface Span extends Range, Open {}

export interface Text extends Open {
  readonly kind: "string";
  readonly length: Range;
  readonly prefix: string;
  readonly suffix: string;
  /** Substrings that it is known to contain. */
  readonly pieces: readonly string[];
}

export interface List extends Open {
  readonly kind: "array";
  readonly length: Range;
  /** The item at an index, which counts from the end if negative, or else any item. */
  readonly item: (index?: number) => Value;
}

/** Anything else: an object, or a value of a structural type that a primitive could have too. */
export interface Thing extends Open {
  readonly kind: "object";
  readonly property: (name: string) => Value;
  /** Set for an object literal, which is surely an object: the properties that it names. */
  readonly names?: readonly string[] | undefined;
}

export const LENGTHS = integers(0, Number.MAX_SAFE_INTEGER);
export const ARRAY_LENGTHS = integers(0, 2 ** 32 - 1);

export const constant = (value: unknown, listed?: boolean): Constant => ({ kind: "constant", value, listed });

export const ANY_NUMBER: Value = [FINITE, constant(Infinity), constant(-Infinity), constant(NaN)];
const ANY_BOOLEAN: Value = [constant(true), constant(false)];
export const ANY_TEXT: Text = { kind: "string", length: LENGTHS, prefix: "", suffix: "", pieces: [] };
export const ANY_LIST: List = { kind: "array", length: ARRAY_LENGTHS, item: () => ANYTHING };
export const ANY_THING: Thing = { kind: "object", property: () => ANYTHING };
export const ANYTHING: Value = [
  ...ANY_NUMBER,
  BIGINTS,
  ANY_TEXT,
  ...ANY_BOOLEAN,
  constant(null),
  constant(undefined),
  ANY_LIST,
  ANY_THING,
];

export const isSpan = (item: Case): item is Span => item.kind === "number" || item.kind === "bigint";
export const isNaNCase = (item: Case): boolean => item.kind === "constant" && Number.isNaN(item.value);
export const isNullish = (item: Case): boolean => item.kind === "constant" && (item.value ?? null) === null;

/** The case's `typeof`, with arrays and null apart. */
export function sortOf(item: Case): string {
  if (item.kind !== "constant") return item.kind;
  return item.value === null ? "null" : Array.isArray(item.value) ? "array" : typeof item.value;
}

export const isAll = (value: Value, sort: string): boolean => value.every((item) => sortOf(item) === sort);

/** The one constant that the value is, if it is only that. */
export function onlyConstant(value: Value): Constant | undefined {
  const [first] = value;
  return value.length === 1 && first?.kind === "constant" ? first : undefined;
}

/** The finite numbers or bigints of a case. */
export function rangeOf(item: Case): Range | undefined {
  if (isSpan(item)) return item;
  return item.kind === "constant" && isNumeric(item.value) && isFiniteNumeric(item.value)
    ? point(item.value)
    : undefined;
}

export function unlisted(value: Value): Value {
  return value.map((item) => (item.kind === "constant" && item.listed ? constant(item.value) : item));
}

export function withFact<T extends Open>(item: T, key: unknown, holds: boolean): T {
  return { ...item, facts: new Map(item.facts).set(key, holds) };
}

const NEGATIVE_ZERO = Symbol("-0");

function identityOf(item: Case): unknown {
  if (item.kind === "constant") return Object.is(item.value, -0) ? NEGATIVE_ZERO : item.value;
  return item;
}

/** Merges the numbers of each kind and sign, which is the coarsest view that still tells zero from the rest. */
export function coarsen(value: Value): Value {
  const merged = new Map<string, Range>();
  const others = value.filter((item) => {
    const range = rangeOf(item);
    if (!range) return true;
    const key = `${range.kind} ${range.lo > 0} ${range.hi < 0}`;
    const earlier = merged.get(key);
    merged.set(key, hull(earlier ?? range, range));
    return false;
  });
  return [...merged.values(), ...others];
}

const MAX_OPEN_CASES = 24;

/** Any of the values. */
export function join(...values: Value[]): Value {
  const cases = [...new Map(values.flat().map((item) => [identityOf(item), item])).values()];
  const isSmall = (value: Value): boolean => value.filter(({ kind }) => kind !== "constant").length <= MAX_OPEN_CASES;
  if (isSmall(cases)) return cases;
  const coarse = coarsen(cases);
  if (isSmall(coarse)) return coarse;
  const widest = { string: ANY_TEXT, array: ANY_LIST, object: ANY_THING };
  return [...new Set(coarse.map((item) => (item.kind === "constant" || isSpan(item) ? item : widest[item.kind])))];
}

export function lengthOf(item: Case): Range | undefined {
  if (item.kind === "string" || item.kind === "array") return item.length;
  if (item.kind !== "constant") return undefined;
  return typeof item.value === "string" || Array.isArray(item.value) ? point(item.value.length) : undefined;
}
