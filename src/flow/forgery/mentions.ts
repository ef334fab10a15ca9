import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandOf } from "../../brands/brand.js";
import { isSealed, placesOf } from "../../brands/places/places.js";
import { satisfies, type Mark } from "../../brands/recognition/marks.js";
import { parametersOf } from "../../compiler/calls/calls.js";
import { perModel, type Model } from "../../compiler/model.js";
import { builtInNameOf, constraintOf, hasFlag, isGeneric, PRIMITIVE, propertiesOf } from "../../compiler/types.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";

const MAX_TYPES = 400;

function signatureTypesOf(model: Model, signature: ts.Signature): ts.Type[] {
  const { positional, rest } = parametersOf(model, signature);
  const narrowed = model.checker.getTypePredicateOfSignature(signature)?.type;
  return [...positional, rest, narrowed, signature.getReturnType()].filter((type) => type !== undefined);
}

function partsOf(model: Model, type: ts.Type): readonly ts.Type[] {
  const { checker } = model;
  if (type.isUnionOrIntersection()) return type.types;
  if (isGeneric(type)) return [constraintOf(model, type)];
  if (!tsutils.isObjectType(type)) return [];
  const given = [
    ...(type.aliasTypeArguments ?? []),
    ...(tsutils.isTypeReference(type) ? checker.getTypeArguments(type) : []),
  ];
  const output = schemaOutputOf(model, type);
  if (output || isSealed(model, type) || builtInNameOf(model, type) !== undefined)
    return output ? [output, ...given] : given;
  const methods = checker.isTupleType(type)
    ? []
    : [...propertiesOf(model, type).values()].filter(({ flags }) => flags & ts.SymbolFlags.Method);
  return [
    ...given,
    ...placesOf(model, type).map((place) => place.type),
    ...methods.map((method) => checker.getTypeOfSymbol(method)),
    ...[...type.getCallSignatures(), ...type.getConstructSignatures()].flatMap((signature) =>
      signatureTypesOf(model, signature),
    ),
  ];
}

/** Whether a type involves another in any way: as data, in a function's type, or as what a schema makes. */
export function involves(model: Model, root: ts.Type, isSought: (type: ts.Type) => boolean): boolean | "unknown" {
  const seen = new Set([root]);
  for (const type of seen) {
    if (isSought(type)) return true;
    if (seen.size > MAX_TYPES) return [...seen].some(isSought) || "unknown";
    for (const part of partsOf(model, type)) if (!hasFlag(part, PRIMITIVE) || brandOf(model, part)) seen.add(part);
  }
  return false;
}

/** Whether a type is known to involve every one of the marks. */
export function mentionsAll(model: Model, type: ts.Type, marks: readonly Mark[]): boolean {
  return marks.every((mark) => mentionsMark(model, type, mark) === true);
}

export function mentionsMark(model: Model, root: ts.Type, mark: Mark): boolean | "unknown" {
  return involves(
    model,
    root,
    (type) => brandOf(model, type)?.marks.some((own) => satisfies(model, own, mark)) ?? false,
  );
}

export const involvesAnyBrand = perModel(
  (model, root: ts.Type): boolean => involves(model, root, (type) => brandOf(model, type) !== undefined) === true,
);
