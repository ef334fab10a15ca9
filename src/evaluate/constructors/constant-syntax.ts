import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import { isAccess, isAssignment, isFunctionLiteral } from "../../compiler/syntax/nodes.js";
import { unwrap } from "../../compiler/syntax/wrappers.js";
import { isConst } from "../../compiler/variables/declarations.js";

// Rules out, without asking for any type, the calls whose arguments cannot be constants. That is most calls.

/** An expression that nests deeper than this is assumed to be constant, and the evaluator decides. */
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
function variableOf(name: ts.Identifier, model: Model): ts.VariableDeclaration | ts.ParameterDeclaration | undefined {
  // An import is not followed, which `valueNamed` would pay for.
  const symbol = model.checker.resolveName(name.text, name, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  // A type may share the name.
  for (const declaration of symbol?.declarations ?? []) {
    const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
    if ((ts.isVariableDeclaration(root) || ts.isParameter(root)) && root.getSourceFile() === name.getSourceFile())
      return root;
  }
  return undefined;
}

function mayBeConstant(expression: ts.Expression, model: Model, depth: number): boolean {
  const node = unwrap(expression);
  const inner = (part: ts.Expression): boolean => mayBeConstant(part, model, depth + 1);
  if (!shortcuts.constantSyntax || depth > MAX_DEPTH) return true;
  if (ts.isIdentifier(node)) {
    const variable = variableOf(node, model);
    if (!variable) return true;
    if (ts.isParameter(variable) || !isConst(variable)) return false;
    return variable.initializer ? inner(variable.initializer) : ts.isVariableStatement(variable.parent.parent);
  }
  if (isAccess(node) || ts.isSpreadElement(node)) return inner(node.expression);
  if (ts.isCallOrNewExpression(node)) return inner(node.expression) && (node.arguments ?? []).every(inner);
  if (ts.isBinaryExpression(node)) return !isAssignment(node) && inner(node.left);
  if (ts.isPrefixUnaryExpression(node)) return inner(node.operand);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(inner);
  if (ts.isTemplateExpression(node)) return node.templateSpans.every((span) => inner(span.expression));
  return !NEVER_CONSTANT.has(node.kind);
}

/** Whether an argument may be a constant, have a constant arm, or be typed as a union of literals. */
function mayBeKnown(argument: ts.Expression, model: Model): boolean {
  const node = unwrap(argument);
  if (isAccess(node)) return true;
  if (ts.isIdentifier(node)) {
    const variable = variableOf(node, model);
    if (!variable?.type || !NEVER_LITERAL.has(variable.type.kind)) return true;
  }
  return mayBeConstant(node, model, 0);
}

/** False where syntax alone shows that a call's outcome cannot be known. */
export function mayBeConstantCall(
  model: Model,
  call: ts.CallExpression,
  isKnownOtherwise?: (argument: ts.Expression) => unknown,
): boolean {
  const args = call.arguments;
  if (args.length === 0 || isFunctionLiteral(args[args.length - 1]!)) return false;
  return (
    mayBeConstant(call.expression, model, 0) &&
    args.every((argument) => mayBeKnown(argument, model) || isKnownOtherwise?.(argument))
  );
}

/** Whether the arguments may be constants by their syntax, and not only by a type of literals. */
export function mayHaveConstantArguments(model: Model, call: ts.CallExpression): boolean {
  return call.arguments.every((argument) => mayBeConstant(argument, model, 0));
}

export function mayBeConstantValue(model: Model, node: ts.Expression): boolean {
  return mayBeConstant(node, model, 0);
}

/** Whether an expression is a name, plain or qualified, that may be a constant's. */
export function mayNameConstant(model: Model, node: ts.Expression): boolean {
  return (ts.isIdentifier(node) || isAccess(node)) && mayBeConstant(node, model, 0);
}
