import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { hasBody, isAccess, returnedExpressionsOf } from "../compiler/syntax/nodes.js";

export function isLogicalOperator(kind: ts.SyntaxKind): boolean {
  return (
    kind === ts.SyntaxKind.AmpersandAmpersandToken ||
    kind === ts.SyntaxKind.BarBarToken ||
    kind === ts.SyntaxKind.QuestionQuestionToken
  );
}

export function isLiteralKey(node: ts.Node): boolean {
  return ts.isStringLiteralLike(node) || ts.isNumericLiteral(node);
}

/** Whether reading `node` twice is the same as reading it once, for the program and for narrowing. */
export function isRepeatable(checker: ts.TypeChecker, node: ts.Expression): boolean {
  if (ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) {
    return true;
  }
  if (ts.isNonNullExpression(node) || ts.isParenthesizedExpression(node)) return isRepeatable(checker, node.expression);
  if (!isAccess(node)) return false;
  if (ts.isElementAccessExpression(node) && !isLiteralKey(node.argumentExpression)) return false;
  const member = checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node);
  return !member?.declarations?.some(ts.isGetAccessor) && isRepeatable(checker, node.expression);
}

/** Whether `.member` can follow `node` as it stands. */
export function takesMember(node: ts.Expression): boolean {
  return ts.isLeftHandSideExpression(node) && !(ts.isNewExpression(node) && !node.arguments);
}

/** Whether a conditional or an assignment can stand in the place of `node` without parentheses. */
export function standsAlone(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node;
  if (ts.isElementAccessExpression(parent)) return parent.argumentExpression === node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && tsutils.isAssignmentKind(parent.operatorToken.kind);
  return (
    !ts.isExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isJsxExpression(parent)
  );
}

/** An opening bracket at the start of a statement would continue a previous line that has no semicolon. */
export function guardedStart(node: ts.Node, code: string): string {
  const statement = ts.findAncestor(node, ts.isExpressionStatement);
  if (!/^[([]/.test(code) || statement?.getStart() !== node.getStart() || !("statements" in statement.parent)) {
    return code;
  }
  return statement.pos === 0 || /[;{:]/.test(node.getSourceFile().text.charAt(statement.pos - 1)) ? code : `;${code}`;
}

export function returnedBy(fn: ts.Node): ts.Expression[] {
  return hasBody(fn) ? returnedExpressionsOf(fn) : [];
}

export function isAsync(fn: ts.FunctionLikeDeclaration): boolean {
  return (ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async) !== 0;
}
