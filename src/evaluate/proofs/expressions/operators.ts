import ts from "typescript";
import { subjectOf, isSame } from "../tracing/subject.js";
import { isStep } from "../tracing/variables.js";
import { valueAssignedBy } from "../tracing/writes.js";
import type { Session } from "../session.js";
import { calculate, negate, type ArithmeticOperator } from "../values/arithmetic.js";
import { calculateBits, invertBits, type BitwiseOperator } from "../values/bitwise.js";
import { nullish, truthy } from "../values/compare.js";
import { callMath } from "../values/math.js";
import { concatenate } from "../values/text.js";
import { constant, isAll, join, sortOf, unlisted, type Value } from "../values/value.js";

const ARITHMETIC = new Set(["+", "-", "*", "/", "%", "**"]);
const BITWISE = new Set(["&", "|", "^", "<<", ">>", ">>>"]);
const LOGICAL = new Set(["&&", "||", "??"]);

/** Of the left side of `&&`, `||` or `??`: the part that is the result, and the part that lets the right side run. */
export function shortCircuit(operator: string, left: Value): readonly [Value, Value] {
  if (operator === "??") return [nullish(left, false), nullish(left, true)];
  return [truthy(left, operator === "||"), truthy(left, operator === "&&")];
}

/** The operator, which for `x += 1` is `+`. */
export function operatorOf({ operatorToken: { kind } }: ts.BinaryExpression): string {
  const text = ts.tokenToString(kind) ?? "";
  const isCompound = kind >= ts.SyntaxKind.FirstCompoundAssignment && kind <= ts.SyntaxKind.LastCompoundAssignment;
  return isCompound ? text.slice(0, -1) : text;
}

export function valueOfBinary(session: Session, node: ts.BinaryExpression): Value | undefined {
  const operator = operatorOf(node);
  if (operator === "=" || operator === ",") return session.valueOf(node.right);
  if (LOGICAL.has(operator)) {
    const [kept, passed] = shortCircuit(operator, session.valueOf(node.left));
    return join(kept, passed.length > 0 ? unlisted(session.valueOf(node.right)) : []);
  }
  if (!ARITHMETIC.has(operator) && !BITWISE.has(operator)) return undefined;
  const [left, right] = [session.valueOf(node.left), session.valueOf(node.right)];
  if (BITWISE.has(operator)) return calculateBits(operator as BitwiseOperator, left, right);
  if (operator === "+" && (isAll(left, "string") || isAll(right, "string"))) return concatenate(left, right);
  const isSquare =
    operator === "*" &&
    isAll(left, "number") &&
    isSame(session.model, node.left, node.right) &&
    subjectOf(session.model, node.left);
  const size = isSquare ? callMath("abs", [left], session.overflow) : undefined;
  if (!size) return calculate(operator as ArithmeticOperator, left, right, session.overflow);
  // Work case by case. Merged ranges would pair a zero with an infinity that never occurs with it.
  return join(...size.map((item) => calculate("*", [item], [item], session.overflow) ?? []));
}

export function valueOfUnary(
  session: Session,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): Value | undefined {
  if (ts.isPrefixUnaryExpression(node) && isStep(node)) return valueAssignedBy(session, node);
  if (node.operator === ts.SyntaxKind.ExclamationToken) return undefined;
  const operand = session.valueOf(node.operand);
  if (node.operator === ts.SyntaxKind.MinusToken) return negate(operand);
  if (node.operator === ts.SyntaxKind.TildeToken) return invertBits(operand);
  return operand.every((item) => ["number", "bigint"].includes(sortOf(item))) ? operand : undefined;
}

export function valueOfConditional(
  session: Session,
  { condition, whenTrue, whenFalse }: ts.ConditionalExpression,
): Value {
  const test = session.valueOf(condition);
  const arm = (node: ts.Expression, holds: boolean): Value =>
    truthy(test, holds).length > 0 ? session.valueOf(node) : [];
  return join(arm(whenTrue, true), arm(whenFalse, false));
}

export function valueOfTemplate(session: Session, { head, templateSpans }: ts.TemplateExpression): Value {
  return templateSpans.reduce<Value>(
    (text, { expression, literal }) =>
      concatenate(concatenate(text, session.valueOf(expression)), [constant(literal.text)]),
    [constant(head.text)],
  );
}
