export type JsonSchema = Record<string, unknown>;

export const nothing = (): JsonSchema => ({ not: {} });

const LOWER_LIMITS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const UPPER_LIMITS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];

/** One schema that asks for both, as flat as it can be. */
export function both(first: JsonSchema, second: JsonSchema): JsonSchema {
  const merged = { ...first };
  const apart: unknown[] = [];
  for (const [key, value] of Object.entries(second)) {
    if (key === "allOf") apart.push(...(value as unknown[]));
    else if (!(key in merged)) merged[key] = value;
    else if (LOWER_LIMITS.includes(key)) merged[key] = Math.max(merged[key] as number, value as number);
    else if (UPPER_LIMITS.includes(key)) merged[key] = Math.min(merged[key] as number, value as number);
    else if (key === "type" && value === "integer") merged[key] = value;
    else if (merged[key] !== value) apart.push({ [key]: value });
  }
  if (apart.length > 0) merged.allOf = [...((merged.allOf as unknown[] | undefined) ?? []), ...apart];
  if ((merged.exclusiveMinimum as number) >= (merged.minimum as number)) delete merged.minimum;
  if ((merged.exclusiveMaximum as number) <= (merged.maximum as number)) delete merged.maximum;
  return merged;
}
