import { parseFact, toConstraint } from "../../../runtime/parse-fact.js";
import { condition, keyOf, partsOf, type Condition } from "../../facts/condition.js";
import { withText } from "../values/meet.js";
import { constant, withFact, type Text, type Value } from "../values/value.js";
import type { Restrict } from "./lists.js";

/** What else is true of a string that passes a constraint. */
const CONSEQUENCES: ReadonlyMap<string, readonly string[]> = new Map([
  ["nonBlank", ["nonEmpty"]],
  ["whitespace", ["nonEmpty", "not(nonBlank)", "not(trimmed)"]],
  ["alphanumeric", ["nonBlank", "trimmed"]],
  ["letter", ["alphanumeric", "not(digit)"]],
  ["digit", ["alphanumeric", "lowercase", "uppercase"]],
  ["email", ["nonBlank", "trimmed", "includes('@')", "minLength(3)"]],
  ["url", ["nonBlank", "trimmed", "includes('://')", "minLength(5)"]],
  ["uuid", ["nonBlank", "trimmed", "includes('-')", "length(36)"]],
  ["semver", ["nonBlank", "trimmed", "includes('.')", "minLength(5)"]],
  ["head", ["nonEmpty"]],
  ["last", ["nonEmpty"]],
  ["exists", ["nonEmpty"]],
]);

/** Constraints that test each character alike, so a string passes only if each of its pieces does. */
const BY_CHARACTER = ["digit", "letter", "alphanumeric", "whitespace", "lowercase", "uppercase"];

const FIELDS = new Map<string, (text: string) => Partial<Text>>([
  ["startsWith", (prefix) => ({ prefix })],
  ["endsWith", (suffix) => ({ suffix })],
  ["includes", (piece) => ({ pieces: [piece] })],
]);

/** Half of a surrogate pair at the edge of a piece may be another character in the whole, and a mark may follow a letter. */
const isWhole = (piece: string): boolean => piece !== "" && !/\p{Surrogate}|^\p{M}/u.test(piece);

/** Whether a string passes a constraint, where its known substrings are enough to tell. */
function settledByPieces(restrict: Restrict, text: Text, leaf: Condition): boolean | undefined {
  const is = (holds: boolean) => (piece: string) =>
    isWhole(piece) && restrict([constant(piece)], leaf, !holds).length === 0;
  const [first] = leaf.arguments;
  if (FIELDS.has(leaf.name) && first === "") return true;
  switch (leaf.name) {
    case "startsWith":
      return is(true)(text.prefix) || undefined;
    case "endsWith":
      return is(true)(text.suffix) || undefined;
    case "head":
    case "last": {
      const end = leaf.name === "head" ? text.prefix : text.suffix;
      return is(true)(end) || (is(false)(end) ? false : undefined);
    }
    case "nonBlank":
      if (text.length.lo > 0 && text.facts?.get(keyOf(condition("trimmed")))) return true;
      return text.pieces.some(is(true)) || undefined;
    case "includes":
      return text.pieces.some(is(true)) || undefined;
    case "exists":
      return (partsOf(leaf).every(toConstraint) && text.pieces.some(is(true))) || undefined;
    case "trimmed":
      if (/^\s/.test(text.prefix) || /\s$/.test(text.suffix)) return false;
      return (text.prefix !== "" && text.suffix !== "") || undefined;
    default:
      return (leaf.name === "forAll" || BY_CHARACTER.includes(leaf.name)) && text.pieces.some(is(false))
        ? false
        : undefined;
  }
}

export function restrictText(restrict: Restrict, text: Text, leaf: Condition, holds: boolean): Value {
  const settled = settledByPieces(restrict, text, leaf);
  if (settled === !holds) return [];
  if (!holds) return [text];
  const [first] = leaf.arguments;
  const fields = typeof first === "string" ? FIELDS.get(leaf.name)?.(first) : undefined;
  if (fields) return withText(text, fields);
  const key = keyOf(leaf);
  const start: Value = [key === undefined ? text : withFact(text, key, true)];
  return (CONSEQUENCES.get(leaf.name) ?? []).reduce((rest, fact) => restrict(rest, parseFact(fact), true), start);
}
