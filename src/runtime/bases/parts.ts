// What the bases that hold other types share in dealing with their parts.
import { issuesOf, type Definition } from "../definition.js";
import type { Issue } from "../refinement-error.js";
import { conceal, shorten, show, type Show } from "../show.js";

/** The same definition, with no value of it or of its parts shown in a message. */
export const concealed = (definition: Definition): Definition => ({ ...definition, isSecret: true, show: conceal });

/** Whether an object inherits from nothing but the `Object.prototype` of some realm. */
export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null || prototype === Object.prototype) return true;
  return Object.getPrototypeOf(prototype) === null && Object.keys(prototype).length === 0;
}

/** The issues of one part of a container. A getter or a proxy that throws is an issue at that part. */
export function issuesAt(whole: Definition, key: string | number, part: Definition, read: () => unknown): Issue[] {
  const held = attempt(() => ({ value: read() }));
  if (!held) return [{ code: whole.kind, message: "could not be read", path: [key] }];
  return issuesOf(whole.isSecret ? concealed(part) : part, held.value).map((issue) => ({
    ...issue,
    path: [key, ...issue.path],
  }));
}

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
