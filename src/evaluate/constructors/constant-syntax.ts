import { ASTUtils, type TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import type { Analysis } from "../../brands/analysis.js";
import { isFunctionLiteral } from "../../brands/syntax.js";
import { isAccess, isAssignmentOperator, isConst, unwrap } from "../interpreter/syntax.js";

// Every call in a project comes here first, and most go no further. Nothing in this file asks the checker.

/** What lies deeper is left to the evaluator. */
const MAX_DEPTH = 8;

const NEVER_CONSTANT = new Set([
  ts.SyntaxKind.AwaitExpression,
  ts.SyntaxKind.ImportKeyword,
  ts.SyntaxKind.JsxElement,
  ts.SyntaxKind.JsxFragment,
  ts.SyntaxKind.JsxSelfClosingElement,
  ts.SyntaxKind.MetaProperty,
  ts.SyntaxKind.PostfixUnaryExpression,
  ts.SyntaxKind.SuperKeyword,
  ts.SyntaxKind.ThisKeyword,
  ts.SyntaxKind.YieldExpression,
]);

const NEVER_LITERAL = new Set([
  ts.SyntaxKind.AnyKeyword,
  ts.SyntaxKind.ArrayType,
  ts.SyntaxKind.BigIntKeyword,
  ts.SyntaxKind.BooleanKeyword,
  ts.SyntaxKind.FunctionType,
  ts.SyntaxKind.NumberKeyword,
  ts.SyntaxKind.StringKeyword,
  ts.SyntaxKind.UnknownKeyword,
]);

/** The variable or parameter of this file that a name refers to. */
function variableOf(
  name: ts.Identifier,
  analysis: Analysis,
): ts.VariableDeclaration | ts.ParameterDeclaration | undefined {
  const node = analysis.esNodeOf(name);
  const variable = node && ASTUtils.findVariable(analysis.sourceCode.getScope(node), name.text);
  // A type may share the name.
  for (const identifier of variable?.identifiers ?? []) {
    const found: ts.Node | undefined = analysis.tsNodeOf<TSESTree.Node>(identifier);
    const declaration = found && ts.isIdentifier(found) ? found.parent : found;
    const root =
      declaration && ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
    if (root && (ts.isVariableDeclaration(root) || ts.isParameter(root))) return root;
  }
  return undefined;
}

function mayBeConstant(expression: ts.Expression, analysis: Analysis, depth: number): boolean {
  const node = unwrap(expression);
  const inner = (part: ts.Expression): boolean => mayBeConstant(part, analysis, depth + 1);
  if (depth > MAX_DEPTH) return true;
  if (ts.isIdentifier(node)) {
    const variable = variableOf(node, analysis);
    if (!variable) return true;
    if (ts.isParameter(variable) || !isConst(variable)) return false;
    return variable.initializer ? inner(variable.initializer) : ts.isVariableStatement(variable.parent.parent);
  }
  if (isAccess(node) || ts.isSpreadElement(node)) return inner(node.expression);
  if (ts.isCallOrNewExpression(node)) return inner(node.expression) && (node.arguments ?? []).every(inner);
  if (ts.isBinaryExpression(node)) return !isAssignmentOperator(node.operatorToken.kind) && inner(node.left);
  if (ts.isPrefixUnaryExpression(node)) return inner(node.operand);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(inner);
  if (ts.isTemplateExpression(node)) return node.templateSpans.every((span) => inner(span.expression));
  return !NEVER_CONSTANT.has(node.kind);
}

/** Whether an argument may be a constant, have a constant arm, or be typed as a union of literals. */
function mayBeKnown(argument: ts.Expression, analysis: Analysis): boolean {
  const node = unwrap(argument);
  if (isAccess(node)) return true;
  if (ts.isIdentifier(node)) {
    const variable = variableOf(node, analysis);
    if (!variable?.type || !NEVER_LITERAL.has(variable.type.kind)) return true;
  }
  return mayBeConstant(node, analysis, 0);
}

/** False where syntax alone shows that a call's outcome cannot be known. */
export function mayBeConstantCall(analysis: Analysis, call: ts.CallExpression): boolean {
  const args = call.arguments;
  if (args.length === 0 || isFunctionLiteral(args[args.length - 1]!)) return false;
  return mayBeConstant(call.expression, analysis, 0) && args.every((argument) => mayBeKnown(argument, analysis));
}

/** Whether the arguments may be constants by their syntax, and not only by a type of literals. */
export function mayHaveConstantArguments(analysis: Analysis, call: ts.CallExpression): boolean {
  return call.arguments.every((argument) => mayBeConstant(argument, analysis, 0));
}

/** Whether an expression is a name, plain or qualified, that may be a constant's. */
export function mayNameConstant(analysis: Analysis, node: ts.Expression): boolean {
  return (ts.isIdentifier(node) || isAccess(node)) && mayBeConstant(node, analysis, 0);
}
