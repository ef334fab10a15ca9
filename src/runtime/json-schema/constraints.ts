import { soleKindOf } from "../bases/members.js";
import type { Constraint } from "../constraints/constraint.js";
import type { Definition } from "../definition.js";
import { both, nothing, type JsonSchema } from "./keywords.js";
import { numberKeywords } from "./numbers.js";
import { stringKeywords } from "./strings.js";

export type Draft = "draft-2020-12" | "draft-07";

type Part = Constraint<never>;

export const isJsonKind = (kind: Definition["kind"]): boolean =>
  ["string", "number", "boolean", "array", "object"].includes(kind);

function lengthKeywords({ name, args: [count] }: Part, min: string, max: string): JsonSchema | undefined {
  if (name === "nonEmpty") return { [min]: 1 };
  if (name === "minLength") return { [min]: count };
  if (name === "maxLength") return { [max]: count };
  return name === "length" ? { [min]: count, [max]: count } : undefined;
}

function itemKeywords({ name, args }: Part, item: Definition, draft: Draft): JsonSchema | undefined {
  if (!["forAll", "exists", "head"].includes(name) || !isJsonKind(item.kind)) return undefined;
  const keywords = keywordsOf(args[0] as Part, item, draft);
  if (!keywords) return undefined;
  const schema = both({ type: item.kind }, keywords);
  if (name === "forAll") return { items: schema };
  if (name === "exists") return { contains: schema };
  // Next to `items`, `prefixItems` would exempt the first item from it.
  return { minItems: 1, allOf: [{ [draft === "draft-07" ? "items" : "prefixItems"]: [schema] }] };
}

/** The keywords that accept the same values of the base as the constraint does, if there are any. */
export function keywordsOf(constraint: Part, base: Definition, draft: Draft): JsonSchema | undefined {
  const { name, args } = constraint;
  if (name === "describedAs") return keywordsOf(args[0] as Part, base, draft);
  if (name === "oneOf") {
    const values = [...new Set(args)].filter((value) => typeof value !== "number" || Number.isFinite(value));
    return values.length > 0 ? { enum: values } : nothing();
  }
  if (["not", "and", "or", "xor"].includes(name)) {
    const parts = (args as Part[]).map((part) => keywordsOf(part, base, draft));
    if (parts.includes(undefined)) return undefined;
    if (name === "and") return (parts as JsonSchema[]).reduce(both);
    return name === "not" ? { not: parts[0] } : { [name === "or" ? "anyOf" : "oneOf"]: parts };
  }
  const kind = soleKindOf(base);
  if (kind === "number") return numberKeywords(constraint);
  if (kind === "string") return lengthKeywords(constraint, "minLength", "maxLength") ?? stringKeywords(constraint);
  return (
    base.item && (lengthKeywords(constraint, "minItems", "maxItems") ?? itemKeywords(constraint, base.item, draft))
  );
}
