import ts from "typescript";
import { bare, isAbsence } from "./nodes.js";

/** An expression, and whether it is known to be truthy or falsy. */
export interface Outcome {
  readonly test: ts.Expression;
  readonly truth: boolean;
}

const { SyntaxKind } = ts;

function operatorOf(node: ts.Node): ts.SyntaxKind | undefined {
  return ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
}

/** True for `==` and `===`, false for `!=` and `!==`, and undefined for anything else. */
export function equalityOf(node: ts.Node): boolean | undefined {
  const operator = operatorOf(node);
  if (operator === SyntaxKind.EqualsEqualsToken || operator === SyntaxKind.EqualsEqualsEqualsToken) return true;
  return operator === SyntaxKind.ExclamationEqualsToken || operator === SyntaxKind.ExclamationEqualsEqualsToken
    ? false
    : undefined;
}

function negatedBy(node: ts.Node): ts.Expression | undefined {
  return ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken ? node.operand : undefined;
}

/** The operands of a condition, under its `!`, `&&` and `||`. */
export function atomsOf(condition: ts.Expression): ts.Expression[] {
  const atoms: ts.Expression[] = [];
  const pending = [condition];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = bare(next);
    const operator = operatorOf(node);
    if (operator === SyntaxKind.AmpersandAmpersandToken || operator === SyntaxKind.BarBarToken) {
      pending.push((node as ts.BinaryExpression).right, (node as ts.BinaryExpression).left);
    } else if (negatedBy(node)) pending.push(negatedBy(node)!);
    else atoms.push(node);
  }
  return atoms;
}

/** The simple outcomes that follow from a compound one. A value that is not absent counts as truthy. */
function implied(outcome: Outcome): Outcome[] {
  const simple: Outcome[] = [];
  const pending = [outcome];
  for (const { test: written, truth } of pending) {
    const test = bare(written);
    const { left, right } = test as ts.BinaryExpression;
    const [negated, equality] = [negatedBy(test), equalityOf(test)];
    if (negated) pending.push({ test: negated, truth: !truth });
    else if (operatorOf(test) === (truth ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken)) {
      pending.push({ test: left, truth }, { test: right, truth });
    } else if (equality === !truth && isAbsence(right)) pending.push({ test: left, truth: true });
    else simple.push({ test, truth });
  }
  return simple;
}

export function isJump(node: ts.Node): boolean {
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

export function endsInJump(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  return ts.isBlock(statement) ? endsInJump(statement.statements.at(-1)) : isJump(statement);
}

/** What a node's parent, and the early exits among its earlier siblings, have tested by the time that it runs. */
export function outcomesOnEntering(node: ts.Node): Outcome[] {
  const { parent } = node;
  const given = (test: ts.Expression, truth: boolean): Outcome[] => (test === node ? [] : [{ test, truth }]);
  if (ts.isIfStatement(parent)) return given(parent.expression, node === parent.thenStatement);
  if (ts.isConditionalExpression(parent)) return given(parent.condition, node === parent.whenTrue);
  if (ts.isWhileStatement(parent)) return given(parent.expression, true);
  const operator = operatorOf(parent);
  if (operator === SyntaxKind.AmpersandAmpersandToken || operator === SyntaxKind.BarBarToken) {
    return given((parent as ts.BinaryExpression).left, operator === SyntaxKind.AmpersandAmpersandToken);
  }
  const earlier = (parent as Partial<ts.Block>).statements?.filter(({ end }) => end <= node.pos) ?? [];
  return earlier.filter(ts.isIfStatement).flatMap(({ expression, thenStatement, elseStatement }) => {
    if (endsInJump(thenStatement)) return given(expression, false);
    return endsInJump(elseStatement) ? given(expression, true) : [];
  });
}

/** What the branches around a node, and the early exits before it, have shown by the time that it runs. */
export function outcomesAt(start: ts.Node): Outcome[] {
  const outcomes: Outcome[] = [];
  for (let node = start; !ts.isSourceFile(node); node = node.parent) outcomes.push(...outcomesOnEntering(node));
  return outcomes.flatMap(implied);
}

/** The expression that a statement or a `?:` branches on. */
export function conditionOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isConditionalExpression(node) || ts.isForStatement(node)) return node.condition;
  const branches = ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node);
  return branches || ts.isSwitchStatement(node) ? node.expression : undefined;
}
