import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { bare, isLiteral, uncast } from "../../compiler/syntax/nodes.js";
import { symbolAt } from "../../compiler/types.js";

const MAX_DEPTH = 8;

/** Whether an amount is written out in the source, as `1000 as Millis`, `Millis(1000)` and `Durations.SECOND` are. */
export function isFixedAmount(model: Model, written: ts.Expression, depth = 0): boolean {
  const node = uncast(bare(written));
  const isFixed = (part: ts.Expression): boolean => depth < MAX_DEPTH && isFixedAmount(model, part, depth + 1);
  if (isLiteral(node) || ts.isObjectLiteralExpression(node)) return true;
  if (ts.isBinaryExpression(node)) return isFixed(node.left) && isFixed(node.right);
  if (ts.isCallExpression(node)) return node.arguments.length === 1 && isFixed(node.arguments[0]!);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;
  const declaration = symbolAt(model, node)?.valueDeclaration;
  if (declaration && ts.isVariableDeclaration(declaration)) {
    const { initializer, parent } = declaration;
    return initializer !== undefined && (parent.flags & ts.NodeFlags.Const) !== 0 && isFixed(initializer);
  }
  return ts.isIdentifier(node) ? declaration !== undefined && ts.isClassLike(declaration) : isFixed(node.expression);
}
