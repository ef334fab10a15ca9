import { constrained } from "../bases/members.js";
import type { Schema } from "../companion-types.js";
import { definitionOf, testOf, type Definition } from "../definition.js";
import { likelyNumbers } from "./arbitrary-numbers.js";
import { likelyItems, likelyStrings, plansOf } from "./arbitrary-sequences.js";
import { keep, type Arbitrary, type FastCheck, type Generators } from "./fast-check.js";

function likely(fc: Generators, definition: Definition): Arbitrary<unknown> {
  const { kind, constraints, item, fields, members, values, entry } = definition;
  if (values) return fc.constantFrom(...values);
  if (members) return fc.oneof(...members.map((member) => likely(fc, constrained(member, constraints))));
  if (entry) return fc.array(fc.tuple(valid(fc, entry[0]), valid(fc, entry[1]))).map(Object.fromEntries);
  if (fields) {
    const entries = fields.map(([key, field]) =>
      fc
        .tuple(valid(fc, field), fc.constantFrom(true, false))
        .map(([value, isAbsent]) => (value === undefined && isAbsent ? [] : [[key, value] as const])),
    );
    return fc.tuple(...entries).map((all) => Object.fromEntries(all.flat()));
  }
  if (item) {
    return fc.oneof(
      ...plansOf(constraints).map((plan) => likelyItems(fc, plan, (more) => valid(fc, constrained(item, more)))),
    );
  }
  if (kind === "string") return fc.oneof(...plansOf(constraints).map((plan) => likelyStrings(fc, plan)));
  if (kind === "number" || kind === "bigint") return likelyNumbers(fc, definition);
  if (kind === "boolean") return fc.constantFrom(false, true);
  if (kind === "unknown") return fc.jsonValue();
  if (definition.test(new Date())) return fc.date();
  throw new TypeError(`toArbitrary: cannot make a value that ${definition.message}`);
}

const valid = (fc: Generators, definition: Definition): Arbitrary<unknown> =>
  keep(likely(fc, definition), testOf(definition));

/** A fast-check arbitrary of valid values, built from the constraints. Pass the `fast-check` module first. */
export function toArbitrary<Output>(fc: FastCheck, companion: Schema<unknown, Output>): Arbitrary<Output> {
  if (typeof (fc as Partial<FastCheck> | undefined)?.oneof !== "function") {
    throw new TypeError("toArbitrary: expected the fast-check module as the first argument");
  }
  return valid(fc as unknown as Generators, definitionOf(companion)) as Arbitrary<Output>;
}
