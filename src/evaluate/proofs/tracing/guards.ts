import ts from "typescript";
import { contains, uncast } from "../../../compiler/syntax/nodes.js";
import type { Session } from "../session.js";
import { truthy } from "../values/compare.js";
import { join, unlisted, type Value } from "../values/value.js";
import { testOfComparison, type Test } from "./comparisons.js";
import { aliasedBy, lensOf } from "./narrowing.js";
import { testOfCall, type Split } from "./predicates.js";
import { isChangedBy, isSame, type Subject } from "./subject.js";

const { SyntaxKind } = ts;

/** How many aliases and helper functions deep a guard is read. */
const MAX_INDIRECTIONS = 4;

/** What is left of the subject after these nodes have run, in any order and any number of times. */
export type Forget = (nodes: readonly ts.Node[], value: Value) => Value;

function testOf(session: Session, subject: Subject, node: ts.Expression, depth: number): Test | undefined {
  const lens = lensOf(session, subject, node);
  if (lens) return (holds) => lens((value) => truthy(value, holds));
  if (ts.isBinaryExpression(node)) return testOfComparison(session, subject, node);
  const split: Split = (inner, condition, value) =>
    depth < MAX_INDIRECTIONS
      ? splitOn(session, inner, condition, value, undefined, depth + 1)
      : [unlisted(value), unlisted(value)];
  if (ts.isCallExpression(node)) return testOfCall(session, split, subject, node);
  const aliased = aliasedBy(session, subject, node);
  return aliased && ((holds) => (value) => split(subject, aliased, value)[holds ? 0 : 1]);
}

/** What is left of the subject when a condition holds, and when it fails. */
export function splitOn(
  session: Session,
  subject: Subject,
  condition: ts.Expression,
  value: Value,
  forget?: Forget,
  depth = 0,
): readonly [Value, Value] {
  const node = uncast(condition);
  const split = (part: ts.Expression, start: Value): readonly [Value, Value] =>
    splitOn(session, subject, part, start, forget, depth);
  if (value.length === 0) return [value, value];
  if (node.kind === SyntaxKind.TrueKeyword) return [value, []];
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    const [holds, fails] = split(node.operand, value);
    return [fails, holds];
  }
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  if (
    ts.isBinaryExpression(node) &&
    (operator === SyntaxKind.AmpersandAmpersandToken || operator === SyntaxKind.BarBarToken)
  ) {
    const [leftHolds, leftFails] = split(node.left, value);
    const [holds, fails] = split(node.right, operator === SyntaxKind.BarBarToken ? leftFails : leftHolds);
    return operator === SyntaxKind.BarBarToken ? [join(leftHolds, holds), fails] : [holds, join(leftFails, fails)];
  }
  if (forget && isChangedBy(session.model, subject, node)) {
    const rest = forget([node], value);
    return [rest, rest];
  }
  const test = testOf(session, subject, node, depth);
  if (test) return [test(true)(value), test(false)(value)];
  // A test that is not understood may be what keeps a listed constant out.
  const isListed = value.some((item) => item.kind === "constant" && item.listed);
  const rest =
    isListed &&
    contains(
      node,
      (inner) => inner.kind === subject.node.kind && isSame(session.model, inner as ts.Expression, subject.node),
    )
      ? unlisted(value)
      : value;
  return [rest, rest];
}
