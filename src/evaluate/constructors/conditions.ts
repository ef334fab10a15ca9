import ts from "typescript";
import { endsInJump, isJump, outcomesOnEntering } from "../../compiler/syntax/conditions.js";
import { contains } from "../../compiler/syntax/nodes.js";
import type { Evaluator } from "../interpreter/index.js";
import { shortCircuits } from "../interpreter/operators.js";

/** A test that stands between the start of a function and some code in it. */
interface Condition {
  readonly test: ts.Expression;
  /** Whether the code is sure not to run when the test has this value. */
  readonly excludes: (value: unknown) => boolean;
}

function earlyExits(statements: readonly ts.Statement[], node: ts.Node): Condition[] {
  return statements
    .filter((statement) => statement.end <= node.pos)
    .filter(ts.isIfStatement)
    .filter((statement) => contains(statement, isJump))
    .map(({ expression, thenStatement, elseStatement }) => ({
      test: expression,
      excludes: (value) => endsInJump(value ? thenStatement : elseStatement),
    }));
}

function conditionsAt(node: ts.Node): Condition[] {
  const { parent } = node;
  const on = (test: ts.Expression, excludes: Condition["excludes"]): Condition[] =>
    test === node ? [] : [{ test, excludes }];
  if (ts.isIfStatement(parent) || ts.isConditionalExpression(parent) || ts.isWhileStatement(parent)) {
    return outcomesOnEntering(node).flatMap(({ test, truth }) => on(test, (value) => !value === truth));
  }
  if (ts.isBinaryExpression(parent) && shortCircuits(parent.operatorToken.kind, null) !== undefined) {
    return on(parent.left, (value) => shortCircuits(parent.operatorToken.kind, value) === true);
  }
  if (ts.isCaseBlock(parent)) return on(parent.parent.expression, () => false);
  const hasStatements =
    ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isCaseClause(parent) || ts.isDefaultClause(parent);
  return hasStatements ? earlyExits(parent.statements, node) : [];
}

/** The tests that decide whether a node runs, those around the functions that enclose it included. */
export function conditionsOf(start: ts.Node): Condition[] {
  const conditions: Condition[] = [];
  for (let node = start; !ts.isSourceFile(node); node = node.parent) conditions.push(...conditionsAt(node));
  return conditions;
}

/** Whether a constant test keeps a node from running, as in `LIMIT > 0 ? Port(LIMIT) : undefined`. */
export function neverRuns(node: ts.Node, evaluator: Evaluator): boolean {
  return conditionsOf(node).some(({ test, excludes }) => {
    const constant = evaluator.constantOf(test);
    return constant !== undefined && excludes(constant.value);
  });
}
