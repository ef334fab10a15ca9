import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, type Model } from "../compiler/model.js";
import {
  constraintOf,
  hasFlag,
  isGeneric,
  isOptional,
  primitiveKindOf,
  propertiesOf,
  propertyTypeOf,
  valueMembersOf,
} from "../compiler/types.js";
import { BASE_KEY } from "../libraries/runtime.js";
import { keyOf } from "./recognition/keys.js";
import { listedMarkers } from "./recognition/listed.js";
import {
  copiedPrimitiveOf,
  mayBeMarkedObject,
  readAsObject,
  readBesidePrimitive,
  type Marker,
} from "./recognition/markers.js";
import { internMark, isFact, marksOf, satisfies, type Mark } from "./recognition/marks.js";

export interface Brand {
  readonly type: ts.Type;
  readonly marks: readonly Mark[];
  readonly markers: readonly Marker[];
  /** The constituents that describe the value itself. None, where the base is hidden. */
  readonly bases: readonly ts.Type[];
  /** Whether the compiler keeps it from being used as its base. */
  readonly hidesBase: boolean;
  /** The hidden base, where the encoding records it. */
  readonly hiddenBase: ts.Type | undefined;
  /** Whether the compiler lets raw values in. */
  readonly weak: boolean;
}

/** `number & Enum {}` stays an intersection, and `string & Enum { _ = "" }` reduces to the enum. */
function enumMarkOf(model: Model, part: ts.Type, inIntersection: boolean): Mark | undefined {
  const declaration = hasFlag(part, ts.TypeFlags.EnumLike) ? part.getSymbol()?.declarations?.[0] : undefined;
  const node = declaration && (ts.isEnumMember(declaration) ? declaration.parent : declaration);
  if (!node || !ts.isEnumDeclaration(node)) return undefined;
  const isMarker =
    node.members.length === 0
      ? inIntersection
      : node.members.length === 1 && part.isStringLiteral() && part.value === "";
  return isMarker ? internMark(model, { key: node, optional: false }) : undefined;
}

function hiddenBaseOf(
  model: Model,
  type: ts.Type,
  markers: Marker[],
  witness: ts.Symbol | undefined,
): ts.Type | undefined {
  const { checker } = model;
  if (witness) return checker.getTypeOfSymbol(propertiesOf(model, type).get(witness.escapedName) ?? witness);
  const carrier = markers.find(({ key }) => key.library?.baseAt);
  if (carrier) return propertyTypeOf(model, checker.getTypeOfSymbol(carrier.property), carrier.key.library!.baseAt!);
  const copied = copiedPrimitiveOf(model, type);
  return copied && (copied === "string" ? checker.getStringType() : checker.getNumberType());
}

/** Two values under one literal-valued key make `never`, which the checker's API still shows as an intersection. */
export function collapsesToNever(model: Model, type: ts.Type): boolean {
  return type.isIntersection() && model.checker.isTypeAssignableTo(type, model.checker.getNeverType());
}

function isPrimitiveBase(model: Model, part: ts.Type): boolean {
  const known = hasFlag(part, ts.TypeFlags.TypeParameter | ts.TypeFlags.IndexedAccess)
    ? constraintOf(model, part)
    : part;
  return valueMembersOf(known).some(primitiveKindOf);
}

function readBrand(model: Model, type: ts.Type): Brand | undefined {
  const parts = tsutils.intersectionConstituents(type);
  const onPrimitive = parts.length > 1 && parts.some((part) => isPrimitiveBase(model, part));
  const listed = listedMarkers(model);
  const markers: Marker[] = [];
  const marks = new Set<Mark>();
  const bases: ts.Type[] = [];
  let witness: ts.Symbol | undefined;
  for (const part of parts) {
    const symbol = listed.size > 0 ? part.getSymbol() : undefined;
    const isListed = symbol !== undefined && listed.has(symbol);
    const reading = onPrimitive || isListed ? readBesidePrimitive(model, part) : readAsObject(model, part);
    const byIdentity =
      isListed && (reading.hasData || reading.markers.length === 0)
        ? internMark(model, { key: symbol, optional: false })
        : enumMarkOf(model, part, parts.length > 1);
    if (byIdentity) marks.add(byIdentity);
    else markers.push(...reading.markers);
    witness ??= reading.witness;
    if (reading.hasData) bases.push(part);
  }
  for (const marker of markers) for (const mark of marksOf(model, marker)) marks.add(mark);
  const weak = [...marks].every((mark) => mark.optional);
  if (marks.size === 0 || (weak && bases.length === 0)) return undefined;
  if (markers.length > 1 && collapsesToNever(model, type)) return undefined;

  const extendsWrapper = tsutils.isObjectType(type) && type.isClassOrInterface() && copiedPrimitiveOf(model, type);
  const hidesBase = bases.length === 0 || witness?.name === BASE_KEY || Boolean(extendsWrapper);
  const hiddenBase = hidesBase ? hiddenBaseOf(model, type, markers, witness) : undefined;
  return { type, marks: [...marks], markers, bases, hidesBase, hiddenBase, weak };
}

const cachedBrandOf = perModel(readBrand);

/** The brand that a type is, if any. For the members of a union, use `brandsOf`. */
export function brandOf(model: Model, type: ts.Type): Brand | undefined {
  const mayBeBrand = hasFlag(type, ts.TypeFlags.Object)
    ? model.settings.brands.length > 0 || mayBeMarkedObject(model, type)
    : hasFlag(type, ts.TypeFlags.Intersection | ts.TypeFlags.EnumLike) && !type.isUnion();
  return mayBeBrand ? cachedBrandOf(model, type) : undefined;
}

/** The brands among a type's union members, looking through a type parameter to its constraint. */
export function brandsOf(model: Model, type: ts.Type): Brand[] {
  const own = brandOf(model, type);
  if (own) return [own];
  if (!type.isUnion() && (!isGeneric(type) || hasFlag(type, ts.TypeFlags.Conditional))) return [];
  return tsutils.unionConstituents(constraintOf(model, type)).flatMap((member) => {
    const constraint = constraintOf(model, member);
    return brandOf(model, member) ?? (constraint === member ? [] : brandsOf(model, constraint));
  });
}

/** The one brand that all of a union's members have, `null` and `undefined` aside. `boolean & M` is such a union. */
export function soleBrandOf(model: Model, type: ts.Type): Brand | undefined {
  const members = valueMembersOf(brandOf(model, type) ? type : constraintOf(model, type));
  const first = members[0] && brandOf(model, members[0]);
  const isSame = (member: ts.Type): boolean => {
    const marks = brandOf(model, member)?.marks;
    return marks?.length === first?.marks.length && marks!.every((mark) => first!.marks.includes(mark));
  };
  return first && members.every(isSame) ? first : undefined;
}

/** The marks that a type has under a brand's keys, even where it does not pass for a brand itself. */
function marksHeld(model: Model, type: ts.Type, { markers }: Brand): Mark[] {
  return tsutils.intersectionConstituents(type).flatMap((part) =>
    markers.flatMap((marker) => {
      const property = tsutils.isObjectType(part) && propertiesOf(model, part).get(marker.property.escapedName);
      if (!property || (isOptional(property) && !isOptional(marker.property))) return [];
      return marksOf(model, { property, key: keyOf(property, part) });
    }),
  );
}

/** The marks of a brand that a type lacks. The type must not be a union. */
export function missingMarks(model: Model, type: ts.Type, brand: Brand): Mark[] {
  const own = brandOf(model, type)?.marks ?? [];
  const lacking = (held: readonly Mark[], wanted: readonly Mark[]): Mark[] =>
    wanted.filter((mark) => !held.some((other) => (mark.optional || !other.optional) && satisfies(model, other, mark)));
  const missing = lacking(own, brand.marks);
  return missing.length === 0 ? missing : lacking(marksHeld(model, type, brand), missing);
}

/** What a branded value is at run time, where its type says. */
export function representationOf(brand: Brand): ts.Type | undefined {
  return brand.hidesBase ? brand.hiddenBase : brand.bases[0];
}

/** Whether a type has a label that a brand lacks, and so is neither the brand, its base nor one of its parents. */
export function hasOtherBrand(model: Model, type: ts.Type, brand: Brand): boolean {
  return brandsOf(model, type).some(({ marks }) => marks.some((mark) => !isFact(mark) && !brand.marks.includes(mark)));
}
