import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { typeOf, type Model } from "../brands/model.js";
import { constraintOf, hasFlag, isAny, isGeneric, valueMembersOf, valueNamed } from "../brands/types.js";
import { mayBeTested } from "./tested-names.js";

// For the type of a name, the checker goes back through its function to find what narrows it. Often nothing hangs on that.

/** `let value` and the items of `const list = []` are declared `any`, and take the type of what is put in. */
function mayEvolve({ checker }: Model, type: ts.Type): boolean {
  if (hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
  return checker.isArrayType(type) && checker.getTypeArguments(type as ts.TypeReference).some(isAny);
}

function ownerOf(model: Model, node: ts.Expression): ts.Type | undefined {
  if (ts.isCallExpression(node)) return typeOf(model, node);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return constraintOf(model, typeOf(model, node));
  const type = mayBeTested(model, node) ? undefined : declaredTypeOf(model, node);
  const members = type?.isUnion() ? valueMembersOf(type) : undefined;
  return members?.length === 1 ? members[0] : type;
}

/** The type that `a` or `a.b.c` is declared with, where the declarations alone tell. Narrowing gives a subtype of it. */
export function declaredTypeOf(model: Model, node: ts.Node): ts.Type | undefined {
  let symbol: ts.Symbol | undefined;
  if (ts.isIdentifier(node)) symbol = valueNamed(model, node);
  else if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.name)) {
    const owner = ownerOf(model, node.expression);
    symbol = owner && tsutils.isObjectType(owner) ? model.checker.getPropertyOfType(owner, node.name.text) : undefined;
  }
  const type = symbol && model.checker.getTypeOfSymbol(symbol);
  return type && !mayEvolve(model, type) && !isGeneric(type) ? type : undefined;
}
