import type { Schema } from "./companion-types.js";
import type { Constraint, Test } from "./constraints/constraint.js";
import type { Issue } from "./refinement-error.js";
import type { Show } from "./show.js";

/**
 * What a base or a companion is made of. A subtype copies its base's definition and adds constraints.
 * Another installed copy may read it, so fields are only ever added.
 */
export interface Definition {
  /** Which base is at the root. */
  readonly kind:
    | "string"
    | "number"
    | "bigint"
    | "boolean"
    | "array"
    | "object"
    | "instance"
    | "unknown"
    | "literal"
    | "union"
    | "record";
  /** The code of the base's issue, where that is not its kind. */
  readonly name?: string;
  /** Whether a value is of the base, its items and fields included. */
  readonly test: Test;
  /** What to say of a value that is not of the base. */
  readonly message: string;
  readonly constraints: readonly Constraint<unknown>[];
  readonly show: Show;
  readonly compare: (a: unknown, b: unknown) => number;
  /** Where equality is not the same as comparing to zero. */
  readonly equals?: (a: unknown, b: unknown) => boolean;
  /** The issues of the items or fields, or nothing if the value is no such container. */
  readonly issuesInside?: (this: Definition, value: unknown) => Issue[] | undefined;
  /** Whether the type is opaque, so that its parts are as secret as the whole. */
  readonly isSecret?: boolean;
  /** Whether some part, at any depth, is opaque. */
  readonly holdsSecret?: boolean;
  readonly item?: Definition;
  readonly fields?: readonly (readonly [string, Definition])[];
  /** The types of a union. */
  readonly members?: readonly Definition[];
  /** The values of a literal. */
  readonly values?: readonly unknown[];
  /** The key and the value of a record. */
  readonly entry?: readonly [Definition, Definition];
}

export const definitionOf = (schema: Schema): Definition => {
  const definition = (schema as Partial<Schema> | undefined)?.["~newtype/companion"];
  if (!definition) throw new TypeError("Expected a base or companion");
  return definition as unknown as Definition;
};

const pass: Test = () => true;

/**
 * Joins tests into one that never throws. Four calls in a row, rather than a loop, let V8 inline each test where a
 * companion is used, however many other companions share this code.
 */
const allOf = (tests: readonly Test[]): Test => {
  const [a = pass, b = pass, c = pass, ...rest] = tests;
  const d = rest.length ? allOf(rest) : pass;
  return (value) => {
    try {
      return a(value) && b(value) && c(value) && d(value);
    } catch {
      return false;
    }
  };
};

export const testOf = (definition: Definition): Test =>
  allOf([definition, ...definition.constraints].map((rule) => rule.test));

/** Every issue with a value. Constraints are asked only about values of the base. */
export const issuesOf = (definition: Definition, value: unknown): Issue[] => {
  const check = (rule: Pick<Definition, "test" | "message" | "name">): Issue[] =>
    allOf([rule.test])(value)
      ? []
      : [{ code: rule.name ?? definition.kind, message: `${rule.message}, got ${definition.show(value)}`, path: [] }];
  const ofBase = check(definition);
  return ofBase.length ? (definition.issuesInside?.(value) ?? ofBase) : definition.constraints.flatMap(check);
};
