import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { typeOf, type Model } from "../brands/model.js";
import { constraintOf, hasFlag, isGeneric, symbolAt } from "../brands/types.js";
import { mayBeTested } from "./tested-names.js";

// For the type of a name, the checker goes back through its function to find what narrows it. Often nothing hangs on that.

function ownerOf(model: Model, node: ts.Expression): ts.Type | undefined {
  if (ts.isCallExpression(node)) return typeOf(model, node);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return constraintOf(model, typeOf(model, node));
  const type = declaredTypeOf(model, node);
  // The items of `const list = []` are declared `any`, and take the type of what is put in.
  const isInstance = type && tsutils.isTypeReference(type) && type.target !== type;
  return isInstance || mayBeTested(model, node) ? undefined : type;
}

/** The type that `a` or `a.b.c` is declared with, where the declarations alone tell. Narrowing gives a subtype of it. */
export function declaredTypeOf(model: Model, node: ts.Expression): ts.Type | undefined {
  let symbol: ts.Symbol | undefined;
  if (ts.isIdentifier(node)) symbol = symbolAt(model, node);
  else if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.name)) {
    const owner = ownerOf(model, node.expression);
    symbol = owner && tsutils.isObjectType(owner) ? model.checker.getPropertyOfType(owner, node.name.text) : undefined;
  }
  const type = symbol && model.checker.getTypeOfSymbol(symbol);
  // A variable with no annotation and no value is an `any` that takes the type of each assignment.
  return type && !hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Unknown) && !isGeneric(type) ? type : undefined;
}
