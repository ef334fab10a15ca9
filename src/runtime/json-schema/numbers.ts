import type { Constraint } from "../constraints/constraint.js";
import { both, nothing, type JsonSchema } from "./keywords.js";

// Listing divisors takes the square root of this many steps.
const MAX_MULTIPLE = 2 ** 40;

/** A bigint that no double equals cannot stand in JSON. */
const toNumber = (value: unknown): number | undefined =>
  typeof value === "bigint" && !(value >= Number(value) && value <= Number(value)) ? undefined : Number(value);

function limit(keyword: string, bound: number, open: number): JsonSchema {
  if (Number.isFinite(bound)) return { [keyword]: bound };
  return bound === open ? {} : nothing();
}

function divisors(multiple: number): JsonSchema | undefined {
  if (multiple === 0) return { type: "integer", not: { const: 0 } };
  if (multiple > MAX_MULTIPLE) return undefined;
  const found = new Set<number>();
  for (let divisor = 1; divisor * divisor <= multiple; divisor++) {
    if (multiple % divisor === 0) found.add(divisor).add(multiple / divisor);
  }
  return { enum: [...found].flatMap((divisor) => [divisor, -divisor]).sort((a, b) => a - b) };
}

export function numberKeywords({ name, args }: Constraint<never>): JsonSchema | undefined {
  if (name === "check") return undefined;
  const numbers = args.map(toNumber);
  if (numbers.includes(undefined)) return undefined;
  const [first = 0, second = 0] = numbers;
  switch (name) {
    case "gt":
      return limit("exclusiveMinimum", first, -Infinity);
    case "gte":
      return limit("minimum", first, -Infinity);
    case "lt":
      return limit("exclusiveMaximum", first, Infinity);
    case "lte":
      return limit("maximum", first, Infinity);
    case "between":
      return both(limit("minimum", first, -Infinity), limit("maximum", second, Infinity));
    case "int":
      return { type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
    case "finite":
      return {};
    case "multipleOf":
      return { multipleOf: Math.abs(first) };
    case "divisorOf":
      return divisors(Math.abs(first));
    case "even":
      return { multipleOf: 2 };
    case "odd":
      return { type: "integer", not: { multipleOf: 2 } };
    default:
      return undefined;
  }
}
