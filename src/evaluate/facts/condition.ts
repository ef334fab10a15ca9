import type ts from "typescript";
import { isFactNode, parseFact, toConstraint, type FactArgument, type FactNode } from "../../runtime/parse-fact.js";
import { show } from "../../runtime/show.js";

/** One constraint, as far as the type or the source shows it. */
export interface Condition extends FactNode {
  /** The source of a `check`'s function. */
  readonly predicate?: ts.Expression | undefined;
  /** For a constraint that a type cannot carry: a value with all these names has passed it. */
  readonly vouchedBy?: readonly string[] | undefined;
}

export const condition = (name: string, ...list: FactArgument[]): Condition => ({ name, arguments: list });

const isUnknown = (argument: FactArgument): boolean => isFactNode(argument) && argument.name === "?";

const NESTING = new Set(["not", "and", "or", "xor", "describedAs", "forAll", "exists", "head", "last"]);

export const nests = ({ name }: Condition): boolean => NESTING.has(name);

export const partsOf = (whole: Condition): Condition[] => (nests(whole) ? whole.arguments.filter(isFactNode) : []);

/** Replaces each constraint that holds no other. */
export function mapLeaves(whole: Condition, replace: (leaf: Condition) => FactNode): FactNode {
  if (!nests(whole)) return replace(whole);
  const list = whole.arguments.map((argument) => (isFactNode(argument) ? mapLeaves(argument, replace) : argument));
  return { name: whole.name, arguments: list };
}

/** Whether the runtime's constraint can be rebuilt whole. One from a later release cannot. */
const isRebuildable = (whole: Condition): boolean => toConstraint(whole) !== undefined;

function describeGap({ name, arguments: list }: Condition): string {
  const [, own] = list;
  if (name === "check" && typeof own === "string") return own;
  if (name === "?") return "must pass constraints that its type does not record";
  if (name === "matches") return "must match its pattern";
  return `must pass ${name}(${list.map((argument) => (isFactNode(argument) ? "…" : show(argument))).join(", ")})`;
}

const standIn = (leaf: Condition): FactNode =>
  isRebuildable(leaf) ? leaf : condition("check", () => true, describeGap(leaf));

/** The runtime's message, such as "must be at least 1". */
export function messageOf(whole: Condition): string {
  const [part, message] = whole.arguments;
  if (whole.name === "describedAs" && isFactNode(part) && typeof message !== "string") return messageOf(part);
  return toConstraint(mapLeaves(whole, standIn))?.message ?? "must pass its constraints";
}

/** The `u` flag changes nothing for a pattern that can only match ASCII characters or is anchored to them. */
const DEPENDS_ON_UNICODE = /(?<!\\)\.|\\\\\.|\[\^|\\[pPuDSWBk]|\(\?(?!:)|[^ -~]/;

function patternKey(pattern: string | RegExp): string {
  const { source, flags } = typeof pattern === "string" ? new RegExp(pattern, "u") : pattern;
  return `/${source}/${flags === "u" && !DEPENDS_ON_UNICODE.test(source) ? "" : flags}`;
}

function argumentKey(argument: FactArgument): string {
  if (isFactNode(argument)) return textOf(argument);
  return argument instanceof RegExp ? patternKey(argument) : `${typeof argument} ${JSON.stringify(String(argument))}`;
}

function textOf({ name, arguments: list }: Condition): string {
  const [first] = list;
  return `${name}(${name === "matches" && typeof first === "string" ? patternKey(first) : list.map(argumentKey).join()})`;
}

const keys = new WeakMap<Condition, unknown>();

/** Equal for two conditions only if they test the same. Undefined where that cannot be told. */
export function keyOf(whole: Condition): unknown {
  if (!keys.has(whole)) keys.set(whole, whole.predicate ?? (isRebuildable(whole) ? textOf(whole) : undefined));
  return keys.get(whole);
}

/** Whether the source could say more than this does. */
export function hasGap(whole: Condition): boolean {
  return whole.name === "?" || (!whole.predicate && whole.arguments.some(isUnknown)) || partsOf(whole).some(hasGap);
}

/** The back ends list a type's facts in different orders. What kind of number it must be reads best first. */
export function conditionsOfFacts(facts: readonly string[]): Condition[] {
  const rank = (fact: string): number => (fact === "int" || fact === "finite" ? 0 : fact.includes("?") ? 2 : 1);
  return facts.toSorted((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1)).map(parseFact);
}
