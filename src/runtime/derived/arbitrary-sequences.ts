// Builds strings and arrays that are likely to be valid. The caller drops those that are not.
import type { Constraint } from "../constraints/constraint.js";
import type { Arbitrary, Generators } from "./fast-check.js";

type Part = Constraint<unknown>;
/** Constraints that one value is built to pass together. */
type Plan = readonly Part[];
/** The items that pass some constraints, or nothing if there are none. */
type Items<Item> = (constraints: Plan) => Arbitrary<Item> | undefined;

const MAX_PLANS = 32;
/** How much longer than it has to be a value may get. */
const SLACK = 12;
const OTHER_CHARACTERS = "\t\n\u00a0éÉßжЖλΩ字हก𐐀😀";

/** One plan for each way through the alternatives. */
export function plansOf(constraints: Plan): Plan[] {
  const ofOne = (one: Part): Plan[] => {
    const parts = one.args as Plan;
    if (one.name === "describedAs") return ofOne(parts[0]!);
    if (one.name === "and") return plansOf(parts);
    if (one.name === "or" || one.name === "xor") return parts.flatMap(ofOne);
    // The opposite of a constraint may be rare, as that of `maxLength(100)` is.
    const [part] = parts;
    const isShort = one.name === "not" && part?.name === "maxLength";
    return [[isShort ? { ...one, name: "minLength", args: [Number(part.args[0]) + 1] } : one]];
  };
  return constraints.reduce<Plan[]>(
    (plans, one) => plans.flatMap((plan) => ofOne(one).map((more) => [...plan, ...more])).slice(0, MAX_PLANS),
    [[]],
  );
}

const argumentsOf = <Argument>(plan: Plan, ...names: string[]): Argument[] =>
  plan.flatMap(({ name, args }) => (names.includes(name) ? (args as Argument[]) : []));

const has = (plan: Plan, wanted: string): boolean => plan.some(({ name }) => name === wanted);

/** `taken` is the part of the length that is filled by something else. */
export function likelyItems<Item>(fc: Generators, plan: Plan, items: Items<Item>, taken = 0): Arbitrary<Item[]> {
  const every = argumentsOf<Part>(plan, "forAll");
  const one = (wanted: Plan): Arbitrary<Item>[] =>
    wanted.length > 0 ? [items([...every, ...wanted]) ?? []].flat() : [];
  const before = [
    ...one(argumentsOf(plan, "head")),
    ...argumentsOf<Part>(plan, "exists").flatMap((part) => one([part])),
  ];
  const after = one(argumentsOf(plan, "last"));
  const fixed = taken + before.length + after.length;
  const least = Math.max(Number(has(plan, "nonEmpty")), ...argumentsOf<number>(plan, "minLength", "length"));
  const most = Math.min(...argumentsOf<number>(plan, "maxLength", "length"));
  const minLength = Math.max(0, least - fixed);
  const maxLength = Math.max(minLength, Math.min(most - fixed, minLength + SLACK));
  const item = items(every);
  const rest = item ? fc.array(item, { minLength, maxLength }) : fc.constantFrom<Item[]>([]);
  // Where there is no room for all, one item has to serve several constraints.
  return fc.tuple(fc.tuple(...before), rest, fc.tuple(...after)).map((runs) => runs.flat(1).slice(0, most));
}

function matching(fc: Generators, pattern: string | RegExp): Arbitrary<string>[] {
  try {
    const flags = typeof pattern === "string" ? "u" : pattern.flags.replace(/[^su]/g, "");
    return [fc.stringMatching(new RegExp(pattern, flags))];
  } catch {
    // fast-check does not take every pattern, so such a one is left to chance.
    return [];
  }
}

function formatted(fc: Generators, { name, args }: Part): Arbitrary<string>[] {
  if (name === "email") return [fc.emailAddress(), ...matching(fc, /^[a-z]{1,6}@[a-z]{1,6}$/)];
  if (name === "url") return [fc.webUrl()];
  if (name === "uuid") return [fc.uuid()];
  if (name === "semver") return matching(fc, /^(?:0|[1-9]\d?)(?:\.(?:0|[1-9]\d?)){2}(?:-[a-z]{1,5})?(?:\+\d{1,3})?$/);
  if (name === "oneOf") return [fc.constantFrom(...(args as string[]))];
  return name === "matches" ? matching(fc, args[0] as string | RegExp) : [];
}

export function likelyStrings(fc: Generators, plan: Plan): Arbitrary<string> {
  const longest = (name: string): string =>
    argumentsOf<string>(plan, name).sort((a, b) => b.length - a.length)[0] ?? "";
  const [start, end] = [longest("startsWith"), argumentsOf<string>(plan, "includes").join("") + longest("endsWith")];
  const classes = plan.filter(({ name }) =>
    /^(?:digit|letter|alphanumeric|whitespace|lowercase|uppercase)$/.test(name),
  );
  const named = (parts: Plan): string[] =>
    parts.flatMap(({ args }) =>
      args.flatMap((one) => (typeof one === "string" ? [...one] : (one as Part).args ? named([one as Part]) : [])),
    );
  const ascii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  const alphabet = [...new Set([...ascii, ...OTHER_CHARACTERS, ...named(plan)])].filter((character) =>
    classes.every(({ test }) => test(character)),
  );
  const characters: Items<string> = (wanted) => {
    const fitting = alphabet.filter((character) => wanted.every(({ test }) => test(character, true)));
    // A character beyond U+FFFF counts twice towards the length.
    const short = fitting.filter((character) => character.length === 1);
    const usable = short.length > 0 && argumentsOf(plan, "length", "maxLength").length > 0 ? short : fitting;
    return usable.length > 0 ? fc.constantFrom(...usable) : undefined;
  };
  const free = likelyItems(fc, plan, characters, start.length + end.length).map((list) => list.join(""));
  const shaped = plan.flatMap((one) => formatted(fc, one));
  const framed = fc.oneof(free, ...shaped).map((text) => start + text + end);
  // A format stays whole more often if its own ends give way.
  const overlaid = shaped.map((source) =>
    source.map((text) => start + text.slice(start.length, Math.max(start.length, text.length - end.length)) + end),
  );
  return fc.oneof(framed, ...shaped, ...overlaid);
}
