import { recommendedRules, strictOnlyRules } from "../../rules/index.js";
import type { Rule, ValueSchema } from "../../rules/rule.js";

export const RULE_PREFIX = "newtype/";

export const RULES_BY_ID = new Map<string, Rule>(
  Object.values({ ...recommendedRules, ...strictOnlyRules }).map((rule) => [RULE_PREFIX + rule.name, rule]),
);

/** How a config or a comment sets a rule. */
export interface RuleEntry {
  severity: 0 | 1 | 2;
  options?: object;
}

const SEVERITIES = ["off", "warn", "error"];

function fits(value: unknown, { type, items, minItems = 0, maxItems = Infinity }: ValueSchema): boolean {
  if (!Array.isArray(value)) return typeof value === type;
  const hasLength = minItems <= value.length && value.length <= maxItems;
  return type === "array" && hasLength && value.every((item) => !items || fits(item, items));
}

function schemaText({ type, items, maxItems }: ValueSchema, ending = ""): string {
  return items ? `${type}${ending} of ${maxItems ? `${maxItems} ` : ""}${schemaText(items, "s")}` : type + ending;
}

function checkOptions(rule: Rule, [options, ...extra]: unknown[]): void {
  const schemas: Partial<Record<string, ValueSchema>> = rule.options?.schema ?? {};
  if (!rule.options) throw new TypeError("it takes no options");
  if (extra.length > 0 || typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError("its options must be one object");
  }
  for (const [key, value] of Object.entries(options)) {
    const schema = Object.hasOwn(schemas, key) ? schemas[key] : undefined;
    if (!schema) throw new TypeError(`it has no option "${key}", only ${Object.keys(schemas).join(" and ")}`);
    if (!fits(value, schema)) throw new TypeError(`its option "${key}" must be of type ${schemaText(schema)}`);
  }
}

/** Reads `"warn"` or `["error", { … }]`, and throws what is wrong with it. A bare severity keeps the earlier options. */
export function readEntry(rule: Rule, written: unknown, earlier?: RuleEntry): RuleEntry {
  const [level, ...given] = Array.isArray(written) ? (written as unknown[]) : [written];
  const severity = SEVERITIES.findIndex((word, index) => level === word || level === index);
  if (severity < 0) throw new TypeError('its severity must be "off", "warn", "error", 0, 1 or 2');
  const options = given.length === 0 && earlier?.options ? [earlier.options] : given;
  // As in ESLint, the options of a rule that is off are not checked.
  if (severity > 0 && options.length > 0) checkOptions(rule, options);
  return { severity, options: options[0] } as RuleEntry;
}
