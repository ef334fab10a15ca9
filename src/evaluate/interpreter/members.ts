import { readLibrary } from "../schemas/membrane.js";
import { builtinMembers } from "./builtins/prototypes.js";
import { call } from "./calls.js";
import { LIMITS } from "./limits.js";
import { toText } from "./operators.js";
import { giveUp, raise, step } from "./run.js";
import {
  addedKeys,
  closureOf,
  facades,
  isObject,
  isPrivateKey,
  kindOf,
  requireAtMost,
  requireWritable,
  sharedValues,
  staticFields,
  UNKNOWN_PROPERTY,
} from "./values.js";

export type Key = string | symbol;

export function toKey(value: unknown): Key {
  return typeof value === "symbol" ? value : toText(value);
}

const isIndex = (key: Key): boolean => typeof key === "string" && String(Number(key)) === key;

/** Own properties that would expose the linter's process, or depend on earlier evaluations. */
function isHidden(holder: object, key: Key): boolean {
  if (typeof holder === "function") return key === "prototype" || (key === "length" && staticFields.has(holder));
  if (holder instanceof RegExp) return sharedValues.has(holder);
  return key === "stack" && holder instanceof Error;
}

/** The only way from one value to another: own and interpreted members, and the listed built-in ones. */
export function getMember(target: unknown, key: Key, receiver = target): unknown {
  if (target === null || target === undefined) {
    raise(new TypeError(`Cannot read properties of ${target} (reading '${String(key)}')`));
  }
  const kind = kindOf(target);
  for (let holder = Object(target) as object | null; holder; holder = Object.getPrototypeOf(holder) as object | null) {
    const facade = facades.get(holder);
    if (facade) return typeof key === "string" ? facade(key) : giveUp();
    if (kind === "foreign") giveUp();
    const field = staticFields.get(holder)?.get(key);
    if (field) return field();
    if (!Object.hasOwn(holder, key)) continue;
    const builtins = builtinMembers(holder);
    if (builtins) return (builtins.get(key) ?? giveUp())(receiver);
    if (isHidden(holder, key)) giveUp();

    const property: { value?: unknown; get?: unknown } = Object.getOwnPropertyDescriptor(holder, key)!;
    if (property.get === UNKNOWN_PROPERTY.get) giveUp();
    const isLibrarys = kind === "library" && !addedKeys.get(holder)?.includes(key);
    if (isLibrarys || (property.get && !closureOf(property.get))) return readLibrary(target, key);
    return property.get ? call(property.get, receiver, []) : property.value;
  }
  // A function may be given members elsewhere, and a built-in prototype may be extended.
  return kind === "object" || kind === "instance" || isIndex(key) || key === "length" ? undefined : giveUp();
}

export function setMember(target: unknown, key: Key, value: unknown): void {
  requireWritable(target);
  const kind = kindOf(target);
  if (kind === "array") {
    const length = key === "length" ? value : isIndex(key) ? Number(key) + 1 : giveUp();
    requireAtMost(typeof length === "number" ? length : giveUp(), LIMITS.collectionSize);
  } else if (kind === "function") {
    if (!closureOf(target) || key in (target as object)) giveUp();
  } else if (kind === "library") {
    if (key in (target as object) || !Object.isExtensible(target)) giveUp();
    addedKeys.set(target as object, [...(addedKeys.get(target as object) ?? []), key]);
  } else if (kind !== "object" && kind !== "instance") {
    giveUp();
  }
  if (key === "__proto__" || !Reflect.set(target as object, key, value)) giveUp();
}

export function deleteMember(target: unknown, key: Key): true {
  requireWritable(target);
  return (kindOf(target) === "object" && Reflect.deleteProperty(target as object, key)) || giveUp();
}

export function hasMember(target: unknown, key: Key): boolean {
  return isObject(target) && !["function", "foreign"].includes(kindOf(target)) ? key in target : giveUp();
}

/** The keys that a spread copies. */
export function ownKeys(value: unknown): Key[] {
  if (value === null || value === undefined) return [];
  if (["function", "library", "foreign"].includes(kindOf(value))) giveUp();
  const object = Object(value) as object;
  const keys = Reflect.ownKeys(object).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));
  step(keys.length);
  return keys;
}

export function defineMember(target: object, key: Key, property: PropertyDescriptor): void {
  const writable = "value" in property ? { writable: true } : {};
  if (
    !Reflect.defineProperty(target, key, {
      enumerable: !isPrivateKey(key),
      configurable: true,
      ...writable,
      ...property,
    })
  ) {
    giveUp();
  }
}
