import type { Base, OutputOf, Schema } from "../companion-types.js";
import { createCompanion } from "../create-companion.js";
import { definitionOf, testOf } from "../definition.js";
import { areEqual, attempt, issuesAt, showContainer } from "./parts.js";

type Fields = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The keys of a shape whose fields may be absent. */
export type AbsentKeys<Shape> = {
  [Key in keyof Shape]: Shape[Key] extends { readonly "~missing": "absent" } ? Key : never;
}[keyof Shape];

/** The values of a shape in which some fields may be absent. */
export type ObjectOf<Shape extends Readonly<Record<string, Schema>>> = {
  readonly [Key in Exclude<keyof Shape, AbsentKeys<Shape>>]: OutputOf<Shape[Key]>;
} & { readonly [Key in AbsentKeys<Shape>]?: OutputOf<Shape[Key]> } extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never;

/** A read-only object with the given fields. Other fields are allowed, and stay. */
export function object<Shape extends Readonly<Record<string, Schema & { readonly "~missing"?: "null" }>>>(
  shape: Shape,
): Base<{ readonly [Key in keyof Shape]: OutputOf<Shape[Key]> }>;
/** A read-only object with the given fields, of which the `optional` ones may be absent. */
export function object<Shape extends Readonly<Record<string, Schema>>>(shape: Shape): Base<ObjectOf<Shape>>;
export function object(shape: Readonly<Record<string, Schema>>): Schema {
  if (!isObject(shape)) throw new TypeError("object: expected an object of bases or companions");
  const fields = Object.entries(shape).map(([key, field]) => [key, definitionOf(field)] as const);
  const tests = fields.map(([key, field]) => ({ key, test: testOf(field) }));
  const holdsSecret = fields.some(([, field]) => field.holdsSecret);
  return createCompanion("object", {
    kind: "object",
    fields,
    holdsSecret,
    constraints: [],
    message: "must be an object",
    test(value) {
      if (!isObject(value)) return false;
      for (let index = 0; index < tests.length; index++) {
        const { key, test } = tests[index]!;
        if (!test(value[key])) return false;
      }
      return true;
    },
    issuesInside(value) {
      if (!attempt(() => isObject(value))) return undefined;
      const issues = fields.flatMap(([key, field]) => issuesAt(this, key, field, () => (value as Fields)[key]));
      return issues.length > 0 ? issues : undefined;
    },
    show: showContainer(holdsSecret, (value) =>
      isObject(value)
        ? `{ ${fields.map(([key, field]) => `${key}: ${field.show(value[key])}`).join(", ")} }`
        : undefined,
    ),
    compare: (a, b) =>
      fields.reduce((order, [key, field]) => order || field.compare((a as Fields)[key], (b as Fields)[key]), 0),
    equals: (a, b) => fields.every(([key, field]) => areEqual(field, (a as Fields)[key], (b as Fields)[key])),
  });
}
