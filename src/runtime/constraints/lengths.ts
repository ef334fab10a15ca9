import type { Argument } from "../fact-types.js";
import { constraint, demand, type Constraint, type Test } from "./constraint.js";

/** A string, whose length counts UTF-16 units, or an array. */
export interface Sized {
  readonly length: number;
}

const sized = (name: string, count: number, words: string, test: Test<Sized>): Constraint<Sized, never> => {
  demand(Number.isInteger(count) && count >= 0, name, [count], "a whole number that is not negative");
  return constraint(name, [count], `must have a length of ${words} ${count}`, test);
};

export const minLength = <Count extends number>(count: Count): Constraint<Sized, `minLength(${Argument<Count>})`> =>
  sized("minLength", count, "at least", (value) => value.length >= count);

export const maxLength = <Count extends number>(count: Count): Constraint<Sized, `maxLength(${Argument<Count>})`> =>
  sized("maxLength", count, "at most", (value) => value.length <= count);

export const length = <Count extends number>(count: Count): Constraint<Sized, `length(${Argument<Count>})`> =>
  sized("length", count, "exactly", (value) => value.length === count);

export const nonEmpty: Constraint<Sized, "nonEmpty"> = /* @__PURE__ */ constraint(
  "nonEmpty",
  [],
  "must not be empty",
  (value) => value.length > 0,
);
