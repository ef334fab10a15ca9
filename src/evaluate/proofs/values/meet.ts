import { meetRanges, point, type Range } from "./range.js";
import {
  ANY_TEXT,
  constant,
  isSpan,
  join,
  lengthOf,
  rangeOf,
  sortOf,
  type Case,
  type Constant,
  type List,
  type Open,
  type Text,
  type Value,
} from "./value.js";

/** Keeps the strings or arrays whose length is in the range. Of the strings with no length there is only one. */
export function withLength(item: Case, wanted: Range): Value {
  const own = lengthOf(item);
  const length = own && meetRanges(own, wanted);
  if (!own) return [item];
  if (!length) return [];
  if (item.kind !== "string" && item.kind !== "array") return [item];
  return item.kind === "string" && length.hi === 0 ? [constant("")] : [{ ...item, length }];
}

const longer = (a: string, b: string): string => (a.length > b.length ? a : b);

/** Keeps the strings that also start with, end with or contain some text. */
export function withText(text: Text, { prefix = "", suffix = "", pieces = [] }: Partial<Text>): Value {
  const [start, end] = [longer(text.prefix, prefix), longer(text.suffix, suffix)];
  if (![text.prefix, prefix].every((one) => start.startsWith(one))) return [];
  if (![text.suffix, suffix].every((one) => end.endsWith(one))) return [];
  const all = [...new Set([...text.pieces, ...pieces, start, end])].filter((piece) => piece !== "");
  const lo = Math.max(0, ...all.map(({ length }) => length));
  return withLength({ ...text, prefix: start, suffix: end, pieces: all }, { ...ANY_TEXT.length, lo });
}

function mayBe(item: Case, known: Constant): boolean {
  const { value } = known;
  if (item.kind === "object") return true;
  if (item.kind === "constant")
    return (
      Object.is(item.value, value) || (typeof value === "object" && value !== null && sortOf(item) === sortOf(known))
    );
  if (sortOf(known) !== item.kind) return false;
  if (isSpan(item)) {
    const range = rangeOf(known);
    return range !== undefined && meetRanges(item, range) !== undefined;
  }
  if (!meetRanges(item.length, point((value as string | unknown[]).length))) return false;
  if (item.kind === "array") return true;
  const text = value as string;
  return (
    text.startsWith(item.prefix) && text.endsWith(item.suffix) && item.pieces.every((piece) => text.includes(piece))
  );
}

function meetLists(a: List, b: List): Value {
  return withLength({ ...a, item: (index) => meet(a.item(index), b.item(index)) }, b.length);
}

function meetCases(a: Case, b: Case): Value {
  if (a.kind === "constant") return mayBe(b, a) ? [b.kind === "constant" && b.listed ? { ...a, listed: true } : a] : [];
  if (b.kind === "constant") return mayBe(a, b) ? [b] : [];
  const facts: Open["facts"] = b.facts ? new Map([...(a.facts ?? []), ...b.facts]) : a.facts;
  if (a.kind === "object" && b.kind === "object") {
    return [{ ...a, facts, property: (name) => meet(a.property(name), b.property(name)) }];
  }
  if (a.kind === "object" || b.kind === "object") return [{ ...(a.kind === "object" ? b : a), facts }];
  if (a.kind === "array" && b.kind === "array") return meetLists({ ...a, facts }, b);
  if (a.kind === "string" && b.kind === "string") {
    return withText({ ...a, facts }, b).flatMap((text) => withLength(text, b.length));
  }
  const range = isSpan(a) && isSpan(b) && a.kind === b.kind ? meetRanges({ ...a, facts }, b) : undefined;
  return range ? [range] : [];
}

/** The intersection of two values. It may include too much, but never too little. */
export function meet(a: Value, b: Value): Value {
  return a === b ? a : join(a.flatMap((first) => b.flatMap((second) => meetCases(first, second))));
}
