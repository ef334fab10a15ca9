import { addedKeys, contentsOf, isObject, isPrivateKey, kindOf, reachableFrom } from "../values.js";

/** Some other container, which holds the given objects: as its members, or if it is deep, at any depth. */
class Holder {
  constructor(
    readonly contents: readonly unknown[],
    readonly isDeep: boolean,
  ) {}
}

function isMutableItself(value: object): boolean {
  switch (kindOf(value)) {
    case "object":
    case "array":
    case "instance":
      // Freezing leaves private fields writable.
      return !Object.isFrozen(value) || Object.getOwnPropertySymbols(value).some(isPrivateKey);
    case "function":
      return Object.keys(value).length > 0;
    // A schema is never changed in place.
    case "library":
      return addedKeys.has(value);
    // A pattern's `lastIndex` is watched where it is used.
    case "foreign":
    case "regExp":
      return false;
    default:
      return true;
  }
}

const mutability = new WeakMap<object, boolean>();

/** Whether code that got hold of a value could change anything in it. */
export function isMutable(value: unknown): boolean {
  if (!isObject(value)) return false;
  if (value instanceof Holder || isMutableItself(value)) return true;
  if (!mutability.has(value)) mutability.set(value, [...reachableFrom([value])].some(isMutableItself));
  return mutability.get(value)!;
}

/** What reading one key, or any key, of one of these values may give. */
export function membersOf(values: readonly unknown[], key?: string): unknown[] {
  const members = values.flatMap((value) => {
    if (value instanceof Holder) {
      if (key === "length" || key === "size") return [];
      return value.isDeep ? [value, ...value.contents] : value.contents;
    }
    if (value instanceof URL) return key === undefined || key === "searchParams" ? [value.searchParams] : [];
    if (key === undefined || key.startsWith("#")) return contentsOf(value);
    return isObject(value) ? [Object.getOwnPropertyDescriptor(value, key)?.value as unknown] : [];
  });
  return [...new Set(members)].filter(isMutable);
}

export function holderOf(values: readonly unknown[], isDeep = false): unknown[] {
  const contents = values.filter(isMutable);
  return contents.length === 0 ? [] : [new Holder([...new Set(contents)], isDeep)];
}

/** What a loop over one of these values, or a copy of one, may give. A map's items come in pairs. */
export function itemsOf(values: readonly unknown[]): unknown[] {
  const members = membersOf(values);
  return values.some((value) => value instanceof Map) ? [...members, ...holderOf(members)] : members;
}

/** What the `keys` method of a value may give. */
export function keysOf(value: unknown): unknown[] {
  return value instanceof Map ? [...(value as Map<unknown, unknown>).keys()].filter(isMutable) : itemsOf([value]);
}
