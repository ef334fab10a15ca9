import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { isStep, uncast } from "../../../compiler/syntax/nodes.js";
import { isLogicalOperator } from "../../../fixes/expressions.js";

const MAX_STEPS = 8;
/** Standard functions that give a value whenever they return. */
const TOTAL_CALLEES = /^(String|Number|BigInt|parseInt|parseFloat|Math\.\w+|Date\.now)$/;

/** Whether an expression's form rules out null and undefined, for projects whose types do not. */
export function isSurelyPresent(checker: ts.TypeChecker, expression: ts.Expression, steps = 0): boolean {
  if (steps > MAX_STEPS) return false;
  const isPresent = (part: ts.Expression): boolean => isSurelyPresent(checker, part, steps + 1);
  const node = uncast(expression);
  if (ts.isConditionalExpression(node)) return isPresent(node.whenTrue) && isPresent(node.whenFalse);
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.kind;
    if (operator === ts.SyntaxKind.AmpersandAmpersandToken) return isPresent(node.left) && isPresent(node.right);
    const mayGiveRight =
      isLogicalOperator(operator) || operator === ts.SyntaxKind.CommaToken || operator >= ts.SyntaxKind.FirstAssignment;
    return !mayGiveRight || isPresent(node.right);
  }
  if (ts.isCallExpression(node)) return TOTAL_CALLEES.test(node.expression.getText());
  if (ts.isIdentifier(node)) {
    const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
    const isConstant =
      declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    return !!isConstant && !!declaration.initializer && isPresent(declaration.initializer);
  }
  return [ts.isLiteralExpression, ts.isTemplateExpression, ts.isPrefixUnaryExpression, ts.isNewExpression, isStep].some(
    (is) => is(node),
  );
}

/** Whether a value is read from an array, string or record, whose type promises an entry for every key. */
export function isUncheckedLookup(checker: ts.TypeChecker, expression: ts.Expression, steps = 0): boolean {
  if (steps > MAX_STEPS) return false;
  const isUnchecked = (part: ts.Expression): boolean => isUncheckedLookup(checker, part, steps + 1);
  const node = uncast(expression);
  if (ts.isConditionalExpression(node)) return isUnchecked(node.whenTrue) || isUnchecked(node.whenFalse);
  if (ts.isBinaryExpression(node)) return isLogicalOperator(node.operatorToken.kind) && isUnchecked(node.right);
  const lacks = (object: ts.Node, key: string): boolean =>
    !checker.getTypeAtLocation(object).getNonNullableType().getProperty(key);
  if (ts.isPropertyAccessExpression(node)) return ts.isIdentifier(node.name) && lacks(node.expression, node.name.text);
  if (ts.isElementAccessExpression(node)) {
    const keys = tsutils.unionConstituents(checker.getTypeAtLocation(node.argumentExpression));
    return keys.some(
      (key) => !(key.isStringLiteral() || key.isNumberLiteral()) || lacks(node.expression, `${key.value}`),
    );
  }
  if (!ts.isIdentifier(node)) return false;
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return false;
  if (ts.isVariableDeclaration(declaration)) return !!declaration.initializer && isUnchecked(declaration.initializer);
  if (!ts.isBindingElement(declaration) || declaration.initializer || declaration.dotDotDotToken) return false;
  const { parent: pattern, propertyName = declaration.name } = declaration;
  return ts.isArrayBindingPattern(pattern)
    ? lacks(pattern, `${pattern.elements.indexOf(declaration)}`)
    : ts.isIdentifier(propertyName) && lacks(pattern, propertyName.text);
}
