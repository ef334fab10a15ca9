import ts from "typescript";
import { bare, globalMethodOf, lastNameOf } from "../brands/syntax.js";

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
