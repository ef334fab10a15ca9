// Compares values of which no definition is known.
import { isPlainObject } from "./parts.js";
import { compareValues } from "./primitives.js";

/** The kind of a value that is compared by its parts, followed by those parts. */
function partsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return ["array", ...(value as unknown[])];
  if (value instanceof Date) return ["date", value.getTime()];
  if (!isPlainObject(value)) return undefined;
  const names = Object.keys(value).sort();
  return ["object", ...names.flatMap((name) => [name, value[name]])];
}

/** The first parts in which two values differ. It keeps its own stack, so that neither depth nor a cycle overflows. */
export function firstDifference(left: unknown, right: unknown): readonly [unknown, unknown] | undefined {
  const pending: (readonly [unknown, unknown])[] = [[left, right]];
  const met = new Map<unknown, Set<unknown>>();
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b || Object.is(a, b) || met.get(a)?.has(b)) continue;
    const [ofA, ofB] = [partsOf(a), partsOf(b)];
    if (!ofA || !ofB) return pair;
    met.set(a, (met.get(a) ?? new Set()).add(b));
    pending.push([ofA.length, ofB.length]);
    for (let index = Math.min(ofA.length, ofB.length) - 1; index >= 0; index--) pending.push([ofA[index], ofB[index]]);
  }
  return undefined;
}

export function compareStructures(left: unknown, right: unknown): number {
  const [a, b] = firstDifference(left, right) ?? [];
  try {
    return compareValues(a, b);
  } catch {
    // A symbol, or an object without a prototype, has no order.
    return 0;
  }
}
