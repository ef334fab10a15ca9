// Puts what is known of a value into words.
import { describeValue } from "../interpreter/describe-value.js";
import { above, gridOf, hull, onGrid, SAFE_INTEGERS, within, type Numeric, type Range } from "./values/range.js";
import { INTEGERS } from "./values/grid.js";
import { isNaNCase, isSpan, lengthOf, rangeOf, sortOf, type Case, type Value } from "./values/value.js";

const either = (phrases: readonly string[]): string => [...new Set(phrases)].join(" or ");

/** "must be even", "must be at least 2" become "must be even and be at least 2". */
export function joinMessages(messages: readonly string[]): string {
  const [first = "", ...rest] = new Set(messages);
  return [first, ...rest.map((message) => (first.startsWith("must ") ? message.replace(/^must /, "") : message))].join(
    " and ",
  );
}

/** Fits a custom message into a sentence. */
export const asDemand = (message: string): string =>
  message.startsWith("must ") ? message : `must satisfy "${message}"`;

function boundsOf({ lo, hi }: Range): string {
  const isBound = (end: Numeric): boolean => Math.abs(Number(end)) < 2 ** 32 - 1 || typeof end === "bigint";
  if (lo === hi) return `of ${lo}`;
  const from = lo === Number.MIN_VALUE ? "above 0" : `of at least ${lo}`;
  const to = hi === -Number.MIN_VALUE ? "below 0" : `of at most ${hi}`;
  if (isBound(lo) && isBound(hi))
    return `from ${lo === Number.MIN_VALUE ? 0 : lo} to ${hi === -Number.MIN_VALUE ? 0 : hi}`;
  return isBound(lo) || lo > 0 ? from : isBound(hi) || hi < 0 ? to : "";
}

const MAX_CONSTANTS = 4;

/** Such as "an integer of at most -1". */
export function describeCases(value: Value): string {
  if (value.length <= MAX_CONSTANTS && value.every((item) => item.kind === "constant")) {
    return either(value.map((item) => describeValue(item.value)));
  }
  const bySort = new Map(value.map(sortOf).map((sort) => [sort, value.filter((item) => sortOf(item) === sort)]));
  return either(
    [...bySort].map(([sort, cases]) => {
      const ranges = cases.flatMap((item) => rangeOf(item) ?? lengthOf(item) ?? []);
      const all = ranges.length > 0 ? ranges.reduce(hull) : undefined;
      if (!all) return sort === "null" || sort === "undefined" ? sort : `${sort === "object" ? "an" : "a"} ${sort}`;
      const bounds = boundsOf(all);
      if (sort === "string" || sort === "array") {
        const texts = cases.map((item) => (item.kind === "string" && item.prefix) || "");
        const start =
          texts[0] && texts.every((text) => text === texts[0]) ? ` that starts with ${describeValue(texts[0])}` : "";
        return `${sort === "array" ? "an array" : "a string"}${start || (bounds === "of at least 0" ? "" : ` with a length ${bounds}`)}`;
      }
      if (all.lo === all.hi && cases.every(rangeOf)) return describeValue(all.lo);
      const noun = sort === "bigint" ? "a bigint" : gridOf(all) ? "an integer" : "a number";
      return `${noun} ${bounds}`.trim() + (cases.some(isNaNCase) ? " or NaN" : "");
    }),
  );
}

/** The plainest member of a range: the integer nearest to zero, or else a number in the middle. */
function exampleOf(range: Range): Numeric {
  const whole = onGrid(range, INTEGERS);
  if (!whole) return Number(range.lo) / 2 + Number(range.hi) / 2;
  return (above(whole, 0, false) ?? { lo: whole.hi }).lo;
}

function describeFailure(item: Case, needsInteger: boolean): string | undefined {
  if (item.kind === "constant") return describeValue(item.value);
  if (!isSpan(item)) return undefined;
  if (needsInteger && !within(item, SAFE_INTEGERS.lo, SAFE_INTEGERS.hi)) return "beyond the safe integers";
  if (needsInteger) return "a fraction";
  return describeValue(exampleOf(item));
}

/** Examples of what may fail one constraint, such as "0 or NaN". Empty where none is worth giving. */
export function describeFailures(failing: Value, name: string): string[] {
  const isPlain = ["int", "finite", "gt", "gte", "lt", "lte", "between", "or", "even", "odd", "nonEmpty"].includes(
    name,
  );
  const size = (item: Case): number => {
    const range = rangeOf(item);
    return range ? Math.abs(Number(exampleOf(range))) : Infinity;
  };
  const numbers = failing.filter(
    (item) =>
      !isNaNCase(item) &&
      (item.kind === "constant" ||
        (isPlain && isSpan(item) && (item.grid || !["even", "odd", "or"].includes(name) || item.lo === item.hi))),
  );
  const [plainest] = numbers.toSorted((a, b) => size(a) - size(b) || 0);
  const example = plainest && describeFailure(plainest, name === "int");
  return [...(example === undefined ? [] : [example]), ...(failing.some(isNaNCase) ? ["NaN"] : [])];
}
