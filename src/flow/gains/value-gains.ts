import ts from "typescript";
import { brandOf, brandsOf, type Brand } from "../../brands/brand.js";
import { allowsEmpty } from "../../brands/makers/checked.js";
import { hasOpenPlace, holdsBrand } from "../../brands/places/holds-brand.js";
import { placesOf, type Place } from "../../brands/places/places.js";
import { candidatesOf, parameterTypeAt, signatureOf } from "../../compiler/calls/calls.js";
import { declaredTypeOf } from "../../compiler/calls/declared-types.js";
import { MAX_DEPTH } from "../../compiler/limits.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import { isEmptyContainer, isEmptyLiteral, originalOfCopy } from "../../compiler/syntax/copies.js";
import {
  armsOf,
  bare,
  declaredNameOf,
  globalMethodOf,
  hasModifier,
  isCast,
  isFunctionLiteral,
  returnedExpressionsOf,
  uncast,
} from "../../compiler/syntax/nodes.js";
import {
  constraintOf,
  hasFlag,
  isAny,
  isOptional,
  primitiveKindOf,
  propertiesOf,
  propertyTypeOf,
  valueMembersOf,
} from "../../compiler/types.js";
import type { AliasedWrite } from "../../compiler/variables/aliases.js";
import { assignedValueAt } from "../../compiler/variables/locals.js";
import { checksOf } from "../no-gain/checked-any.js";
import { fillingsOf } from "../no-gain/filled-containers.js";
import { keepsLabel } from "../no-gain/label-arithmetic.js";
import { fitsBeforeIsArray } from "../no-gain/list-items.js";
import { restoresRecordBrand } from "../no-gain/record-parts.js";
import { typesAt } from "./positions.js";
import { elementTypesOf, typesAlong } from "./source-places.js";
import { leastOf, typeGains, type Gain, type Mode } from "./type-gains.js";
import { intendedMembers, overlaps } from "./union-members.js";

/** A gain, and the innermost expression that supplies the value. */
export interface ValueGain extends Gain {
  readonly node: ts.Node;
  /** How many steps of the path lead to `node`; the rest lie within its type. */
  readonly reached: number;
  /** The value itself, where `node` is an `as any` or `as never` that hides it from the compiler. */
  readonly hidden?: ts.Node;
}

export interface Arrival {
  readonly mode: Mode;
  /** Whether a promise is awaited first, as by the `return` of an async function. */
  readonly awaits?: boolean;
  readonly depth?: number;
  /** Whether the value is on its way into a container, which may be the very one whose contents are being judged. */
  readonly isFilling?: boolean;
}

export function at(node: ts.Node, gains: readonly Gain[]): ValueGain[] {
  return gains.map((gain) => ({ ...gain, node, reached: 0 }));
}

function under(place: Place, gains: ValueGain[]): ValueGain[] {
  return gains.map((gain) => ({ ...gain, path: [place, ...gain.path], reached: gain.reached + 1 }));
}

function inner({ mode, depth = 0, isFilling }: Arrival): Arrival {
  return { mode, depth: depth + 1, isFilling };
}

/** The names that the members of an object literal or JSX element surely set. */
function namesSetBy(model: Model, members: readonly ts.Node[]): Set<string | undefined> {
  return new Set(
    members.flatMap((member) => {
      if (!ts.isSpreadAssignment(member) && !ts.isJsxSpreadAttribute(member)) return declaredNameOf(member);
      const properties = [...propertiesOf(model, typeOf(model, member.expression)).values()];
      return properties.flatMap((property) => (isOptional(property) ? [] : property.name));
    }),
  );
}

/** What a spread brings that the members after it leave in place. */
export function spreadGains(
  model: Model,
  spread: ts.SpreadAssignment | ts.JsxSpreadAttribute,
  target: ts.Type,
  arrival: Arrival,
): ValueGain[] {
  const gains = valueGains(model, spread.expression, target, inner(arrival)).filter(({ path }) => path.length > 0);
  if (gains.length === 0) return gains;
  const members: readonly ts.Node[] = spread.parent.properties;
  const replaced = namesSetBy(model, members.slice(members.indexOf(spread) + 1));
  return gains.filter(({ path: [first] }) => first!.kind !== "property" || !replaced.has(first!.property.name));
}

function memberGains(
  model: Model,
  member: ts.ObjectLiteralElementLike,
  target: ts.Type,
  arrival: Arrival,
): ValueGain[] {
  if (ts.isSpreadAssignment(member)) return spreadGains(model, member, target, arrival);
  const places = placesOf(model, target);
  const computed = ts.isComputedPropertyName(member.name) ? member.name.expression : undefined;
  const computedType = computed && typeOf(model, computed);
  const name = computedType?.isStringLiteral() ? computedType.value : declaredNameOf(member);
  const property = name === undefined ? undefined : model.checker.getPropertyOfType(target, name);
  const keys = property ? [] : places.filter(({ kind }) => kind === "key");
  const keyGainsAt = (place: Place): ValueGain[] =>
    under(
      place,
      computed
        ? valueGains(model, computed, place.type, inner(arrival))
        : at(member.name, typeGains(model, model.checker.getStringType(), place.type, arrival.mode)),
    );
  const keyGains = leastOf(keys, keyGainsAt);

  const place = places.find((one) =>
    property ? one.kind === "property" && one.property.name === name : one.kind === "value",
  );
  const value = ts.isPropertyAssignment(member)
    ? member.initializer
    : ts.isShorthandPropertyAssignment(member) && member.name;
  if (!place || !value) return keyGains;
  const type = property ? model.checker.getTypeOfSymbol(property) : place.type;
  return [...keyGains, ...under(place, valueGains(model, value, type, inner(arrival)))];
}

function elementGains(
  model: Model,
  { elements }: ts.ArrayLiteralExpression,
  target: ts.Type,
  arrival: Arrival,
): ValueGain[] {
  const places = placesOf(model, target).filter((place) => place.kind === "element");
  const rest = places.find(({ index }) => index === undefined);
  const firstSpread = elements.findIndex(ts.isSpreadElement);
  return elements.flatMap((element, position) => {
    const isPositioned = firstSpread < 0 || position < firstSpread;
    const place = (isPositioned ? places.find(({ index }) => index === position) : undefined) ?? rest;
    if (!place || ts.isOmittedExpression(element)) return [];
    if (!ts.isSpreadElement(element)) return under(place, valueGains(model, element, place.type, inner(arrival)));
    const held = isEmptyContainer(element.expression) ? [] : elementTypesOf(model, typeOf(model, element.expression));
    const gains = held.flatMap((type) => typeGains(model, type, place.type, arrival.mode));
    const kept = gains.filter(
      (gain) => !restoresRecordBrand(model, element.expression, { ...gain, path: [place, ...gain.path] }),
    );
    return under(place, at(element, kept));
  });
}

function resultGains(
  model: Model,
  node: ts.ArrowFunction | ts.FunctionExpression,
  target: ts.Type,
  arrival: Arrival,
): ValueGain[] {
  const place = placesOf(model, target).find(({ kind }) => kind === "result");
  const awaits = hasModifier(node, ts.SyntaxKind.AsyncKeyword);
  const type = place && (awaits ? model.checker.getAwaitedType(place.type) : place.type);
  if (!place || !type) return [];
  return under(
    place,
    returnedExpressionsOf(node).flatMap((value) => valueGains(model, value, type, { ...inner(arrival), awaits })),
  );
}

type Composite = ts.ObjectLiteralExpression | ts.ArrayLiteralExpression | ts.ArrowFunction | ts.FunctionExpression;

function isComposite(node: ts.Node): node is Composite {
  if (isFunctionLiteral(node)) return !node.type && !node.asteriskToken;
  return ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

/** Rules out a union's members by the literal's syntax, which often leaves one and spares asking for its type. */
function mayBeWrittenAs(model: Model, node: Composite, member: ts.Type): boolean {
  if (primitiveKindOf(member)) return false;
  if (!ts.isObjectLiteralExpression(node)) return true;
  return node.properties.every((property) => {
    const value = ts.isPropertyAssignment(property) ? bare(property.initializer) : undefined;
    if (!value || !ts.isStringLiteral(value)) return true;
    const wanted = propertyTypeOf(model, member, declaredNameOf(property) ?? "");
    return !wanted?.isStringLiteral() || wanted.value === value.text;
  });
}

/** Checks a literal member by member, so that a report points at the member at fault. */
function compositeGains(model: Model, node: Composite, target: ts.Type, arrival: Arrival): ValueGain[] {
  const members = valueMembersOf(brandOf(model, target) ? target : constraintOf(model, target));
  const possible = members.length > 1 ? members.filter((member) => mayBeWrittenAs(model, node, member)) : members;
  const intended = possible.length > 1 ? intendedMembers(model, typeOf(model, node), possible) : possible;
  return leastOf(intended, (member) => {
    const own = brandOf(model, member) ? typeGains(model, typeOf(model, node), member, arrival.mode) : [];
    const parts = ts.isObjectLiteralExpression(node)
      ? node.properties.flatMap((property) => memberGains(model, property, member, arrival))
      : ts.isArrayLiteralExpression(node)
        ? elementGains(model, node, member, arrival)
        : resultGains(model, node, member, arrival);
    return [
      ...at(
        node,
        own.filter(({ path }) => path.length === 0),
      ),
      ...parts,
    ];
  });
}

/** A value that is declared with the slot's own type gains nothing, however it is narrowed. */
function isDeclaredAs(model: Model, node: ts.Expression, target: ts.Type): boolean {
  const declared = declaredTypeOf(model, node);
  if (!declared) return false;
  if (declared === target) return true;
  const wanted = valueMembersOf(target);
  return valueMembersOf(declared).every((member) => wanted.includes(member));
}

/** In `new Set(data)`, an `any` says nothing of the items, so the compiler takes their type from the slot. */
function inferredGains(model: Model, node: ts.Expression, target: ts.Type, mode: Mode): ValueGain[] {
  if (!ts.isCallOrNewExpression(node) || node.typeArguments || node.arguments?.length !== 1) return [];
  const isOpen = (signature: ts.Signature): boolean => {
    const type = signature.getTypeParameters() && parameterTypeAt(model, signature, 0);
    return type !== undefined && hasOpenPlace(model, type);
  };
  const value = bare(node.arguments[0]!);
  if (!candidatesOf(model, node).some(isOpen) || isCast(value) || !isAny(typeOf(model, value))) return [];
  const signature = signatureOf(model, node);
  const type = signature && parameterTypeAt(model, signature, 0);
  const wanted = new Set(typeGains(model, typeOf(model, value), target, mode).map(({ brand }) => brand));
  return type ? valueGains(model, value, type, { mode }).filter(({ brand }) => wanted.has(brand)) : [];
}

/** Whether a guard or a callback has shown that an `any` fits a type. */
function isCheckedAs(model: Model, node: ts.Expression, target: ts.Type, { awaits }: Arrival): boolean {
  return checksOf(model, node).some(({ type, at: kind }) => {
    const isWhole = !kind || (kind === "awaited" && awaits);
    if (!isWhole && brandsOf(model, target).length > 0) return false;
    const slots = isWhole ? [target] : typesAlong(model, target, [{ kind, type }]);
    const fits = (slot: ts.Type): boolean =>
      model.checker.isTypeAssignableTo(type, slot) && typeGains(model, type, slot, "flow").length === 0;
    return slots.length > 0 && slots.every(fits);
  });
}

function ownGains(model: Model, node: ts.Expression, target: ts.Type, arrival: Arrival): ValueGain[] {
  if (isComposite(node) && (arrival.depth ?? 0) <= MAX_DEPTH) return compositeGains(model, node, target, arrival);
  if (node.kind === ts.SyntaxKind.NullKeyword) return [];
  // These give back their argument, though under a cast the compiler may infer something vaguer.
  const [frozen] = /^(freeze|seal)$/.test(globalMethodOf(node, "Object") ?? "")
    ? (node as ts.CallExpression).arguments
    : [];
  if (frozen) return valueGains(model, frozen, target, arrival);
  if (shortcuts.declaredValues && !arrival.awaits && isDeclaredAs(model, node, target)) return [];
  if (isEmptyContainer(node) && brandsOf(model, target).length === 0) return [];
  const type = typeOf(model, node);
  const source = (arrival.awaits && model.checker.getAwaitedType(type)) || type;
  const gains = typeGains(model, source, target, arrival.mode);
  if (gains.length === 0 && !isCast(node)) return inferredGains(model, node, target, arrival.mode);
  if (gains.length > 0 && fitsBeforeIsArray(model, node, target)) return [];
  const isFromAny = gains.length > 0 && gains.every((gain) => isAny(gain.source));
  if (isFromAny && isCheckedAs(model, node, target, arrival)) return [];
  if (isCast(node) && (isAny(type) || hasFlag(type, ts.TypeFlags.Never) || isFromAny)) {
    const hidden = valueGains(model, uncast(node), target, { ...arrival, mode: "claim" });
    return hidden.map((gain) => ({ ...gain, hidden: gain.hidden ?? gain.node, node, reached: 0 }));
  }
  return at(
    node,
    gains.filter((gain) => !restoresRecordBrand(model, node, gain, target)),
  );
}

/** Whether an expression copies, or was last assigned, a value that already has the target's brands. */
function copiesBranded(model: Model, node: ts.Expression, target: ts.Type, arrival: Arrival): boolean {
  const original = originalOfCopy(node) ?? assignedValueAt(model, node);
  if (!original || (arrival.depth ?? 0) > MAX_DEPTH) return false;
  const isAlike = (type: ts.Type): boolean => valueMembersOf(target).some((member) => overlaps(model, type, member));
  return (
    valueMembersOf(typeOf(model, original)).every(isAlike) &&
    valueGains(model, original, target, inner(arrival)).length === 0
  );
}

/** Whether a container starts out empty, and all that is then put into it has the brands that the target asks for. */
function isFilledWithBranded(model: Model, node: ts.Expression, target: ts.Type, arrival: Arrival): boolean {
  const fillings = !arrival.isFilling ? fillingsOf(model, node) : undefined;
  const fits = (value: ts.Expression | undefined, slots: ts.Type[]): boolean =>
    slots.every((slot) => {
      if (!value || ts.isSpreadElement(value)) return !holdsBrand(model, slot);
      return valueGains(model, value, slot, { mode: "flow", isFilling: true }).length === 0;
    });
  const isFitting = ({ path, write }: AliasedWrite): boolean => {
    const objects = path.reduce((types, step) => types.flatMap((type) => typesAt(model, type, step)), [target]);
    const key = write.key && { position: "key" as const, value: write.key };
    return [...write.values, ...(key ? [key] : [])].every(({ position, value }) =>
      fits(
        value,
        objects.flatMap((object) => typesAt(model, object, position)),
      ),
    );
  };
  return fillings?.every(isFitting) ?? false;
}

/** Whether an empty container may have a brand. `{} as Span` lacks its fields, and `[] as Point` its elements. */
function mayBeEmpty(model: Model, brand: Brand): boolean {
  const places = placesOf(model, brand.type);
  const isOpen = (place: Place): boolean =>
    place.kind === "element" ? place.index === undefined : place.kind === "key" || place.kind === "value";
  return places.length > 0 && places.every(isOpen) && allowsEmpty(model, brand);
}

/** Leaves out what only looks like a gain: the value had the brand all along, or holds nothing. */
function armGains(model: Model, node: ts.Expression, target: ts.Type, arrival: Arrival): ValueGain[] {
  const gains = ownGains(model, node, target, arrival);
  if (gains.length === 0 || copiesBranded(model, node, target, arrival)) return [];
  const isEmpty = isEmptyContainer(node) || isEmptyLiteral(node);
  const holdsNoGain = isEmpty || isFilledWithBranded(model, node, target, arrival);
  return gains.filter(({ path, brand }) => {
    if (path.length > 0) return !holdsNoGain;
    return isEmpty ? !mayBeEmpty(model, brand) : !keepsLabel(model, node, brand);
  });
}

/** The brands that an expression's value gains when it is assigned or cast to a type. */
export function valueGains(model: Model, expression: ts.Expression, target: ts.Type, arrival: Arrival): ValueGain[] {
  return holdsBrand(model, target) ? armsOf(expression).flatMap((arm) => armGains(model, arm, target, arrival)) : [];
}
