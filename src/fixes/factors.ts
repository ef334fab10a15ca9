import ts from "typescript";
import { typeOf, type Model } from "../compiler/model.js";
import { withoutParentheses } from "../compiler/syntax/nodes.js";
import { primitiveKindOf } from "../compiler/types.js";
import { Inference, operatorOf } from "../flow/units/inference.js";
import { replacement, type Edit } from "./edits.js";

/** The number under its constant factors and its rounding, which must come after the conversion. */
function unscaled(inference: Inference, expression: ts.Expression): { value: ts.Expression; whole: ts.Expression } {
  const node = withoutParentheses(expression);
  if (
    ts.isCallExpression(node) &&
    /^Math\.(floor|ceil|round|trunc)$/.test(node.expression.getText()) &&
    node.arguments[0]
  ) {
    return unscaled(inference, node.arguments[0]);
  }
  const isConstant = (operand: ts.Expression): boolean => inference.ask(operand).kind === "constant";
  let value = node;
  while (ts.isBinaryExpression(value) && /^[*/]$/.test(operatorOf(value))) {
    if (isConstant(value.right)) value = withoutParentheses(value.left);
    else if (isConstant(value.left) && operatorOf(value) === "*") value = withoutParentheses(value.right);
    else break;
  }
  return { value, whole: node };
}

/** Puts a factor such as `* 1000` in the place of an operand's own. Nothing, where its own is written somewhere else. */
export function factorEdits(model: Model, operand: ts.Expression, factor: string): Edit[] | undefined {
  const inference = new Inference(model);
  const { value, whole } = unscaled(inference, operand);
  const quantity = inference.ask(value);
  const isBigInt = primitiveKindOf(typeOf(model, value)) === "bigint";
  if (quantity.kind !== "measure" || quantity.factors.length > 0 || ts.isSpreadElement(value)) return undefined;
  const isAssigned =
    ts.isBinaryExpression(whole.parent) &&
    whole.parent.left === whole &&
    /^[-+]=$/.test(whole.parent.operatorToken.getText());
  const mayBeAbsent = model.checker.getNonNullableType(typeOf(model, value)) !== typeOf(model, value);
  if (isAssigned || mayBeAbsent || (isBigInt && !/^. \d+$/.test(factor))) return undefined;
  const needsParentheses = !ts.isLeftHandSideExpression(value) && !ts.isPrefixUnaryExpression(value);
  const scaled = `${needsParentheses ? `(${value.getText()})` : value.getText()} ${factor}${isBigInt ? "n" : ""}`;
  return [replacement(whole, ts.isAssertionExpression(whole.parent) ? `(${scaled})` : scaled)];
}
