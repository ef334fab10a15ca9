// For the linter; not part of the public entry. `markers.ts` holds the same table for types.

const NON_ZERO = "or(lt(0), gt(0))";

const IMPLICATIONS = new Map([
  ["int", ["finite"]],
  ["gt(0)", ["gte(0)", NON_ZERO]],
  ["lt(0)", ["lte(0)", NON_ZERO]],
  ["gt(0n)", ["gt(0)", "gte(0n)", "gte(0)", NON_ZERO]],
  ["lt(0n)", ["lt(0)", "lte(0n)", "lte(0)", NON_ZERO]],
  ["gte(0n)", ["gte(0)"]],
  ["lte(0n)", ["lte(0)"]],
  ["minLength(1)", ["nonEmpty"]],
  ["nonBlank", ["nonEmpty"]],
]);

function impliedBy(fact: string): readonly string[] {
  const [, min, max] = /^between\(([^,]+), ([^,]+)\)$/.exec(fact) ?? [];
  return min === undefined ? (IMPLICATIONS.get(fact) ?? []) : [`gte(${min})`, `lte(${max})`];
}

/** The keys of a facts marker, less those that only follow from another: the ones worth a message. */
export function statedFacts(facts: Iterable<string>): string[] {
  const all = [...facts];
  const implied = new Set(all.flatMap(impliedBy));
  return all.filter((fact) => !implied.has(fact));
}
