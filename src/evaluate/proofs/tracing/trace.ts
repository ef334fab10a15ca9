// Follows a subject from the top of its scope down to the place where it is read.
import ts from "typescript";
import type { Session } from "../session.js";
import { equalled } from "../values/compare.js";
import { meet } from "../values/meet.js";
import { unlisted, type Value } from "../values/value.js";
import type { Forget } from "./guards.js";
import { lensOf } from "./narrowing.js";
import { afterDeclaration, afterStatements, atLoopHead, isJump, split, type Trace } from "./statements.js";
import { isChangedBy, isDisturbedBy, type Subject } from "./subject.js";
import { isAssignmentOperator, isDeferred, isFixed, isVar, variableOf, writesIn, type Variable } from "./variables.js";
import { afterWrites } from "./writes.js";

const { SyntaxKind } = ts;

function childrenBefore(parent: ts.Node, child?: ts.Node): ts.Node[] {
  const earlier: ts.Node[] = [];
  parent.forEachChild((node) => node === child || void earlier.push(node));
  return earlier;
}

function intoLoop(trace: Trace, loop: ts.IterationStatement, child: ts.Node, value: Value): Value {
  const runsOnce = ts.isForStatement(loop)
    ? loop.initializer
    : ts.isForOfStatement(loop) || ts.isForInStatement(loop)
      ? loop.expression
      : undefined;
  if (child === runsOnce) return value;
  const head = atLoopHead(trace, loop, value);
  const test = ts.isWhileStatement(loop) ? loop.expression : ts.isForStatement(loop) ? loop.condition : undefined;
  if (!test || child === test) return head;
  const [entered] = split(trace, test, head);
  return child === loop.statement ? entered : trace.forget([loop.statement], entered);
}

function endsInJump({ statements }: ts.CaseOrDefaultClause | ts.Block): boolean {
  const last = statements.at(-1);
  return last !== undefined && (ts.isBlock(last) ? endsInJump(last) : isJump(last));
}

function intoClause(trace: Trace, clause: ts.CaseOrDefaultClause, value: Value): Value {
  const { session, subject } = trace;
  const { clauses, parent } = clause.parent;
  const earlier = clauses.slice(0, clauses.indexOf(clause));
  const tests = clauses.flatMap((one) => (ts.isCaseClause(one) ? [one.expression] : []));
  const start = trace.forget([...tests, ...earlier], value);
  const previous = earlier.at(-1);
  const fallsIn = previous !== undefined && !endsInJump(previous);
  if (fallsIn || !ts.isCaseClause(clause) || tests.some((test) => isChangedBy(session.model, subject, test)))
    return start;
  if (parent.expression.kind === SyntaxKind.TrueKeyword) return split(trace, clause.expression, start)[0];
  const lens = lensOf(session, subject, parent.expression);
  return lens ? lens((rest) => equalled(rest, session.valueOf(clause.expression), true))(start) : start;
}

/** In a pattern, the defaults run after the value that stands to their right. */
function runsOutOfOrder(parent: ts.Node, child: ts.Node): boolean {
  if (ts.isBinaryExpression(parent)) {
    const isPattern = ts.isObjectLiteralExpression(child) || ts.isArrayLiteralExpression(child);
    return isPattern && child === parent.left && isAssignmentOperator(parent.operatorToken.kind);
  }
  return ts.isObjectBindingPattern(child) || ts.isArrayBindingPattern(child) || ts.isClassLike(parent);
}

/** Given what is known when a node starts to run, gives what is known when one of its children does. */
function intoChild(trace: Trace, parent: ts.Node, child: ts.Node, value: Value): Value {
  if (
    ts.isSourceFile(parent) ||
    ts.isBlock(parent) ||
    ts.isModuleBlock(parent) ||
    ts.isCaseClause(parent) ||
    ts.isDefaultClause(parent)
  ) {
    const index = parent.statements.indexOf(child as ts.Statement);
    const start =
      ts.isCaseClause(parent) || ts.isDefaultClause(parent)
        ? index < 0
          ? trace.forget([parent.parent], value)
          : intoClause(trace, parent, value)
        : value;
    return afterStatements(trace, parent.statements.slice(0, Math.max(index, 0)), start);
  }
  if (ts.isCaseBlock(parent)) return value;
  if (ts.isIfStatement(parent) && child !== parent.expression)
    return split(trace, parent.expression, value)[child === parent.thenStatement ? 0 : 1];
  if (ts.isConditionalExpression(parent) && child !== parent.condition)
    return split(trace, parent.condition, value)[child === parent.whenTrue ? 0 : 1];
  if (ts.isBinaryExpression(parent) && child === parent.right) {
    const { kind } = parent.operatorToken;
    if (kind === SyntaxKind.AmpersandAmpersandToken) return split(trace, parent.left, value)[0];
    if (kind === SyntaxKind.BarBarToken) return split(trace, parent.left, value)[1];
    // The target is written only once the right side has run.
    const isPlace =
      ts.isIdentifier(parent.left) ||
      ts.isPropertyAccessExpression(parent.left) ||
      ts.isElementAccessExpression(parent.left);
    if (isAssignmentOperator(kind) && isPlace) return trace.forget(childrenBefore(parent.left), value);
  }
  if (ts.isIterationStatement(parent, false)) return intoLoop(trace, parent, child, value);
  if (ts.isVariableDeclarationList(parent)) {
    const earlier = parent.declarations.slice(0, parent.declarations.indexOf(child as ts.VariableDeclaration));
    return earlier.reduce((rest, declaration) => afterDeclaration(trace, declaration, rest), value);
  }
  return trace.forget(runsOutOfOrder(parent, child) ? [parent] : childrenBefore(parent, child), value);
}

/** A function declaration is hoisted, so it may run before the guards above it. */
function survivesInto(subject: Subject, deferred: ts.Node): boolean {
  const staysPut = !subject.isExposed && subject.variables.every(isFixed);
  return staysPut && !ts.isFunctionDeclaration(deferred) && (!subject.readsThis || ts.isArrowFunction(deferred));
}

/** What is true of a variable wherever it is read: it holds its first value, or what the assignments make of that. */
function invariantOf(session: Session, subject: Subject, variable: Variable): Value | undefined {
  const { declaration, writes, isShared } = variable;
  const initializer = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  if (declaration === session.generalised) return undefined;
  if (!initializer || isShared || isVar(declaration) || subject.properties.size > 0) return undefined;
  return afterWrites(session, session.valueOf(initializer), writes);
}

/** What the code before a subject says of it, given what is known of it anywhere. */
export function traced(session: Session, subject: Subject, anywhere: Value): Value {
  const { model } = session;
  const variable = ts.isIdentifier(subject.node) ? variableOf(model, subject.node) : undefined;
  const unguarded = (): Value => meet((variable && invariantOf(session, subject, variable)) ?? anywhere, anywhere);
  const forget: Forget = (nodes, value) => {
    if (value.length === 0 || !nodes.some((node) => isChangedBy(model, subject, node))) return value;
    if (!variable || nodes.some((node) => isDisturbedBy(model, subject, node))) return unlisted(unguarded());
    return (
      afterWrites(
        session,
        value,
        nodes.flatMap((node) => writesIn(variable, node)),
      ) ?? unlisted(anywhere)
    );
  };
  const trace: Trace = { session, subject, variable, forget };

  const path: ts.Node[] = [subject.node];
  // Start at the outermost function whose guards still hold where the subject is read.
  for (let node = subject.node.parent; ; node = node.parent) {
    path.unshift(node);
    if (ts.isSourceFile(node) || (isDeferred(node) && !survivesInto(subject, node))) break;
  }
  const [top] = path;
  const passesDeclaration =
    variable &&
    variable.declaration.end <= subject.node.pos &&
    ts.findAncestor(variable.declaration, (node) => node === top);
  let value = passesDeclaration ? anywhere : unguarded();
  for (let index = 1; index < path.length && value.length > 0; index++) {
    value = intoChild(trace, path[index - 1]!, path[index]!, value);
  }
  return value;
}
