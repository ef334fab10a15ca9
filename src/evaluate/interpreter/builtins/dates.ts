import { giveUp } from "../run.js";
import { kindOf, sharedValues } from "../values.js";

// Only what is the same at every hour and in every time zone is known.

/** A day alone, which is read as UTC, or a time with its zone. */
const ZONED = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;
/** Node reads a day that is out of range by older rules, in local time. */
const IN_RANGE = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/;
/** In the first and the last year that a date can have, the zone decides whether it is valid. */
const OUTERMOST_YEAR = /271821|275760/;

export function parseDate(text: unknown): number {
  if (typeof text !== "string" || OUTERMOST_YEAR.test(text)) return giveUp();
  const time = Date.parse(text);
  return Number.isNaN(time) || (ZONED.test(text) && IN_RANGE.test(text)) ? time : giveUp();
}

/** A date that a constant holds is unknown, since any code may have set it. */
export function isOwnDate(value: unknown): boolean {
  return kindOf(value) === "date" && !sharedValues.has(value as Date);
}

/** `new Date(text)` or `new Date(milliseconds)`. As text a date shows the zone, so it converts only to a number. */
export function createDate(args: readonly unknown[]): Date {
  const [source] = args.length === 1 ? args : giveUp();
  const date = new Date(typeof source === "number" ? source : parseDate(source));
  const toPrimitive = (hint: string): unknown => {
    if (!isOwnDate(date)) giveUp();
    if (hint === "number") return date.getTime();
    return Number.isNaN(date.getTime()) ? date.toString() : giveUp();
  };
  return Object.defineProperty(date, Symbol.toPrimitive, { value: toPrimitive });
}
