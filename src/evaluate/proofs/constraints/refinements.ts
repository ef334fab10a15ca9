import type { Model } from "../../../compiler/model.js";
import { messageOf } from "../../facts/condition.js";
import type { Refinement } from "../../facts/refinement.js";
import { ANYTHING, constant, isNullish, join, sortOf, type Case, type Value } from "../values/value.js";
import { certainIndexesOf, withEvery } from "./lists.js";
import { restrict } from "./restrict.js";

/** Whether a case can be of a base, leaving its items and fields aside. */
export function mayBeOfBase(item: Case, { base }: Refinement): boolean {
  return base === "other" || (item.kind === "object" && !item.names) || sortOf(item) === base;
}

function asBase(item: Case, refinement: Refinement): Value {
  const { base } = refinement;
  if (item.kind !== "object" || item.names || base === "object" || base === "other")
    return mayBeOfBase(item, refinement) ? [item] : [];
  return ANYTHING.filter((one) => sortOf(one) === base);
}

type Part = readonly [key: string | number, value: Value, refinement: Refinement];

/** The items or fields that a case surely has, with what is asked of each. */
function partsOf(item: Case, { item: ofItems, fields, entry }: Refinement): Part[] {
  if (entry) {
    const names =
      item.kind === "constant" ? Object.keys(item.value as object) : item.kind === "object" ? item.names : [];
    return (names ?? []).flatMap((name): Part[] => [
      [name, [constant(name)], entry[0]],
      ...partsOf(item, { base: "object", conditions: [], fields: new Map([[name, entry[1]]]) }),
    ]);
  }
  if (ofItems && item.kind === "array")
    return certainIndexesOf(item).map((index) => [index, item.item(index), ofItems]);
  if (ofItems && item.kind === "constant") {
    return Array.from(item.value as unknown[], (one, index) => [index, [constant(one)], ofItems]);
  }
  return [...(fields ?? [])].flatMap(([name, field]): Part[] => {
    if (item.kind === "object") return [[name, item.property(name), field]];
    return item.kind === "constant" ? [[name, [constant((item.value as Record<string, unknown>)[name])], field]] : [];
  });
}

function withParts(model: Model, item: Case, refinement: Refinement): Value {
  const { item: ofItems } = refinement;
  if (ofItems && item.kind === "array") return withEvery(item, (items) => passing(model, items, ofItems));

  const fails = ([, value, part]: Part): boolean => value.length > 0 && passing(model, value, part).length === 0;
  return partsOf(item, refinement).some(fails) ? [] : [item];
}

/** The part of a value that a companion may accept. */
export function passing(model: Model, value: Value, refinement: Refinement): Value {
  const { members, literal } = refinement;
  const ofMembers = members ? join(...members.map((member) => passing(model, value, member))) : value;
  const ofBase = ofMembers
    .flatMap((item) => asBase(item, refinement))
    .flatMap((item) => withParts(model, item, refinement));
  // Apply `oneOf` first, so that the other constraints can be run on its constants.
  const conditions = refinement.conditions.toSorted((a, b) => Number(b.name === "oneOf") - Number(a.name === "oneOf"));
  return [...(literal ? [literal] : []), ...conditions].reduce<Value>(
    (rest, one) => restrict(model, rest, one, true),
    ofBase,
  );
}

export const baseMessageOf = ({ base }: Refinement): string =>
  base === "null" || base === "undefined" ? `must be ${base}` : `must be ${/^[ao]/.test(base) ? "an" : "a"} ${base}`;

export interface Breach {
  /** Empty for the value itself, or else like `.lo` or `[1]`. */
  readonly path: string;
  readonly messages: readonly string[];
  /** Whether what stands there is null or undefined. */
  readonly isMissing?: boolean;
}

const leavesOf = (refinement: Refinement): Refinement[] => refinement.members?.flatMap(leavesOf) ?? [refinement];

/** Blames the members that are of the value's base, or all of them if none is. */
function breachOfUnion(model: Model, value: Value, union: Refinement, path: string): Breach {
  const members = leavesOf(union);
  const near = members.filter((member) => value.some((item) => mayBeOfBase(item, member)));
  const breaches = (near.length > 0 ? near : members).map((member) => breachOf(model, value, member, path));
  if (breaches.length === 1) return breaches[0]!;
  const demands = breaches.map((one) => `${one.path.slice(path.length)} ${one.messages.join(" and ")}`.trim());
  // The back ends list a union's members in different orders.
  return { path, messages: [[...new Set(demands)].sort().join(", or ")], isMissing: value.every(isNullish) };
}

/** Why a companion rejects the whole of a value, for which `passing` left nothing. */
export function breachOf(model: Model, value: Value, refinement: Refinement, path = ""): Breach {
  if (refinement.members?.every((member) => passing(model, value, member).length === 0))
    return breachOfUnion(model, value, refinement, path);
  const ofBase = value.filter((item) => mayBeOfBase(item, refinement));
  const [first] = ofBase;
  if (!first) return { path, messages: [baseMessageOf(refinement)], isMissing: value.every(isNullish) };
  for (const [key, inner, part] of ofBase.length === 1 ? partsOf(first, refinement) : []) {
    if (inner.length === 0 || passing(model, inner, part).length > 0) continue;
    return breachOf(model, inner, part, typeof key === "number" ? `${path}[${key}]` : `${path}.${key}`);
  }
  const conditions = [...(refinement.literal ? [refinement.literal] : []), ...refinement.conditions];
  const broken = conditions.filter((one) => restrict(model, ofBase, one, true).length === 0);
  const blamed =
    broken.length > 0 ? broken : conditions.filter((one) => restrict(model, ofBase, one, false).length > 0);
  return { path, messages: blamed.length > 0 ? blamed.map(messageOf) : ["must have valid contents"] };
}
