export const TS_PATTERN = {
  package: "ts-pattern",
  start: "match",
  case: "with",
  predicate: "when",
  test: "isMatching",
};

export const EFFECT_MATCH = {
  package: "effect",
  start: /^(value|type)$/,
  case: /^(when|whenOr|whenAnd|not)$/,
  /** The steps that take no value but those which their patterns match. */
  plainStep: /^(when|whenOr|withReturnType)$/,
  byKey: /^discriminator/,
  byTag: /^tag(s|sExhaustive|StartsWith)?$/,
  tagKey: "_tag",
};

/** The patterns of either library that test for a kind of value, and what `typeof` calls it. */
export const TYPEOF_PATTERNS = new Map([
  ...["string", "number", "bigint", "boolean", "symbol"].map((name) => [name, name] as const),
  ["nonEmptyString", "string"],
  ["isString", "string"],
  ["isNumber", "number"],
  ["isBigInt", "bigint"],
  ["isBoolean", "boolean"],
  ["isSymbol", "symbol"],
  ["date", "object"],
  ["record", "object"],
  ["object", "object"],
]);

/** Patterns whose arguments are patterns for the same value. */
export const SAME_VALUE_PATTERNS = /^(union|intersection|not|optional|select|shape|is)$/;

export const INSTANCE_PATTERNS = /^instanceOf(Unsafe)?$/;

export const ABSENCE_PATTERNS = /^(nullish|_?null|_?undefined)$/;

/** Patterns whose last argument is a pattern for the contents. */
export const CONTAINER_PATTERNS = /^(array|set|map|record)$/;
