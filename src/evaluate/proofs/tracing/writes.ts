// Works out a variable's value after assignments to it.
import ts from "typescript";
import { uncast } from "../../../compiler/syntax/nodes.js";
import { globalNameOf } from "../../facts/origin.js";
import type { Session } from "../session.js";
import { calculate, negate } from "../values/arithmetic.js";
import { addGrids, grid } from "../values/grid.js";
import { BIGINTS, FINITE, gridOf, hull, isSafe, tighten, type Range } from "../values/range.js";
import { ANYTHING, constant, isAll, join, rangeOf, unlisted, type Value } from "../values/value.js";
import { isSame } from "./subject.js";
import { isStep, writerOf } from "./variables.js";

const { SyntaxKind } = ts;

/** The expression that assigns a name and gives its new value, as `x = 1` and `x += 1` do, or that steps it. */
function assignmentTo(name: ts.Expression): ts.Expression | undefined {
  const writer = writerOf(name);
  if (writer && isStep(writer)) return writer;
  const isDirect = writer && ts.isBinaryExpression(writer) && uncast(writer.left) === name;
  // In a pattern, `x = 1` is only a default.
  return isDirect && !writerOf(writer) ? writer : undefined;
}

const amountOfStep = ({ operator }: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression, value: Value): Value => {
  const amount = operator === SyntaxKind.PlusPlusToken ? 1 : -1;
  return [constant(value.length > 0 && isAll(value, "bigint") ? BigInt(amount) : amount)];
};

/** The operand's value after an assignment or a step. */
export function valueAssignedBy(session: Session, assignment: ts.Expression): Value {
  if (!isStep(assignment)) return unlisted(session.valueOf(assignment));
  const before = session.valueOf(assignment.operand);
  return unlisted(calculate("+", before, amountOfStep(assignment, before), session.overflow) ?? ANYTHING);
}

/** What an assignment adds to its variable, for `x++`, `x -= n` and `x = x + n`. */
function amountAddedBy(session: Session, assignment: ts.Expression, start: Value): Value | undefined {
  if (isStep(assignment)) return amountOfStep(assignment, start);
  if (!ts.isBinaryExpression(assignment)) return undefined;
  const sum = assignment.operatorToken.kind === SyntaxKind.EqualsToken ? uncast(assignment.right) : assignment;
  if (!ts.isBinaryExpression(sum) || !isSame(session.model, sum.left, assignment.left)) return undefined;
  const { kind } = sum.operatorToken;
  if (kind === SyntaxKind.PlusToken || kind === SyntaxKind.PlusEqualsToken) return session.valueOf(sum.right);
  return kind === SyntaxKind.MinusToken || kind === SyntaxKind.MinusEqualsToken
    ? negate(session.valueOf(sum.right))
    : undefined;
}

/** For `x = Math.max(x, n)` and its like: `n`, as `x` either stays or becomes that. */
function rivalIn({ model, valueOf }: Session, assignment: ts.Expression): Value | undefined {
  if (!ts.isBinaryExpression(assignment) || assignment.operatorToken.kind !== SyntaxKind.EqualsToken) return undefined;
  const call = uncast(assignment.right);
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const { expression, name } = call.expression;
  if (!["min", "max"].includes(name.text) || globalNameOf(model, expression) !== "Math") return undefined;
  const rivals = call.arguments.filter((argument) => !isSame(model, argument, assignment.left));
  if (rivals.length !== 1 || call.arguments.length !== 2 || rivals.some(ts.isSpreadElement)) return undefined;
  const value = valueOf(rivals[0]!);
  return isAll(value, "number") ? value : undefined;
}

/** Every sum of any number of the amounts. */
function sumsOf({ overflow }: Session, amounts: Value): Value {
  const ranges = amounts.flatMap((item) => rangeOf(item) ?? []);
  const specials = amounts.filter((item) => !rangeOf(item));
  const mayClash = specials.length > 1 ? [constant(NaN)] : [];
  if (ranges.length === 0) return join([constant(0)], specials, mayClash);
  const all = ranges.reduce(hull);
  const own = gridOf(all);
  const isBig = all.kind === "bigint";
  const limit = overflow === "ignored" && isSafe(all) ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  const widest: Range = isBig ? BIGINTS : { ...FINITE, lo: -limit, hi: limit };
  const zero = isBig ? 0n : 0;
  const sums = tighten({
    kind: all.kind,
    lo: all.lo < 0 ? widest.lo : zero,
    hi: all.hi > 0 ? widest.hi : zero,
    grid: own && addGrids(grid(own.step, 0n), grid(own.offset, 0n)),
  });
  const infinities =
    overflow === "counted" && !isBig
      ? [Number(all.lo), Number(all.hi)].filter(Boolean).map((end) => constant(end * Infinity))
      : [];
  return join(sums ? [sums] : [], specials, infinities, mayClash);
}

/** What a variable may be after some of these writes have run, any number of times. Undefined if it may be anything. */
export function afterWrites(session: Session, start: Value, writes: readonly ts.Identifier[]): Value | undefined {
  const assigned = [start];
  const amounts: Value[] = [];
  for (const name of writes) {
    const assignment = assignmentTo(name);
    if (!assignment) return undefined;
    const amount = amountAddedBy(session, assignment, start);
    if (amount) amounts.push(amount);
    else assigned.push(rivalIn(session, assignment) ?? valueAssignedBy(session, assignment));
  }
  const [base, added] = [unlisted(join(...assigned)), join(...amounts)];
  if (added.length === 0) return base;
  const isOneKind = isAll(added, "number") || isAll(added, "bigint");
  return isOneKind ? calculate("+", base, sumsOf(session, added), session.overflow) : undefined;
}
