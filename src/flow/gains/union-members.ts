import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandOf } from "../../brands/brand.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { perModel, type Model } from "../../compiler/model.js";
import {
  constraintOf,
  hasFlag,
  isOptional,
  primitiveKindOf,
  propertiesOf,
  valueMembersOf,
} from "../../compiler/types.js";
import { heldPlacesOf } from "./source-places.js";

function sortKeyOf(model: Model, type: ts.Type): string {
  const labels = brandOf(model, type)?.marks.map(({ label }) => label ?? "");
  return `${(type.aliasSymbol ?? type.getSymbol())?.name ?? ""} ${labels?.join() ?? ""}`;
}

/** The checker lists a union's members as it first met them, so a message would vary with the order of the files. */
export function byName(model: Model, a: ts.Type, b: ts.Type): number {
  const [one, other] = [sortKeyOf(model, a), sortKeyOf(model, b)];
  return one < other ? -1 : Number(one > other);
}

export const sortedMembersOf = perModel((model, type: ts.Type): ts.Type[] =>
  valueMembersOf(type).sort((a, b) => byName(model, a, b)),
);

const discriminantsOf = perModel((model, type: ts.Type): [ts.__String, ts.Type][] =>
  heldPlacesOf(model, type).flatMap((place): [ts.__String, ts.Type][] =>
    place.kind === "property" && tsutils.unionConstituents(place.type).every((one) => hasFlag(one, ts.TypeFlags.Unit))
      ? [[place.property.escapedName, place.type]]
      : [],
  ),
);

function conflicts(model: Model, source: ts.Type, member: ts.Type): boolean {
  const { checker } = model;
  return discriminantsOf(model, member).some(([name, wanted]) => {
    const property = propertiesOf(model, source).get(name);
    const held = property && checker.getTypeOfSymbol(property);
    if (held === wanted) return false;
    if (held?.isStringLiteral() && wanted.isStringLiteral()) return held.value !== wanted.value;
    return held && !checker.isTypeAssignableTo(held, wanted) && !checker.isTypeAssignableTo(wanted, held);
  });
}

function hasAllRequired(model: Model, type: ts.Type, of: ts.Type): boolean {
  const own = propertiesOf(model, type);
  const markers = brandOf(model, of)?.markers.map(({ property }) => property.escapedName) ?? [];
  return [...propertiesOf(model, of)].every(
    ([name, property]) => own.has(name) || isOptional(property) || markers.includes(name),
  );
}

function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length > 0;
}

/** Whether one value could be of both types, brands aside. */
export function overlaps(model: Model, a: ts.Type, b: ts.Type): boolean {
  const [source, member] = [constraintOf(model, a), constraintOf(model, b)];
  if (source.isUnion() || member.isUnion()) return model.checker.isTypeAssignableTo(source, member);
  const kind = primitiveKindOf(source);
  if (kind || primitiveKindOf(member)) return kind === primitiveKindOf(member);
  if (conflicts(model, source, member) || isCallable(source) !== isCallable(member)) return false;
  return hasAllRequired(model, source, member) || hasAllRequired(model, member, source);
}

/** The members of a union that a value could be meant as. A member that clearly does not match must not hide a gain. */
export function intendedMembers(model: Model, source: ts.Type, members: readonly ts.Type[]): ts.Type[] {
  const isPrimitive = primitiveKindOf(source) !== undefined;
  const unopposed = isPrimitive ? members : members.filter((member) => !conflicts(model, source, member));
  const fitting = unopposed.filter((member) =>
    model.checker.isTypeAssignableTo(source, member.isTypeParameter() ? constraintOf(model, member) : member),
  );
  if (fitting.length > 0) return fitting;
  const alike = unopposed.filter((member) => overlaps(model, source, member));
  const possible = alike.length > 0 ? alike : unopposed;
  const branded = possible.filter((member) => holdsBrand(model, member));
  // If no member resembles the value, a missing brand is to blame only if every possible member is branded.
  return alike.length > 0 || branded.length === possible.length ? branded : [];
}
