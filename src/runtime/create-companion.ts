import type { ParseResult } from "./companion-types.js";
import { issuesOf, testOf, type Definition } from "./definition.js";
import { RefinementError } from "./refinement-error.js";

const identity = (value: unknown): unknown => value;

/** Builds the run-time object of a base or a companion. The caller says which type it has. */
export const createCompanion = <Result>(name: string, definition: Definition): Result => {
  const { compare, equals = (a, b) => !compare(a, b) } = definition;
  const is = testOf(definition);
  const parse = (value: unknown): unknown => {
    if (is(value)) return value;
    throw new RefinementError(name, issuesOf(definition, value));
  };
  const safeParse = (value: unknown): ParseResult<unknown> =>
    is(value) ? { success: true, value } : { success: false, issues: issuesOf(definition, value) };

  return Object.assign(
    Object.defineProperty((value: unknown) => parse(value), "name", { value: name }),
    {
      "~newtype/companion": definition,
      "~standard": { version: 1, vendor: "newtype", validate: safeParse },
      is,
      parse,
      safeParse,
      from: (value: unknown) => (is(value) ? value : undefined),
      assume: identity,
      unwrap: identity,
      map: (value: unknown, change: typeof identity) => parse(change(value)),
      equals,
      compare,
      min: (a: unknown, b: unknown) => (compare(a, b) > 0 ? b : a),
      max: (a: unknown, b: unknown) => (compare(a, b) < 0 ? b : a),
    },
  ) as Result;
};
