// What `array` and `object` share in dealing with their items and fields.
import { issuesOf, type Definition } from "../definition.js";
import type { Issue } from "../refinement-error.js";
import { conceal, shorten, show, type Show } from "../show.js";

export const issuesAt = (whole: Definition, key: string | number, part: Definition, value: unknown): Issue[] =>
  issuesOf(whole.isSecret ? { ...part, isSecret: true, show: conceal } : part, value).map(({ message, path }) => ({
    message,
    path: [key, ...path],
  }));

/** Reading a container can throw, through a getter or a proxy. That gives no answer, and never an error. */
export const attempt = <Result>(read: () => Result): Result | undefined => {
  try {
    return read();
  } catch {
    return undefined;
  }
};

/** Shows a container by its parts. Whatever came in its place may be the secret that it should have held. */
export const showContainer =
  (holdsSecret: boolean, showParts: (value: unknown) => string | undefined): Show =>
  (value) =>
    shorten(attempt(() => showParts(value)) ?? (holdsSecret ? conceal : show)(value));

export const areEqual = ({ equals, compare }: Definition, a: unknown, b: unknown): boolean =>
  equals ? equals(a, b) : compare(a, b) === 0;
