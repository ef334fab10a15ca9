import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { typeOf, type Model } from "../brands/model.js";
import { constraintOf, hasFlag, isGeneric, symbolAt } from "../brands/types.js";

// For the type of a name, the checker goes back through its function to find what narrows it. Often nothing hangs on that.

function ownerOf(model: Model, node: ts.Expression): ts.Type | undefined {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return constraintOf(model, typeOf(model, node));
  return ts.isCallExpression(node) ? typeOf(model, node) : declaredTypeOf(model, node);
}

/** A guard may turn a `Set<unknown>` into a `Set<Sku>`, and a union into one member. A subclass only overrides. */
function hasSettledMembers(type: ts.Type): boolean {
  return tsutils.isObjectType(type) && (!tsutils.isTypeReference(type) || type.target === type);
}

/** The type that `a` or `a.b.c` is declared with, where the declarations alone tell. Narrowing gives a subtype of it. */
export function declaredTypeOf(model: Model, node: ts.Expression): ts.Type | undefined {
  let symbol: ts.Symbol | undefined;
  if (ts.isIdentifier(node)) symbol = symbolAt(model, node);
  else if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.name)) {
    const owner = ownerOf(model, node.expression);
    const isSettled =
      owner && (ts.isCallExpression(node.expression) ? tsutils.isObjectType(owner) : hasSettledMembers(owner));
    symbol = isSettled ? model.checker.getPropertyOfType(owner, node.name.text) : undefined;
  }
  const type = symbol && model.checker.getTypeOfSymbol(symbol);
  // A variable with no annotation and no value is an `any` that takes the type of each assignment.
  return type && !hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Unknown) && !isGeneric(type) ? type : undefined;
}
