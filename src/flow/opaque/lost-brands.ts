import ts from "typescript";
import { brandsOf, representationOf, type Brand } from "../../brands/brand.js";
import { mayHave } from "../../brands/census/census.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { isOpaque } from "../../brands/opacity.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { candidatesOf, type Call } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { armsOf, isFunctionLiteral, isLiteral, uncast, type Cast } from "../../compiler/syntax/nodes.js";
import { hasFlag, holdsAnything, isGeneric, PRIMITIVE, valueMembersOf } from "../../compiler/types.js";
import { castsIn, castTypeOf, gainingCastsIn } from "../gains/casts.js";
import { tellsNothing, typesAlong } from "../gains/source-places.js";
import { typeGains, type Gain } from "../gains/type-gains.js";
import { slotGainsIn } from "../slots/slot-gains.js";
import type { Slot } from "../slots/slot.js";
import { slotsIn } from "../slots/slots.js";
import { mayLoseBrand } from "./possible-losses.js";
import { valueUnder } from "./subjects.js";
import type { Unwrap } from "./unwrap.js";

/** Whether losing a brand lets code use its base. A value typed `unknown`, or used as a map's key, is only stored. */
function exposesBase(model: Model, { brand, source, marks, path }: Gain): boolean {
  if (!isOpaque(model, brand) || marks.length < brand.marks.length) return false;
  const onlyStores = holdsAnything(source) || tellsNothing(model, source) || path.some(({ kind }) => kind === "key");
  return !onlyStores && !holdsBrand(model, source);
}

/**
 * The opaque brands that a value loses when it is given another type. They are found as the gains of the reverse
 * conversion.
 */
function lossesOf(model: Model, value: ts.Expression, to: ts.Type): Gain[] {
  const from = typeOf(model, value);
  if (isGeneric(to) || !holdsBrand(model, from)) return [];
  // A type parameter may well stand for the brand.
  const endsInGeneric = ({ path }: Gain): boolean =>
    path.some((_, depth) => typesAlong(model, to, path.slice(0, depth + 1)).some(isGeneric));
  const members = brandsOf(model, from).length > 0 ? valueMembersOf(from) : [from];
  return members
    .filter((member) => !valueMembersOf(to).includes(member))
    .flatMap((member) => typeGains(model, to, member, "claim"))
    .filter((loss) => exposesBase(model, loss) && !endsInGeneric(loss) && !isInCompanion(model, value, loss.brand));
}

function fitsBase(model: Model, brand: Brand, type: ts.Type): boolean {
  const base = representationOf(brand);
  return base !== undefined && model.checker.isTypeAssignableTo(base, type);
}

/** Whether a cast only picks one of a union's plain members. */
function narrows(model: Model, from: ts.Type, to: ts.Type): boolean {
  const members = valueMembersOf(from);
  const isPicked = (member: ts.Type): boolean =>
    !holdsBrand(model, member) && model.checker.isTypeAssignableTo(member, to);
  return members.length > 1 && members.some(isPicked);
}

function castUnwrap(model: Model, cast: Cast): Unwrap | [] {
  const [value, to] = [uncast(cast), castTypeOf(model, cast)];
  if (holdsAnything(to) || hasFlag(to, ts.TypeFlags.Never) || isLiteral(value)) return [];
  if (!mayLoseBrand(model, value, to)) return [];
  const [loss] = lossesOf(model, value, to);
  if (!loss || narrows(model, typeOf(model, value), to)) return [];
  const isPlain = loss.path.length === 0 && fitsBase(model, loss.brand, to);
  return { use: "cast", consumer: cast, operand: cast, value: isPlain ? value : undefined, brand: loss.brand };
}

export function castUnwrapsIn(model: Model, file: ts.SourceFile): Unwrap[] {
  const gaining = new Set(gainingCastsIn(model, file).map(({ node }) => node));
  return castsIn(file).flatMap((cast) => (gaining.has(cast) ? [] : castUnwrap(model, cast)));
}

/** A companion's own guard or parser takes the base, and may be handed the brand. */
function callsCompanion(model: Model, call: Call | undefined, brand: Brand): boolean {
  const callee = call && candidatesOf(model, call)[0]?.declaration;
  return callee !== undefined && !callee.getSourceFile().isDeclarationFile && isInCompanion(model, callee, brand);
}

/** The member of a literal that a path leads to, and how much of the path is left. */
function memberAt(value: ts.Expression, path: Gain["path"]): [ts.Expression, number] {
  const [place, ...rest] = path;
  if (place?.kind !== "property" || !ts.isObjectLiteralExpression(value)) return [value, path.length];
  const member = value.properties.find(
    ({ name }) => name && ts.isIdentifier(name) && name.text === place.property.name,
  );
  if (member && ts.isShorthandPropertyAssignment(member)) return [member.name, rest.length];
  return member && ts.isPropertyAssignment(member) ? memberAt(member.initializer, rest) : [value, path.length];
}

function slotUnwraps(model: Model, { value: written, type, sources, call }: Slot): Unwrap[] {
  if (ts.isJsxSpreadAttribute(written)) return [];
  if (sources) return ts.isSpreadElement(written) ? spreadUnwraps(model, written, sources, type, call) : [];
  return armsOf(written).flatMap((arm) => {
    const value = valueUnder(model, arm);
    const losses = lossesOf(model, value, type).filter(
      ({ brand, source }) => fitsBase(model, brand, source) && !callsCompanion(model, call, brand),
    );
    // If the slot also wants a brand that the value lacks, another rule reports it.
    if (losses.length === 0 || slotGainsIn(model, arm.getSourceFile()).has(arm)) return [];
    const byOperand = new Map<ts.Node, Unwrap>();
    for (const { brand, path } of losses) {
      const [member, depth] = memberAt(value, path);
      const operand = member === value ? arm : member;
      const consumer = call ?? written;
      byOperand.set(operand, { use: "slot", consumer, operand, value: depth === 0 ? member : undefined, brand });
    }
    return [...byOperand.values()];
  });
}

function spreadUnwraps(
  model: Model,
  spread: ts.SpreadElement,
  items: readonly ts.Type[],
  slot: ts.Type,
  call: Call | undefined,
): Unwrap[] {
  if (holdsBrand(model, slot) || tellsNothing(model, slot)) return [];
  const brand = items
    .flatMap((item) => brandsOf(model, item))
    .find((one) => isOpaque(model, one) && fitsBase(model, one, slot) && !isInCompanion(model, spread, one));
  if (!brand || callsCompanion(model, call, brand)) return [];
  return [{ use: "slot", consumer: call ?? spread, operand: spread, value: undefined, brand }];
}

export function slotUnwrapsIn(model: Model, file: ts.SourceFile): Unwrap[] {
  const isDeclared = mayHave(model, "declaredOpaque");
  if (!isDeclared && !mayHave(model, "runtime")) return [];
  const slots = slotsIn(model, file, {
    // Without an `@opaque` tag the compiler rejects these flows itself, so only primitive slots are reported, to add
    // advice.
    type: (type) =>
      isDeclared ? !holdsAnything(type) : valueMembersOf(type).some((member) => hasFlag(member, PRIMITIVE)),
    value: (value) => !isLiteral(value) && !isFunctionLiteral(value),
    inferred: false,
  });
  return slots.flatMap((slot) => slotUnwraps(model, slot));
}
