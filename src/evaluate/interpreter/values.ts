import type { Closure } from "./closures.js";
import { LIMITS, UNITS_PER_STEP } from "./limits.js";
import { currentRun, giveUp, step } from "./run.js";

// Interpreted values are the host's own, so built-in functions and libraries take them as they are.
// What keeps the host out of reach is that every member read and every call checks the kind of value first.

export type Kind =
  | "primitive"
  | "object"
  | "array"
  | "set"
  | "map"
  | "regExp"
  | "date"
  | "url"
  | "searchParams"
  | "iterator"
  | "instance"
  | "function"
  | "library"
  | "foreign";

export const ERROR_CLASSES = [Error, RangeError, TypeError, SyntaxError, URIError] as const;
export const ITERATOR_PROTOTYPES = [[], new Set(), new Map(), "".matchAll(/(?:)/g), new URLSearchParams()].map(
  (iterable: Iterable<unknown>) => Object.getPrototypeOf(iterable[Symbol.iterator]()) as object,
);

const KINDS = new Map<unknown, Kind>([
  [null, "object"],
  [Object.prototype, "object"],
  [Array.prototype, "array"],
  [Set.prototype, "set"],
  [Map.prototype, "map"],
  [RegExp.prototype, "regExp"],
  [Date.prototype, "date"],
  [URL.prototype, "url"],
  [URLSearchParams.prototype, "searchParams"],
  ...ITERATOR_PROTOTYPES.map((prototype) => [prototype, "iterator"] as const),
  ...ERROR_CLASSES.map(({ prototype }) => [prototype, "instance"] as const),
]);

/** The prototypes of interpreted classes. */
export const classPrototypes = new WeakSet<object>();
/** Objects and functions that a library made. */
export const libraryValues = new WeakSet<object>();
/** The keys that the program gave to a library's object, as with `Object.assign(schema, { … })`. */
export const addedKeys = new WeakMap<object, readonly PropertyKey[]>();
/** Placeholder objects for namespaces such as `Math`, each with the function that reads its members. */
export const facades = new WeakMap<object, (key: string) => unknown>();
/** Objects that are cached between evaluations, so no evaluation may change them. */
export const sharedValues = new WeakSet<object>();

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** The key under which a `#name` is kept. */
export function isPrivateKey(key: PropertyKey): boolean {
  return typeof key === "symbol" && (key.description?.startsWith("#") ?? false);
}

export function kindOf(value: unknown): Kind {
  if (!isObject(value)) return "primitive";
  if (libraryValues.has(value)) return "library";
  if (typeof value === "function") return "function";
  if (facades.has(value)) return "foreign";
  const prototype = Object.getPrototypeOf(value) as object;
  return KINDS.get(prototype) ?? (classPrototypes.has(prototype) ? "instance" : "foreign");
}

export function facadeOf(read: (key: string) => unknown): object {
  const facade = Object.freeze({ [Symbol.toPrimitive]: () => giveUp() });
  facades.set(facade, read);
  return facade;
}

/** What a value holds directly, with getters and setters as functions: nothing is run. */
export function contentsOf(value: unknown): unknown[] {
  switch (kindOf(value)) {
    case "set":
      return [...(value as Set<unknown>)];
    case "map":
      return [...(value as Map<unknown, unknown>)].flat();
    case "array":
      return Object.values(value as unknown[]);
    case "function":
      return ownValues(value as object, Object.keys(value as object));
    case "library":
      return ownValues(value as object, addedKeys.get(value as object) ?? []);
    case "object":
    case "instance":
      return ownValues(
        value as object,
        Reflect.ownKeys(value as object).filter((key) => key !== "stack" || !(value instanceof Error)),
      );
    default:
      return [];
  }
}

/** The interpreted prototypes of an instance, nearest first. */
export function classPrototypesOf(value: unknown): object[] {
  const prototype = isObject(value) ? (Object.getPrototypeOf(value) as object | null) : null;
  return prototype && classPrototypes.has(prototype) ? [prototype, ...classPrototypesOf(prototype)] : [];
}

/** The methods and accessors that an instance has from its classes. */
export function methodsOf(value: unknown): unknown[] {
  return classPrototypesOf(value).flatMap((prototype) => ownValues(prototype, Reflect.ownKeys(prototype)));
}

function ownValues(object: object, keys: readonly PropertyKey[]): unknown[] {
  return keys.flatMap((key) => {
    const property: { value?: unknown; get?: unknown; set?: unknown } = Object.getOwnPropertyDescriptor(object, key)!;
    return "value" in property ? [property.value] : [property.get, property.set];
  });
}

/** Every object that the values lead to. */
export function reachableFrom(values: readonly unknown[]): Set<object> {
  const found = new Set(values.filter(isObject));
  for (const object of found) for (const item of contentsOf(object)) if (isObject(item)) found.add(item);
  return found;
}

export function requireWritable(target: unknown): void {
  if (!isObject(target) || sharedValues.has(target)) giveUp();
}

function sizeOf(value: unknown): number {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  return value instanceof Set || value instanceof Map ? value.size : 0;
}

const BIGINT_BOUND = 1n << BigInt(LIMITS.bigIntBits);

export function requireAtMost(size: number, limit: number): void {
  if (size > limit) giveUp("limit");
}

/** Checks a new value against the size caps. */
export function sized<T>(value: T): T {
  if (typeof value === "bigint" && (value >= BIGINT_BOUND || value <= -BIGINT_BOUND)) giveUp("limit");
  requireAtMost(sizeOf(value), typeof value === "string" ? LIMITS.stringLength : LIMITS.collectionSize);
  return value;
}

/** Counts the steps for one pass over a value. */
export function chargeSize(value: unknown): void {
  step(sizeOf(value) / UNITS_PER_STEP);
}

/** Counts steps for all nested contents, repeats included: `[a, a]` nested forty times is huge once printed. */
export function chargeDeep(value: unknown, depth = 0): void {
  step((1 + sizeOf(value)) / UNITS_PER_STEP);
  if (!isObject(value)) return;
  requireAtMost(depth, LIMITS.callDepth);
  for (const item of contentsOf(value)) chargeDeep(item, depth + 1);
}

/** A deep copy of plain data. Anything else is unknown. */
export function copyData(value: unknown): unknown {
  step(1 / UNITS_PER_STEP);
  switch (kindOf(value)) {
    case "primitive":
      return value;
    case "array":
      return (value as unknown[]).map(copyData);
    case "set":
      return new Set([...(value as Set<unknown>)].map(copyData));
    case "map":
      return new Map([...(value as Map<unknown, unknown>)].map(([key, item]) => [copyData(key), copyData(item)]));
    case "object":
      return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, copyData(item)]));
    case "regExp":
      return new RegExp(value as RegExp);
    case "url":
      return new URL((value as URL).href);
    default:
      return giveUp();
  }
}

export function closureOf(value: unknown): Closure | undefined {
  return typeof value === "function" ? currentRun().project.closures.get(value) : undefined;
}

/** The static fields of each class, which are module state and so are worked out only when read. */
export const staticFields = new WeakMap<object, Map<PropertyKey, () => unknown>>();

/** Stands for a property whose value is unknown, so that its siblings can still be read. */
export const UNKNOWN_PROPERTY = { get: (): never => giveUp(), set: (): never => giveUp() };

export function* iterate(value: unknown): Generator<unknown, void> {
  const isIterable =
    typeof value === "string" || ["array", "set", "map", "iterator", "searchParams"].includes(kindOf(value));
  for (const item of isIterable ? (value as Iterable<unknown>) : giveUp()) {
    step();
    yield item;
  }
}
