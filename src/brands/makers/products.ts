import * as tsutils from "ts-api-utils";
import type ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { builtInNameOf, constraintOf, primitiveKindOf, propertyTypeOf, valueMembersOf } from "../../compiler/types.js";
import { NAMES, RESULT_KEYS } from "../../libraries/index.js";
import { brandsOf, type Brand } from "../brand.js";

function contentsOf(model: Model, result: ts.Type): readonly ts.Type[] {
  const { checker } = model;
  if (primitiveKindOf(result) || brandsOf(model, result).length > 0) return [];
  const typeArguments = tsutils.isTypeReference(result) ? checker.getTypeArguments(result) : [];
  // `[error, undefined] | [undefined, value]` is a result too.
  if (checker.isTupleType(result)) return typeArguments.length === 2 ? typeArguments : [];
  if (builtInNameOf(model, result) !== undefined) return [];
  return NAMES.resultType.test(result.getSymbol()?.name ?? "")
    ? typeArguments
    : RESULT_KEYS.flatMap((key) => propertyTypeOf(model, result, key) ?? []);
}

/** The brands that a function vouches for as a guard, or returns: bare, promised, in a result or beside a failure. */
export function productsOf(model: Model, signature: ts.Signature): Brand[] {
  const { checker } = model;
  const result =
    checker.getTypePredicateOfSignature(signature)?.type ?? checker.getAwaitedType(signature.getReturnType());
  if (!result) return [];
  const contents = valueMembersOf(constraintOf(model, result)).flatMap((member) => contentsOf(model, member));
  return [...new Set([result, ...contents].flatMap((type) => brandsOf(model, type)))];
}
