import ts from "typescript";
import { hasBody } from "../../../compiler/syntax/nodes.js";
import type { Round } from "./round.js";

/**
 * The declaration that gives a name or a call its type by inference alone. With no annotation to respect there,
 * the value can be converted where it is made, which keeps its identity.
 */
export function unannotatedOrigin(
  round: Round,
  node: ts.Expression,
): ts.Expression | ts.FunctionLikeDeclaration | undefined {
  const { checker } = round;
  let declaration: ts.Declaration | undefined;
  if (ts.isCallExpression(node)) {
    declaration = checker.getResolvedSignature(node)?.declaration;
  } else {
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    declaration = (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
      ?.valueDeclaration;
  }
  if (!declaration || !round.isEditable(declaration.getSourceFile())) return undefined;
  if (hasBody(declaration)) return declaration.type || !ts.isCallExpression(node) ? undefined : declaration;
  if (ts.isPropertyAssignment(declaration)) return declaration.initializer;
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  const isHolder = ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
  return isHolder && !(declaration as ts.VariableDeclaration).type
    ? (declaration as ts.VariableDeclaration).initializer
    : undefined;
}

const VISITING_METHODS = /^(forEach|map|flatMap|filter|find|findIndex|some|every)$/;

/** The array that `node` is an item of: by index, as a loop's variable, or as a callback's parameter. */
export function arrayBehind(checker: ts.TypeChecker, node: ts.Expression): ts.Expression | undefined {
  const declaration = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  const owner = declaration?.parent.parent;
  let array: ts.Expression | undefined = ts.isElementAccessExpression(node) ? node.expression : undefined;
  if (owner && ts.isVariableDeclaration(declaration) && ts.isForOfStatement(owner)) array = owner.expression;
  if (owner && ts.isParameter(declaration) && !declaration.type && declaration.parent.parameters[0] === declaration) {
    const callee = ts.isCallExpression(owner) ? owner.expression : undefined;
    if (callee && ts.isPropertyAccessExpression(callee) && VISITING_METHODS.test(callee.name.text))
      array = callee.expression;
  }
  return array && checker.isArrayLikeType(checker.getTypeAtLocation(array)) ? array : undefined;
}

/** Whether `node` is evaluated once for each turn of a loop, or for each item that a method visits. */
export function isInLoop(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isSourceFile(node)) return false;
  if (ts.isFunctionLike(node)) {
    const callee = ts.isCallExpression(parent) ? parent.expression : undefined;
    return !!callee && ts.isPropertyAccessExpression(callee) && VISITING_METHODS.test(callee.name.text);
  }
  const isEvaluatedOnce = ts.isForStatement(parent)
    ? parent.initializer === node
    : (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) && parent.expression === node;
  return (ts.isIterationStatement(parent, false) && !isEvaluatedOnce) || isInLoop(parent);
}
