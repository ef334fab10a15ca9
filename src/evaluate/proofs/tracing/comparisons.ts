import ts from "typescript";
import type { Session } from "../session.js";
import { compared, equalled, isNumericCase, MIRRORED, nullish, type Order } from "../values/compare.js";
import { constant, isAll, isNaNCase, isNullish, join, rangeOf, sortOf, type Value } from "../values/value.js";
import { lensOf, type Keep } from "./narrowing.js";
import { isSame, type Subject } from "./subject.js";

/** What to keep of the subject when a test holds, or when it fails. */
export type Test = (holds: boolean) => Keep;

const { SyntaxKind } = ts;

type Comparison = Order | "===" | "==";

const COMPARISONS = new Map<ts.SyntaxKind, readonly [Comparison, isNegated?: true]>([
  [SyntaxKind.LessThanToken, ["<"]],
  [SyntaxKind.LessThanEqualsToken, ["<="]],
  [SyntaxKind.GreaterThanToken, [">"]],
  [SyntaxKind.GreaterThanEqualsToken, [">="]],
  [SyntaxKind.EqualsEqualsEqualsToken, ["==="]],
  [SyntaxKind.ExclamationEqualsEqualsToken, ["===", true]],
  [SyntaxKind.EqualsEqualsToken, ["=="]],
  [SyntaxKind.ExclamationEqualsToken, ["==", true]],
]);

const mirrored = (comparison: Comparison): Comparison =>
  comparison === "===" || comparison === "==" ? comparison : MIRRORED[comparison];

function afterComparing(value: Value, comparison: Comparison, other: Value, holds: boolean): Value {
  if (comparison === "===") return equalled(value, other, holds);
  if (comparison !== "==") return compared(value, comparison, other, holds);
  if (other.every(isNullish)) return nullish(value, holds);
  // Between values of one sort, `==` is `===`.
  return value.flatMap((item) => (isAll(other, sortOf(item)) ? equalled([item], other, holds) : [item]));
}

const mayBeNaN = (value: Value): boolean => value.some(isNaNCase);
const isFinite = (value: Value): boolean => value.every(rangeOf);

/** `a > b` bounds `a - b`, and with a positive `b` it bounds `a / b`. */
function relationOf(
  session: Session,
  { node }: Subject,
  left: ts.Expression,
  comparison: Comparison,
  right: ts.Expression,
): Test | undefined {
  if (
    !ts.isBinaryExpression(node) ||
    !isSame(session.model, node.left, left) ||
    !isSame(session.model, node.right, right)
  )
    return undefined;
  const operator = node.operatorToken.kind;
  const [a, b] = [session.valueOf(node.left), session.valueOf(node.right)];
  if (![...a, ...b].every(isNumericCase) || comparison === "==") return undefined;
  const zero = [constant(isAll(a, "bigint") ? 0n : 0)];
  if (operator === SyntaxKind.MinusToken) {
    return (holds) => (value) => {
      const kept = afterComparing(value, comparison, zero, holds);
      const allowsEqual = holds === comparison.includes("=");
      // Equal infinities pass a comparison, yet their difference is NaN. Numbers that fail the comparison never give
      // NaN.
      const keepsNaN = (allowsEqual && !isFinite(a) && !isFinite(b)) || (!holds && (mayBeNaN(a) || mayBeNaN(b)));
      return join(
        kept.filter((item) => !isNaNCase(item)),
        keepsNaN ? value.filter(isNaNCase) : [],
      );
    };
  }
  const isPositive = compared(b, ">", zero, false).length === 0;
  if (operator !== SyntaxKind.SlashToken || comparison === "===" || !isPositive) return undefined;
  return (holds) => (value) => compared(value, comparison.startsWith("<") === holds ? ">" : "<", [constant(1)], false);
}

function oneWay(
  session: Session,
  subject: Subject,
  left: ts.Expression,
  comparison: Comparison,
  right: ts.Expression,
): Test | undefined {
  const lens = lensOf(session, subject, left);
  if (!lens) return relationOf(session, subject, left, comparison, right);
  if (comparison === "===" && isSame(session.model, left, right)) {
    return (holds) => lens((value) => value.filter((item) => isNaNCase(item) !== holds));
  }
  return (holds) => lens((value) => afterComparing(value, comparison, session.valueOf(right), holds));
}

export function testOfComparison(
  session: Session,
  subject: Subject,
  { left, operatorToken, right }: ts.BinaryExpression,
): Test | undefined {
  const [comparison, isNegated = false] = COMPARISONS.get(operatorToken.kind) ?? [];
  if (!comparison) return undefined;
  const tests = [
    oneWay(session, subject, left, comparison, right),
    oneWay(session, subject, right, mirrored(comparison), left),
  ].filter((test) => test !== undefined);
  if (tests.length === 0) return undefined;
  return (holds) => (value) => tests.reduce((rest, test) => test(holds !== isNegated)(rest), value);
}
