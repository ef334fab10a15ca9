import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { dataPartsOf, isObjectLiteralType, memberPlacesOf, type Place } from "../../brands/places/places.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { globalMethodOf } from "../../compiler/syntax/nodes.js";
import {
  builtInNameOf,
  constraintOf,
  hasFlag,
  hasObjectFlag,
  holdsAnything,
  isAny,
  primitiveKindOf,
  propertiesOf,
  valueMembersOf,
} from "../../compiler/types.js";

/** Whether a type is `object`, `Object` or `{}`, which say nothing about the contents. */
export function tellsNothing(model: Model, type: ts.Type): boolean {
  return tsutils
    .intersectionConstituents(type)
    .every(
      (part) =>
        hasFlag(part, ts.TypeFlags.NonPrimitive) ||
        builtInNameOf(model, part) === "Object" ||
        (hasObjectFlag(part, ts.ObjectFlags.Anonymous) &&
          !isObjectLiteralType(part) &&
          propertiesOf(model, part).size === 0 &&
          part.getCallSignatures().length === 0 &&
          memberPlacesOf(model, part).length === 0),
    );
}

export const heldPlacesOf = perModel((model, type: ts.Type): Place[] =>
  dataPartsOf(model, type).flatMap((part) => memberPlacesOf(model, part)),
);

function typesOf(places: Place[], kind: Place["kind"]): ts.Type[] {
  return places.flatMap((place) => (place.kind === kind ? place.type : []));
}

/** The type of a literal's keys, if all are computed and alike. The compiler types them as plain strings. */
export function soleKeyOf(model: Model, { properties }: ts.ObjectLiteralExpression): ts.Type | undefined {
  const [key, ...others] = properties.map(({ name }) =>
    name && ts.isComputedPropertyName(name) ? typeOf(model, name.expression) : undefined,
  );
  return others.every((other) => other === key) ? key : undefined;
}

/** The key type of the literal that a type comes from, if that is frozen or returned at once and so gets no more keys. */
function writtenKeyOf(model: Model, record: ts.Type): ts.Type | undefined {
  const frozen = record.aliasSymbol?.name === "Readonly" ? record.aliasTypeArguments?.[0] : undefined;
  const literal = (frozen ?? record).getSymbol()?.valueDeclaration;
  if (!literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  const holder = ts.findAncestor(literal, (node) => !ts.isExpression(node) && !ts.isPropertyAssignment(node));
  const isSettled = globalMethodOf(literal.parent, "Object") === "freeze" || (!!holder && ts.isReturnStatement(holder));
  return isSettled ? soleKeyOf(model, literal) : undefined;
}

/** What a source holds at a place of the target. Nothing, where it has no such place: a downcast adds those freely. */
export function sourcesAt(model: Model, source: ts.Type, place: Place, target: ts.Type): ts.Type[] {
  const { checker } = model;
  if (holdsAnything(source)) return [source];
  if (primitiveKindOf(source)) return [];
  if (place.kind === "property") {
    const property = propertiesOf(model, source).get(place.property.escapedName);
    const held = property ? checker.getTypeOfSymbol(property) : source.getStringIndexType();
    return held ? [held] : [];
  }
  const places = heldPlacesOf(model, source);
  if (place.kind === "element") {
    const elements = places.filter((held) => held.kind === "element");
    const exact = elements.find(({ index }) => index !== undefined && index === place.index);
    const isRest = (index: number | undefined): boolean =>
      index === undefined ||
      (place.index === undefined &&
        !heldPlacesOf(model, target).some((own) => own.kind === "element" && own.index === index));
    return typesOf(exact ? [exact] : elements.filter(({ index }) => isRest(index)), "element");
  }
  if (place.kind === "result") {
    // A mock is typed to fit any function, and is told what to return elsewhere.
    const isMock = propertiesOf(model, source).has("mock" as ts.__String);
    return typesOf(places, "result").filter((result) => !(isMock && isAny(result)));
  }
  if (place.kind === "awaited" || place.kind === "output") return typesOf(places, place.kind);

  const ownKeys = propertiesOf(model, target);
  const isRecord = checker.getIndexInfosOfType(target).length > 0;
  const named = places.filter(
    (held) => isRecord && held.kind === "property" && !ownKeys.has(held.property.escapedName),
  );
  if (place.kind === "value") return [...typesOf(places, "value"), ...typesOf(named, "property")];
  // `{ [sku]: 1 }` is typed with a plain `string` key, which says nothing about the keys that it has.
  const keys = isObjectLiteralType(source)
    ? []
    : typesOf(places, "key").map((key) => writtenKeyOf(model, source) ?? key);
  return named.length > 0 ? [...keys, checker.getStringType()] : keys;
}

export function typesAlong(model: Model, type: ts.Type, path: readonly Place[]): ts.Type[] {
  return path.reduce(
    (types, place) => types.flatMap(valueMembersOf).flatMap((one) => sourcesAt(model, one, place, one)),
    [type],
  );
}

/** What spreading or iterating a value gives. */
export function elementTypesOf(model: Model, type: ts.Type): ts.Type[] {
  return valueMembersOf(constraintOf(model, type)).flatMap((member) => {
    if (holdsAnything(member)) return [member];
    if (primitiveKindOf(member) === "string") return [model.checker.getStringType()];
    return typesOf(heldPlacesOf(model, member), "element");
  });
}
