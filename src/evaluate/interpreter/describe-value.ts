const MAX_LENGTH = 60;
const MAX_DEPTH = 3;
const MAX_ITEMS = 20;

function describe(value: unknown, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Object.is(value, -0)) return "-0";
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null || value instanceof RegExp) return String(value);
  if (value instanceof Date) return `new Date(${Number.isNaN(value.getTime()) ? NaN : `"${value.toISOString()}"`})`;
  if (value instanceof URL) return `new URL(${JSON.stringify(value.href)})`;
  if (depth >= MAX_DEPTH) return "…";
  if (value instanceof Set) return `new Set(${describe([...value], depth)})`;
  if (value instanceof Map) return `new Map(${describe([...value], depth)})`;
  if (Array.isArray(value)) {
    const items = value.slice(0, MAX_ITEMS).map((item) => describe(item, depth + 1));
    return `[${items.join(", ")}]`;
  }
  const properties = Object.entries(Object.getOwnPropertyDescriptors(value))
    .slice(0, MAX_ITEMS)
    .map(([key, property]) => `${key}: ${"value" in property ? describe(property.value, depth + 1) : "…"}`);
  return properties.length === 0 ? "{}" : `{ ${properties.join(", ")} }`;
}

/** Puts text on one line, and cuts it to a length that suits a message. */
export function shorten(text: string, length = MAX_LENGTH): string {
  const line = text.replaceAll(/\s*\n\s*/g, " ");
  return line.length > length ? `${line.slice(0, length - 1)}…` : line;
}

/** A value as it would be written in source, for a message. No getter is run. */
export function describeValue(value: unknown): string {
  return shorten(describe(value, 0));
}
