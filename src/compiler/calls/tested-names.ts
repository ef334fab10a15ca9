import ts from "typescript";
import { addToGroup } from "../groups.js";
import { perNode } from "../model.js";
import { bare, lastNameOf, nodesOf, outermost } from "../syntax/nodes.js";

// Finds, by syntax alone, the `instanceof` tests and the calls that could narrow a name.

export interface PossibleTest {
  readonly node: ts.CallExpression | ts.BinaryExpression;
  readonly role: "operand" | "receiver" | "argument" | "asserted";
}

/** The parents of a call that is used as a condition. A variable counts, as `const ok = isA(x); if (ok)` narrows `x`. */
const CONDITION_PARENTS = new Set([
  ts.SyntaxKind.BinaryExpression,
  ts.SyntaxKind.CaseClause,
  ts.SyntaxKind.ConditionalExpression,
  ts.SyntaxKind.DoStatement,
  ts.SyntaxKind.ForStatement,
  ts.SyntaxKind.IfStatement,
  ts.SyntaxKind.PrefixUnaryExpression,
  ts.SyntaxKind.VariableDeclaration,
  ts.SyntaxKind.WhileStatement,
]);

/** `a[key]` may be any `a.b`. */
const ANY_MEMBER = "[]";

function nameOf(expression: ts.Expression): string | undefined {
  const node = bare(expression);
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    return ts.isLiteralExpression(key) ? key.text : ANY_MEMBER;
  }
  if (!ts.isBinaryExpression(node)) return lastNameOf(node);
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.CommaToken) return nameOf(node.right);
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? nameOf(node.left) : undefined;
}

/** The compiler honours an assertion only in a statement of the form `a.b.c(…)`. */
function mayAssert(call: ts.Node): boolean {
  if (!ts.isCallExpression(call) || !ts.isExpressionStatement(outermost(call).parent)) return false;
  let root = bare(call.expression);
  while (ts.isPropertyAccessExpression(root)) root = bare(root.expression);
  return !ts.isCallExpression(root);
}

const possibleTestsIn = perNode((file: ts.SourceFile): Map<string | undefined, PossibleTest[]> => {
  const tests = new Map<string | undefined, PossibleTest[]>();
  const add = (subject: ts.Expression, test: PossibleTest): void => {
    const name = nameOf(subject);
    if (name !== undefined) addToGroup(tests, name, test);
  };
  for (const node of nodesOf(file, ts.isBinaryExpression)) {
    if (node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) add(node.left, { node, role: "operand" });
  }
  for (const node of nodesOf(file, ts.isCallExpression)) {
    const { parent } = outermost(node);
    const isCondition = CONDITION_PARENTS.has(parent.kind) || mayAssert(parent);
    if (!isCondition && !mayAssert(node)) continue;
    const callee = bare(node.expression);
    if (ts.isPropertyAccessExpression(callee)) add(callee.expression, { node, role: "receiver" });
    for (const argument of node.arguments) add(argument, { node, role: isCondition ? "argument" : "asserted" });
  }
  return tests;
});

/** The possible tests of `a` or `a.b`, matched by the last name only. */
export function possibleTestsOf(file: ts.SourceFile, name: string, isMember: boolean): PossibleTest[] {
  const tests = possibleTestsIn(file);
  return [...(tests.get(name) ?? []), ...((isMember && tests.get(ANY_MEMBER)) || [])];
}
