import ts from "typescript";
import { bare, globalMethodOf, lastNameOf } from "./nodes.js";

const CONTAINER = /^(Weak)?(Map|Set)$|^Array$/;

/** `new Map()`, `Array(3)` and `Object.create(null)` are typed with `any`, but hold nothing. */
export function isEmptyContainer(node: ts.Expression): boolean {
  if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return false;
  const [first, second] = (node.arguments ?? []).map(bare);
  const name = lastNameOf(node.expression) ?? "";
  if (second) return false;
  if (globalMethodOf(node, "Object") === "create") return first?.kind === ts.SyntaxKind.NullKeyword;
  if (!ts.isIdentifier(node.expression) || !CONTAINER.test(name)) return false;
  return !first || name === "Array" || (ts.isArrayLiteralExpression(first) && first.elements.length === 0);
}

export function isEmptyLiteral(node: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
  return ts.isObjectLiteralExpression(node) && node.properties.length === 0;
}

function onlyArgumentOf(node: ts.Node): ts.Expression | undefined {
  const [first, second] = ts.isCallOrNewExpression(node) ? (node.arguments ?? []) : [];
  return second || !first || ts.isSpreadElement(first) ? undefined : bare(first);
}

/** The value that an expression copies without a change, where the copy's type may say less about it. */
export function originalOfCopy(node: ts.Expression): ts.Expression | undefined {
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) {
    const [only, other] = ts.isArrayLiteralExpression(node) ? node.elements : node.properties;
    return only && !other && (ts.isSpreadElement(only) || ts.isSpreadAssignment(only)) ? only.expression : undefined;
  }
  if (!ts.isCallOrNewExpression(node)) return undefined;
  const [callee, given] = [node.expression, onlyArgumentOf(node)];
  if (ts.isPropertyAccessExpression(callee) && callee.name.text === "slice" && node.arguments?.length === 0) {
    return callee.expression;
  }
  if (globalMethodOf(node, "JSON") === "parse") {
    return given && globalMethodOf(given, "JSON") === "stringify" ? onlyArgumentOf(given) : undefined;
  }
  return /^(Map|Set|Array\.from|structuredClone)$/.test(callee.getText()) ? given : undefined;
}
