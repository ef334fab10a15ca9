import ts from "typescript";
import { isAssignment } from "./nodes.js";

function hasOperator(node: ts.Node, first: ts.SyntaxKind, last = first): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind >= first && node.operatorToken.kind <= last;
}

type Equality = ts.BinaryExpression & { operatorToken: ts.Token<ts.EqualityOperator> };

export function isEquality(node: ts.Node): node is Equality {
  return hasOperator(node, ts.SyntaxKind.EqualsEqualsToken, ts.SyntaxKind.ExclamationEqualsEqualsToken);
}

export function isOrdering(node: ts.Node): boolean {
  return hasOperator(node, ts.SyntaxKind.LessThanToken, ts.SyntaxKind.GreaterThanEqualsToken);
}

/** Any operator that calculates, which includes bitwise operators and string concatenation. */
export function isArithmetic(node: ts.Node): boolean {
  return hasOperator(node, ts.SyntaxKind.PlusToken, ts.SyntaxKind.CaretToken);
}

/** `+=` and the like, which store a computed value. `=` and `??=` store their right side. */
export function isArithmeticAssignment(node: ts.Node): boolean {
  const isLogical = hasOperator(node, ts.SyntaxKind.BarBarEqualsToken, ts.SyntaxKind.QuestionQuestionEqualsToken);
  return !isLogical && !hasOperator(node, ts.SyntaxKind.EqualsToken) && isAssignment(node);
}
