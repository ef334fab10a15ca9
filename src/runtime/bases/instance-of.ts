import type { Base } from "../companion-types.js";
import { createCompanion } from "../create-companion.js";
import { show } from "../show.js";
import { attempt } from "./parts.js";
import { compareValues } from "./primitives.js";

const timeOrSelf = (value: unknown): unknown => (value instanceof Date ? value.getTime() : value);

/** An instance of a class. Dates are equal when their times are; other instances only to themselves. */
export function instanceOf<Instance>(Class: abstract new (...parameters: never) => Instance): Base<Instance> {
  if (typeof Class !== "function" || !Class.prototype) {
    throw new TypeError(`instanceOf: expected a class, got ${show(Class)}`);
  }
  const name = Class.name || "the class";
  return createCompanion(name, {
    kind: "instance",
    name: "instanceOf",
    constraints: [],
    message: `must be an instance of ${name}`,
    test: (value) => value instanceof Class,
    show: (value) => attempt(() => Date.prototype.toISOString.call(value)) ?? show(value),
    compare: (a, b) => compareValues(timeOrSelf(a), timeOrSelf(b)),
    equals: (a, b) => Object.is(timeOrSelf(a), timeOrSelf(b)),
  });
}
