// Looks through unions and literals, for code that works on one kind of value at a time.
import type { Definition } from "../definition.js";

const kindsOf = ({ kind, members, values }: Definition): string[] =>
  members?.flatMap(kindsOf) ?? values?.map((value) => typeof value) ?? [kind];

/** The kind that all of a type's values have, if they have one. */
export function soleKindOf(definition: Definition): string | undefined {
  const [kind, ...others] = new Set(kindsOf(definition));
  return others.length === 0 ? kind : undefined;
}

export const constrained = (definition: Definition, more: Definition["constraints"]): Definition => ({
  ...definition,
  constraints: [...definition.constraints, ...more],
});
