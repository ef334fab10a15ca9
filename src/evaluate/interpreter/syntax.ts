import ts from "typescript";
import { hasModifier } from "../../compiler/syntax/nodes.js";

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.AsExpression
  | ts.TypeAssertion
  | ts.SatisfiesExpression
  | ts.NonNullExpression
  | ts.ExpressionWithTypeArguments;

/** Syntax that leaves a value as it is. */
export function isWrapper(node: ts.Node): node is Wrapper {
  switch (node.kind) {
    case ts.SyntaxKind.ParenthesizedExpression:
    case ts.SyntaxKind.AsExpression:
    case ts.SyntaxKind.TypeAssertionExpression:
    case ts.SyntaxKind.SatisfiesExpression:
    case ts.SyntaxKind.NonNullExpression:
    case ts.SyntaxKind.ExpressionWithTypeArguments:
      return true;
    default:
      return false;
  }
}

export function unwrap(node: ts.Expression): ts.Expression {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The outermost wrapper around a node, or the node. */
export function withWrappers(node: ts.Node): ts.Node {
  while (isWrapper(node.parent) && node.parent.expression === node) node = node.parent;
  return node;
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The key of `a.b` or `a["b"]`, where it is written out. */
export function writtenKey(access: ts.AccessExpression): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  const key = access.argumentExpression;
  return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? key.text : undefined;
}

export function boundNames(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (isHole(element) ? [] : boundNames(element.name)));
}

/** A gap in an array pattern, which TypeScript 7 writes as an element with no name. */
export function isHole(element: ts.ArrayBindingElement): element is ts.OmittedExpression {
  return ts.isOmittedExpression(element) || !element.name;
}

export function isAmbient(node: ts.Node): boolean {
  return (
    node.getSourceFile().isDeclarationFile ||
    ts.findAncestor(node, (ancestor) => hasModifier(ancestor, ts.SyntaxKind.DeclareKeyword)) !== undefined
  );
}

export function isConst(declaration: ts.VariableDeclaration): boolean {
  const kind: ts.NodeFlags = declaration.parent.flags & ts.NodeFlags.BlockScoped;
  return ts.isVariableDeclarationList(declaration.parent) && kind === ts.NodeFlags.Const;
}

export function isAssignmentOperator(kind: ts.SyntaxKind): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Whether an expression is assigned, stepped or deleted, in a pattern too. */
export function isWritten(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignmentOperator(parent.operatorToken.kind);
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent)) return isWritten(parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isWritten(parent.parent);
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node && isWritten(parent.parent);
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) {
    return !ts.isCallOrNewExpression(parent.parent) && isWritten(parent.parent);
  }
  return ts.isDeleteExpression(parent);
}

/** Whether an identifier is the `b` of `a.b` or of `{ b: 1 }`, or a name being declared, and so reads no variable. */
export function isNameOnly(node: ts.Node): boolean {
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
  return parent.propertyName === node || (parent.name === node && !ts.isShorthandPropertyAssignment(parent));
}
