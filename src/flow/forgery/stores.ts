import ts from "typescript";
import { groupBy } from "../../compiler/groups.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { isInstalled, isSamePackage } from "../../compiler/packages.js";
import { programIndex } from "../../compiler/program-index.js";
import {
  armsOf,
  bare,
  declaredNameOf,
  hasBody,
  isAbsence,
  isAccess,
  isCast,
  lastNameOf,
  nodesOf,
  returnedExpressionsOf,
  uncast,
  type FunctionWithBody,
} from "../../compiler/syntax/nodes.js";
import { holdsAnything, symbolAt, valueNamed } from "../../compiler/types.js";
import { soleValueOf } from "../../compiler/variables/locals.js";

// A generic function that reads from the project's own map or object can only give back what the project put there.

const MAX_HOPS = 6;

/** Whether a variable or a field starts out as a container that the project fills, and not as data from outside. */
function isOwnContainer(declaration: ts.Node | undefined): boolean {
  const holds = declaration && (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration));
  const value = holds && declaration.initializer ? uncast(declaration.initializer) : undefined;
  if (!value) return false;
  if (ts.isNewExpression(value)) return /Map$|Cache$/.test(lastNameOf(value.expression) ?? "");
  return ts.isObjectLiteralExpression(value) || value.getText() === "Object.create(null)";
}

function readsOwnContainer(model: Model, reader: FunctionWithBody, expression: ts.Expression, hops = 0): boolean {
  const node = uncast(expression);
  const reads = (inner: ts.Expression): boolean => hops < MAX_HOPS && readsOwnContainer(model, reader, inner, hops + 1);
  if (ts.isCallExpression(node)) {
    return ts.isPropertyAccessExpression(node.expression) && node.expression.name.text === "get"
      ? reads(node.expression.expression)
      : false;
  }
  if (isAccess(node)) {
    const isField = node.expression.kind === ts.SyntaxKind.ThisKeyword;
    return isField ? isOwnContainer(symbolAt(model, node)?.valueDeclaration) : reads(node.expression);
  }
  const declaration = ts.isIdentifier(node) ? valueNamed(model, node)?.valueDeclaration : undefined;
  if (!ts.findAncestor(declaration, (one) => one === reader)) return isOwnContainer(declaration);
  const value = soleValueOf(model, node);
  return value !== undefined && reads(value);
}

/** The expression with which a function hands back what it reads from a store, if it reads from nowhere else. */
export const storeReadIn = perModel((model, reader: FunctionWithBody): ts.Expression | undefined => {
  const isUnchecked = (value: ts.Expression): boolean => isCast(value) || holdsAnything(typeOf(model, value));
  const isRead = (value: ts.Expression): boolean => readsOwnContainer(model, reader, value);
  const results = returnedExpressionsOf(reader)
    .flatMap(armsOf)
    .filter((value) => !isAbsence(value))
    .map((value) => bare(soleValueOf(model, value) ?? value));
  // Most functions read no container, which their syntax shows at less cost than their types.
  const unchecked = results.some(isRead) ? results.filter(isUnchecked) : [];
  return unchecked.every(isRead) ? unchecked[0] : undefined;
});

/** The store's reader that a call uses. One in another package is linted without its callers, so it does not count. */
export function readerCalledBy(model: Model, call: ts.Node, { declaration }: ts.Signature): ts.Node | undefined {
  if (!declaration || !hasBody(declaration) || !ts.isCallExpression(call)) return undefined;
  const isNear = isSamePackage(declaration.getSourceFile(), call.getSourceFile());
  const isFindable = lastNameOf(call.expression) === readerNameOf(declaration);
  return isNear && isFindable && storeReadIn(model, declaration) ? declaration : undefined;
}

export function readerNameOf(reader: ts.Node): string | undefined {
  return declaredNameOf(reader) ?? declaredNameOf(reader.parent);
}

export const callsOfName = programIndex((file) =>
  groupBy(isInstalled(file) ? [] : nodesOf(file, ts.isCallExpression), (call) => lastNameOf(call.expression)),
);
