import type { Base, Schema } from "../companion-types.js";
import { createCompanion } from "../create-companion.js";
import { definitionOf, testOf } from "../definition.js";
import { conceal } from "../show.js";
import { areEqual, attempt, isPlainObject, issuesAt, showContainer } from "./parts.js";
import { compareValues } from "./primitives.js";

type Entries = Readonly<Record<string, unknown>>;

/** No key has to be there, so keys that can be listed are optional. */
export type RecordOf<Key extends string, Value> =
  Record<never, never> extends Record<Key, Value> ? { readonly [K in Key]: Value } : { readonly [K in Key]?: Value };

/**
 * A plain object whose every own key and value pass. Nothing is copied or assigned, and an own `__proto__` is checked
 * like any other key. An object that inherits entries is refused, since they would go unchecked.
 */
export function record<Key extends string, Value>(
  keys: Schema<unknown, Key>,
  values: Schema<unknown, Value>,
): Base<RecordOf<Key, Value>> {
  const key = definitionOf(keys);
  const item = definitionOf(values);
  const [isKey, isItem] = [testOf(key), testOf(item)];
  const holdsSecret = key.holdsSecret === true || item.holdsSecret === true;
  const namesOf = (value: unknown): string[] => Object.getOwnPropertyNames(value);
  const compareNames = (a: unknown, b: unknown): number =>
    compareValues(JSON.stringify(namesOf(a).sort()), JSON.stringify(namesOf(b).sort()));
  return createCompanion("record", {
    kind: "record",
    entry: [key, item],
    holdsSecret,
    constraints: [],
    message: "must be a plain object",
    test: (value) => isPlainObject(value) && namesOf(value).every((name) => isKey(name) && isItem(value[name])),
    issuesInside(value) {
      const issues = attempt(() => (isPlainObject(value) ? namesOf(value) : []))?.flatMap((name) => {
        const step = this.isSecret || key.holdsSecret ? conceal(name) : name;
        const ofKey = issuesAt(this, step, key, () => name).map((one) => ({
          ...one,
          message: `the key ${one.message}`,
        }));
        return [...ofKey, ...issuesAt(this, step, item, () => (value as Entries)[name])];
      });
      return issues?.length ? issues : undefined;
    },
    show: showContainer(holdsSecret, () => undefined),
    compare: (a, b) =>
      namesOf(a)
        .sort()
        .reduce((order, name) => order || item.compare((a as Entries)[name], (b as Entries)[name]), compareNames(a, b)),
    equals: (a, b) =>
      compareNames(a, b) === 0 &&
      namesOf(a).every((name) => areEqual(item, (a as Entries)[name], (b as Entries)[name])),
  });
}
