import * as tsutils from "ts-api-utils";
import type ts from "typescript";
import { brandOf } from "../brands/brand.js";
import { perModel, typeOf, type Model } from "../brands/model.js";
import { isShapedByArguments } from "../brands/types.js";
import { candidatesOf, isCall } from "./calls.js";

/** Whether no type argument can make a brand of a function's result. */
const givesNoBrand = perModel((model, signature: ts.Signature): boolean =>
  tsutils
    .unionConstituents(signature.getReturnType())
    .every((member) => !isShapedByArguments(member) && !brandOf(model, member)),
);

/** An expression's type, exact only if that may be a brand. It spares inferring a call's type arguments. */
export function outlineOf(model: Model, node: ts.Node): ts.Type {
  const candidates = isCall(node) ? candidatesOf(model, node) : [];
  const isPlain = candidates.length > 0 && candidates.every((signature) => givesNoBrand(model, signature));
  return isPlain ? candidates[0]!.getReturnType() : typeOf(model, node);
}
