import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, type Model } from "../../compiler/model.js";
import { hasFlag, hasObjectFlag, isArrayOrTuple, isOptional, primitiveKindOf } from "../../compiler/types.js";
import { BASE_KEY, FACTS_KEY, TAGS_KEY } from "../../libraries/runtime.js";
import { statedFacts } from "../../runtime/stated-facts.js";
import { condition, conditionsOfFacts, hasGap, type Condition } from "./condition.js";

/** Everything that a companion requires of a value: its base type and its constraints. */
export interface Refinement {
  /** "other" is a class's instance, or anything that the runtime's bases do not describe. */
  readonly base: "string" | "number" | "bigint" | "boolean" | "array" | "object" | "null" | "undefined" | "other";
  readonly conditions: readonly Condition[];
  readonly item?: Refinement | undefined;
  readonly fields?: ReadonlyMap<string, Refinement> | undefined;
  /** The types of a union, of which a value must pass one. */
  readonly members?: readonly Refinement[] | undefined;
  /** What a literal type asks. It is not among the conditions, since the compiler proves it. */
  readonly literal?: Condition | undefined;
  /** What a record asks of each key and of each value. */
  readonly entry?: readonly [key: Refinement, value: Refinement] | undefined;
}

const MAX_DEPTH = 8;
const MAX_PARTS = 2000;

const markerOf = ({ checker }: Model, type: ts.Type, key: string): ts.Type | undefined => {
  const property = hasFlag(type, ts.TypeFlags.StructuredType) ? checker.getPropertyOfType(type, key) : undefined;
  return property && !isOptional(property) ? checker.getTypeOfSymbol(property) : undefined;
};

function labelsOf(model: Model, type: ts.Type, key: string): string[] {
  const marker = markerOf(model, type, key);
  return marker ? model.checker.getPropertiesOfType(marker).map(({ name }) => name) : [];
}

export const tagsOf = perModel((model, type: ts.Type): string[] => labelsOf(model, type, TAGS_KEY));

/** The constraints on the value itself, leaving out those of its items or fields. */
export const conditionsOf = perModel((model, type: ts.Type): Condition[] => {
  const facts = labelsOf(model, type, FACTS_KEY);
  const tags = tagsOf(model, type);
  // A `?` marks a constraint that the type cannot express. It may come from an unnamed refinement, which no tag covers.
  const vouchedBy = tags.length > 0 && !facts.includes("?") ? tags : undefined;
  return conditionsOfFacts(statedFacts(facts)).map((one) => (hasGap(one) ? { ...one, vouchedBy } : one));
});

/** The types that describe the value at run time. Markers are dropped, and an opaque type is replaced by its base. */
export function basesOf(model: Model, type: ts.Type): ts.Type[] {
  return tsutils.intersectionConstituents(type).flatMap((part) => {
    const name = tsutils.isObjectType(part) ? part.getSymbol()?.name : undefined;
    const hidden = name === "Hidden" ? markerOf(model, part, BASE_KEY) : undefined;
    if (hidden) return [hidden];
    const key = name === "Tag" ? TAGS_KEY : name === "Facts" ? FACTS_KEY : undefined;
    return key && markerOf(model, part, key) ? [] : [part];
  });
}

/** A union that also admits `null` or `undefined`. */
export const orMissing = (present: Refinement, base: "null" | "undefined"): Refinement => ({
  base: "other",
  conditions: [],
  members: [present, { base, conditions: [] }],
});

function literalOf(type: ts.Type): Condition | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return condition("oneOf", type.value);
  if (tsutils.isBigIntLiteralType(type))
    return condition("oneOf", BigInt(`${type.value.negative ? "-" : ""}${type.value.base10Value}`));
  return hasFlag(type, ts.TypeFlags.BooleanLiteral) ? condition("oneOf", tsutils.isTrueLiteralType(type)) : undefined;
}

function read(model: Model, type: ts.Type, depth: number, budget: { parts: number }): Refinement {
  const { checker } = model;
  const conditions = conditionsOf(model, type);
  const members = tsutils.unionConstituents(type).flatMap((member) => basesOf(model, member));
  const kinds = new Set(members.flatMap(tsutils.unionConstituents).map(primitiveKindOf));
  const [kind] = kinds;
  const primitive = kinds.size === 1 && kind !== "symbol" ? kind : undefined;
  const [base] = members;
  const inner = (part: ts.Type): Refinement => read(model, part, depth + 1, budget);
  if (type.isUnion() && primitive !== "boolean" && depth <= MAX_DEPTH && (budget.parts -= members.length) >= 0) {
    return { base: primitive ?? "other", conditions, members: type.types.map(inner) };
  }
  if (primitive)
    return { base: primitive, conditions, literal: base && members.length === 1 ? literalOf(base) : undefined };
  if (hasFlag(type, ts.TypeFlags.Null)) return { base: "null", conditions };
  if (hasFlag(type, ts.TypeFlags.Undefined)) return { base: "undefined", conditions };
  if (!base || members.length > 1 || depth > MAX_DEPTH || budget.parts-- < 0) return { base: "other", conditions };
  if (isArrayOrTuple(checker, base)) {
    const item = checker.getIndexTypeOfType(base, ts.IndexKind.Number);
    return { base: "array", conditions, item: item && inner(item) };
  }
  if (!hasObjectFlag(base, ts.ObjectFlags.Mapped | ts.ObjectFlags.Anonymous)) return { base: "other", conditions };
  const fields = checker.getPropertiesOfType(base).map((property) => {
    const field = inner(checker.getTypeOfSymbol(property));
    return [property.name, isOptional(property) ? orMissing(field, "undefined") : field] as const;
  });
  const [index, ...others] = fields.length === 0 ? checker.getIndexInfosOfType(base) : [];
  const isRecord = index && others.length === 0 && primitiveKindOf(index.keyType) === "string";
  const entry = isRecord ? ([inner(index.keyType), inner(index.type)] as const) : undefined;
  return { base: "object", conditions, fields: new Map(fields), entry };
}

/** What a type says of its values, which is all there is to go by for a `.d.ts`. */
export const refinementOfType = perModel((model, type: ts.Type): Refinement =>
  read(model, type, 0, { parts: MAX_PARTS }),
);

/** Whether some constraint, on the value or on a part of it, passes the test. */
export function hasCondition(
  { conditions, item, fields, members = [], entry }: Refinement,
  test: (one: Condition) => boolean = () => true,
): boolean {
  return (
    conditions.some(test) ||
    [item ?? [], members, entry ?? [], ...(fields?.values() ?? [])].flat().some((part) => hasCondition(part, test))
  );
}
