import type { Base } from "../companion-types.js";
import type { Test } from "../constraints/constraint.js";
import { createCompanion } from "../create-companion.js";
import type { Definition } from "../definition.js";
import { show } from "../show.js";

/** The order of `<`, with NaN last and equal to itself, so that sorting is well defined. */
export const compareValues = ((a: number, b: number) =>
  a < b ? -1 : a > b ? 1 : +(a !== a) - +(b !== b)) as Definition["compare"];

// Each base brings its own test, because V8 compiles `typeof` well only against a literal.
const primitive = <Value>(kind: Definition["kind"], test: Test): Base<Value> =>
  createCompanion(kind, { kind, test, message: `must be a ${kind}`, constraints: [], show, compare: compareValues });

export const string: Base<string> = /* @__PURE__ */ primitive("string", (value) => typeof value === "string");
/** Any number, NaN and the infinities included. */
export const number: Base<number> = /* @__PURE__ */ primitive("number", (value) => typeof value === "number");
export const bigint: Base<bigint> = /* @__PURE__ */ primitive("bigint", (value) => typeof value === "bigint");
export const boolean: Base<boolean> = /* @__PURE__ */ primitive("boolean", (value) => typeof value === "boolean");
