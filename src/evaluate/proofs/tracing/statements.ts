// What is known of the subject once a statement has run to its end.
import ts from "typescript";
import { perModel, typeOf } from "../../../compiler/model.js";
import { bare, contains, uncast } from "../../../compiler/syntax/nodes.js";
import { hasFlag } from "../../../compiler/types.js";
import type { Session } from "../session.js";
import { valueOfType } from "../type-value.js";
import { meet } from "../values/meet.js";
import { constant, join, unlisted, type Value } from "../values/value.js";
import { splitOn, type Forget } from "./guards.js";
import { lensOf } from "./narrowing.js";
import { predicateOf } from "./predicates.js";
import { isSame, type Subject } from "./subject.js";
import { isAssignmentOperator, isFixed, isStep, type Variable } from "./variables.js";
import { valueAssignedBy } from "./writes.js";

/** One walk through the code, following one subject. */
export interface Trace {
  readonly session: Session;
  readonly subject: Subject;
  /** Present when the subject is a plain variable. */
  readonly variable: Variable | undefined;
  readonly forget: Forget;
}

export const split = (
  { session, subject, forget }: Trace,
  condition: ts.Expression,
  value: Value,
): readonly [Value, Value] => splitOn(session, subject, condition, value, forget);

export const isJump = (node: ts.Node): boolean =>
  ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);

const neverReturns = perModel((model, call: ts.CallExpression): boolean => {
  const signatures = typeOf(model, call.expression).getCallSignatures();
  return (
    !call.questionDotToken &&
    signatures.length > 0 &&
    signatures.every((one) => hasFlag(one.getReturnType(), ts.TypeFlags.Never))
  );
});

function afterCall(trace: Trace, call: ts.CallExpression, value: Value): Value {
  const { session, subject } = trace;
  const predicate =
    call.arguments.length > 0 && !ts.isOptionalChain(call) ? predicateOf(session.model, call.expression) : undefined;
  const asserted =
    predicate?.kind === ts.TypePredicateKind.AssertsIdentifier ? call.arguments[predicate.parameterIndex] : undefined;
  if (!asserted || call.arguments.some(ts.isSpreadElement)) return trace.forget([call], value);
  const { type } = predicate!;
  const lens = type && lensOf(session, subject, asserted);
  if (!type) {
    const index = call.arguments.indexOf(asserted);
    return trace.forget(
      call.arguments.slice(index + 1),
      split(trace, asserted, trace.forget(call.arguments.slice(0, index), value))[0],
    );
  }
  return trace.forget(
    call.arguments,
    lens ? lens((rest) => meet(rest, valueOfType(session.model, type)))(value) : value,
  );
}

function afterExpression(trace: Trace, expression: ts.Expression, value: Value): Value {
  const node = bare(expression);
  if (ts.isCallExpression(node)) return afterCall(trace, node, value);
  const target = isStep(node)
    ? node.operand
    : ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind)
      ? node.left
      : undefined;
  const isAssigned = trace.variable && target && isSame(trace.session.model, uncast(target), trace.subject.node);
  return isAssigned ? valueAssignedBy(trace.session, node) : trace.forget([node], value);
}

export function afterDeclaration(trace: Trace, declaration: ts.VariableDeclaration, value: Value): Value {
  if (trace.variable?.declaration !== declaration || trace.variable.isShared) return trace.forget([declaration], value);
  if (declaration === trace.session.generalised) return value;
  if (declaration.initializer) {
    const first = unlisted(trace.session.valueOf(declaration.initializer));
    // The type of a constant says which of its values are listed.
    return isFixed(trace.variable) ? meet(first, value) : first;
  }
  const isLet = (declaration.parent.flags & ts.NodeFlags.BlockScoped) === Number(ts.NodeFlags.Let);
  return isLet ? [constant(undefined)] : value;
}

function afterInitializer(trace: Trace, node: ts.ForInitializer, value: Value): Value {
  if (!ts.isVariableDeclarationList(node)) return afterExpression(trace, node, value);
  return node.declarations.reduce((rest, declaration) => afterDeclaration(trace, declaration, rest), value);
}

/** What holds each time a loop comes to its test. */
export function atLoopHead(trace: Trace, loop: ts.IterationStatement, value: Value): Value {
  if (!ts.isForStatement(loop)) return trace.forget([loop], value);
  const start = loop.initializer ? afterInitializer(trace, loop.initializer, value) : value;
  return trace.forget(
    [loop.condition, loop.incrementor, loop.statement].filter((part) => part !== undefined),
    start,
  );
}

export function afterStatements(trace: Trace, statements: readonly ts.Statement[], value: Value): Value {
  return statements.reduce(
    (rest, statement) => (rest.length > 0 ? afterStatement(trace, statement, rest) : rest),
    value,
  );
}

function afterBranch(trace: Trace, branch: ts.Statement | undefined, value: Value): Value {
  if (!branch || value.length === 0) return value;
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  const call = last && ts.isExpressionStatement(last) ? bare(last.expression) : undefined;
  return call && ts.isCallExpression(call) && neverReturns(trace.session.model, call)
    ? []
    : afterStatement(trace, branch, value);
}

function afterStatement(trace: Trace, node: ts.Statement, value: Value): Value {
  if (ts.isExpressionStatement(node)) return afterExpression(trace, node.expression, value);
  if (ts.isVariableStatement(node)) return afterInitializer(trace, node.declarationList, value);
  if (isJump(node)) return [];
  if (ts.isBlock(node)) return afterStatements(trace, node.statements, value);
  if (ts.isIfStatement(node)) {
    const [holds, fails] = split(trace, node.expression, value);
    const ends = [
      afterBranch(trace, node.thenStatement, holds),
      afterBranch(trace, node.elseStatement, fails),
    ] as const;
    // If both branches continue and change nothing, the test says nothing about the code after them.
    return ends[0] === holds && ends[1] === fails ? trace.forget([node.expression], value) : join(...ends);
  }
  if (ts.isTryStatement(node)) {
    const caught = node.catchClause
      ? afterBranch(trace, node.catchClause.block, trace.forget([node.tryBlock], value))
      : [];
    return afterBranch(trace, node.finallyBlock, join(afterBranch(trace, node.tryBlock, value), caught));
  }
  // A `break` resumes after the statement that it leaves, so such statements are treated as a single unit.
  const test =
    ts.isWhileStatement(node) || ts.isDoStatement(node)
      ? node.expression
      : ts.isForStatement(node)
        ? node.condition
        : undefined;
  if (test && !contains(node, ts.isBreakStatement))
    return split(trace, test, atLoopHead(trace, node as ts.IterationStatement, value))[1];
  return ts.isFunctionDeclaration(node) ? value : trace.forget([node], value);
}
