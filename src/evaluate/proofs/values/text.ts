import * as constraints from "../../../runtime/constraints/characters.js";
import { condition, keyOf } from "../../facts/condition.js";
import { withLength } from "./meet.js";
import { integers, point, type Range } from "./range.js";
import {
  ANY_TEXT,
  constant,
  isSpan,
  join,
  LENGTHS,
  onlyConstant,
  withFact,
  type Case,
  type Text,
  type Value,
} from "./value.js";

const MAX_PAIRS = 256;
const MAX_CONSTANT_LENGTH = 10_000;

const factKey = (name: string): unknown => keyOf(condition(name));
const knows = (text: Text, name: string): boolean => text.facts?.get(factKey(name)) === true;
const knowing = (text: Text, names: readonly string[]): Text =>
  names.reduce((rest, name) => withFact(rest, factKey(name), true), text);
const lengths = (lo: number, hi = Infinity): Range => integers(lo, Math.min(hi, Number(LENGTHS.hi)));

function textOfConstant(value: string): Text {
  return {
    kind: "string",
    length: point(value.length),
    prefix: value,
    suffix: value,
    pieces: value === "" ? [] : [value],
  };
}

/** The longest that a finite number prints: "-0.0000012345678901234567". */
const MAX_NUMBER_LENGTH = 25;

/** What `String(value)` gives. */
export function stringify(value: Value): Value {
  return join(
    value.map((item): Case => {
      if (item.kind === "constant")
        return Object(item.value) === item.value ? ANY_TEXT : constant(String(item.value), item.listed);
      if (!isSpan(item)) return item.kind === "string" ? item : ANY_TEXT;
      const isDigits =
        item.grid !== undefined && item.lo >= 0 && (item.kind === "bigint" || item.hi <= Number.MAX_SAFE_INTEGER);
      const longest =
        isDigits && item.hi !== Infinity
          ? String(item.hi).length
          : item.kind === "number"
            ? MAX_NUMBER_LENGTH
            : Infinity;
      const text = { ...ANY_TEXT, length: lengths(isDigits ? String(item.lo).length : 1, longest) };
      return knowing(text, [
        "nonBlank",
        "trimmed",
        "lowercase",
        ...(isDigits ? ["digit", "alphanumeric", "uppercase"] : []),
      ]);
    }),
  );
}

/** Constraints that hold of two strings joined if they hold of each. */
const KEPT_BY_JOINING = ["trimmed", "digit", "letter", "alphanumeric", "whitespace", "lowercase", "uppercase"];

function isKnownTo(item: Case, name: string): boolean {
  if (item.kind !== "constant") return item.kind === "string" && knows(item, name);
  return (
    item.value === "" ||
    (constraints[name as "digit"].test(item.value as string) && !/\p{Surrogate}/u.test(item.value as string))
  );
}

function joined(a: Case, b: Case): Case {
  const [left, right] = [a, b].map((item) => (item.kind === "constant" ? String(item.value) : undefined));
  if (left === "" || right === "") return left === "" ? b : a;
  if (left !== undefined && right !== undefined) {
    return left.length + right.length > MAX_CONSTANT_LENGTH ? ANY_TEXT : constant(left + right);
  }
  const first = left === undefined ? (a as Text) : textOfConstant(left);
  const second = right === undefined ? (b as Text) : textOfConstant(right);
  const text: Text = {
    kind: "string",
    length: lengths(
      Number(first.length.lo) + Number(second.length.lo),
      Number(first.length.hi) + Number(second.length.hi),
    ),
    prefix: left === undefined ? first.prefix : left + second.prefix,
    suffix: right === undefined ? second.suffix : first.suffix + right,
    pieces: [...new Set([...first.pieces, ...second.pieces, first.suffix + second.prefix])].filter(
      (piece) => piece !== "",
    ),
  };
  const kept = KEPT_BY_JOINING.filter((name) => isKnownTo(a, name) && isKnownTo(b, name));
  return knowing(text, [first, second].some((side) => knows(side, "nonBlank")) ? [...kept, "nonBlank"] : kept);
}

/** One case that covers many strings. */
function widened(value: Value): Value {
  const all = value.map(
    (item) => (item.kind === "constant" ? textOfConstant(String(item.value)) : (item as Text)).length,
  );
  return [
    {
      ...ANY_TEXT,
      length: lengths(Math.min(...all.map(({ lo }) => Number(lo))), Math.max(...all.map(({ hi }) => Number(hi)))),
    },
  ];
}

/** `${left}${right}` */
export function concatenate(left: Value, right: Value): Value {
  let [firsts, seconds] = [stringify(left), stringify(right)];
  if (firsts.length * seconds.length > MAX_PAIRS && Math.min(firsts.length, seconds.length) > 1) {
    [firsts, seconds] = [widened(firsts), widened(seconds)];
  }
  const isListed = (item: Case, other: Value): boolean =>
    item.kind === "constant" && item.listed === true && onlyConstant(other) !== undefined;
  return join(
    firsts.flatMap((a) =>
      seconds.map((b) => {
        const result = joined(a, b);
        return result.kind === "constant"
          ? constant(result.value, isListed(a, seconds) || isListed(b, firsts))
          : result;
      }),
    ),
  );
}

/** Keeps the strings that hold at least so many characters that `trim` would leave. */
export function withVisible(text: Text, count: number): Value {
  return withLength(knowing(text, ["nonBlank"]), lengths(count));
}

function callOnText(text: Text, method: string, args: readonly Value[]): Value | undefined {
  const [lo, hi] = [Number(text.length.lo), Number(text.length.hi)];
  const isVisible = knows(text, "nonBlank") || text.pieces.some((piece) => piece.trim() !== "");
  const counts = args.map((value) => onlyConstant(value)?.value);
  const [first, second] = counts;
  const sized = (least: number, most: number, names: string[] = []): Value =>
    withLength(knowing(ANY_TEXT, names), lengths(least, most));
  const kept = (...names: string[]): string[] => names.filter((name) => knows(text, name));
  switch (method) {
    case "trim":
      if (knows(text, "trimmed")) return [text];
      return sized(isVisible ? 1 : 0, hi, ["trimmed", ...kept("lowercase", "uppercase")]);
    case "trimStart":
    case "trimEnd":
      return sized(isVisible ? 1 : 0, hi, isVisible ? ["nonBlank"] : []);
    case "toLowerCase":
    case "toUpperCase":
      // A character may grow to three. Some letters have no other case, so neither `lowercase` nor `uppercase` follows.
      return sized(lo, hi * 3, [...kept("trimmed"), ...(isVisible ? ["nonBlank"] : [])]);
    case "padStart":
    case "padEnd": {
      const pads = args.length === 1 || (typeof second === "string" && second !== "");
      if (!Number.isSafeInteger(first) || !pads) return sized(lo, Infinity);
      const isDigits = knows(text, "digit") && typeof second === "string" && /^\d+$/.test(second);
      return sized(
        Math.max(lo, Number(first)),
        Math.max(hi, Number(first)),
        isDigits ? ["digit", "alphanumeric", "nonBlank", "trimmed"] : [],
      );
    }
    case "slice":
    case "substring":
      return withLength(
        ANY_TEXT,
        slicedLength(
          text.length,
          method === "slice" || (Number(first) <= Number(second ?? Infinity) && Number(first) >= 0)
            ? counts
            : [undefined],
        ),
      );
    case "charAt":
      return sized(first === 0 && lo > 0 ? 1 : 0, 1);
    default:
      return undefined;
  }
}

/** The length of `slice(...bounds)`, where a bound that is no constant is undefined. */
export function slicedLength(length: Range, bounds: readonly unknown[]): Range {
  const [lo, hi] = [Number(length.lo), Number(length.hi)];
  if (!bounds.every(Number.isSafeInteger)) return lengths(0, hi);
  const [start = 0, end = Infinity] = bounds as number[];
  if (start < 0 && end !== Infinity) return lengths(0, Math.min(hi, -start));
  const at = (whole: number): number =>
    start < 0 ? Math.min(whole, -start) : Math.max(0, (end < 0 ? whole + end : Math.min(whole, end)) - start);
  return lengths(at(lo), at(hi));
}

/** The result of a method of strings, or undefined for one that is not followed. */
export function callStringMethod(receiver: Value, method: string, args: readonly Value[]): Value | undefined {
  const results = receiver.map((item) =>
    callOnText(
      item.kind === "string" ? item : textOfConstant(String(item.kind === "constant" && item.value)),
      method,
      args,
    ),
  );
  return results.includes(undefined) ? undefined : join(...(results as Value[]));
}
