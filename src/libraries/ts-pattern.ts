import type { Library } from "./library.js";

export const tsPattern: Library = {
  packages: ["ts-pattern"],
  chainedMatch: { start: "match", case: "with", predicate: "when", exhaustive: "exhaustive", test: "isMatching" },
  typeofPatterns: { string: "string", number: "number", bigint: "bigint", boolean: "boolean", symbol: "symbol" },
  names: {
    sameValuePattern: /^(union|intersection|not|optional|select|shape)$/,
    selectingPattern: /^select$/,
    instancePattern: /^instanceOf$/,
    absencePattern: /^nullish$/,
    arrayPattern: /^array$/,
    containerPattern: /^(array|set|map|record)$/,
  },
};
