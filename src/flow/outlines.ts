import * as tsutils from "ts-api-utils";
import type ts from "typescript";
import { brandOf, brandsOf } from "../brands/brand.js";
import { candidatesOf, isCall } from "../compiler/calls/calls.js";
import { declaredTypeOf, mayBeTested } from "../compiler/calls/declared-types.js";
import { perModel, typeOf, type Model } from "../compiler/model.js";
import { shortcuts } from "../compiler/shortcuts.js";
import { isShapedByArguments } from "../compiler/types.js";

/** Whether no type argument can make a brand of a function's result. */
const givesNoBrand = perModel((model, signature: ts.Signature): boolean =>
  tsutils
    .unionConstituents(signature.getReturnType())
    .every((member) => !isShapedByArguments(member) && !brandOf(model, member)),
);

/**
 * An expression's type, for callers that only look for brands. If the declared type shows that the expression cannot be
 * a brand, that type is returned, which avoids narrowing a name or inferring a call's type arguments.
 */
export function outlineOf(model: Model, node: ts.Node): ts.Type {
  if (!(isCall(node) ? shortcuts.callOutlines : shortcuts.outlines)) return typeOf(model, node);
  if (!isCall(node)) {
    const declared = declaredTypeOf(model, node);
    return declared && brandsOf(model, declared).length === 0 && !mayBeTested(model, node)
      ? declared
      : typeOf(model, node);
  }
  const candidates = candidatesOf(model, node);
  const isPlain = candidates.length > 0 && candidates.every((signature) => givesNoBrand(model, signature));
  return isPlain ? candidates[0]!.getReturnType() : typeOf(model, node);
}
