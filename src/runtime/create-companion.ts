import { issuesOf, testOf, type Definition } from "./definition.js";
import { RefinementError } from "./refinement-error.js";

/** Builds the run-time object of a base or a companion. The caller says which type it has. */
export const createCompanion = <Result>(name: string, definition: Definition): Result => {
  const is = testOf(definition);
  const parse = (value: unknown): unknown => {
    if (is(value)) return value;
    throw new RefinementError(name, issuesOf(definition, value));
  };
  // A computed key names the function. Redefining `name` would make V8 look its members up the slow way.
  const companion = { [name]: (value: unknown) => parse(value) }[name]!;

  return Object.assign(companion, {
    "~newtype/companion": definition,
    "~standard": {
      version: 1,
      vendor: "newtype",
      validate: (value: unknown) => (is(value) ? { value } : { issues: issuesOf(definition, value) }),
    },
    is,
    parse,
    safeParse: (value: unknown) =>
      is(value) ? { success: true, value } : { success: false, issues: issuesOf(definition, value) },
    from: (value: unknown) => (is(value) ? value : undefined),
    assume: (value: unknown) => value,
    unwrap: (value: unknown) => value,
    map: (value: unknown, change: (value: unknown) => unknown) => parse(change(value)),
    equals: definition.equals ?? ((a: unknown, b: unknown) => !definition.compare(a, b)),
    compare: definition.compare,
    min: (a: unknown, b: unknown) => (definition.compare(a, b) > 0 ? b : a),
    max: (a: unknown, b: unknown) => (definition.compare(a, b) < 0 ? b : a),
  }) as Result;
};
