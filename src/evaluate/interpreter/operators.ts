import ts from "typescript";
import { LIMITS } from "./limits.js";
import { giveUp, onHost } from "./run.js";
import { chargeDeep, chargeSize, isObject, kindOf, reachableFrom, requireAtMost, sized } from "./values.js";

const { SyntaxKind } = ts;

/** Checks that JavaScript's own conversion of a value to a primitive is safe, and counts its steps. */
export function convertible<T>(value: T): T {
  if (!isObject(value)) return value;
  chargeDeep(value);
  // Converting a library's object would run its code without a timer. Its errors are safe, as they only give a message.
  for (const object of reachableFrom([value])) if (kindOf(object) === "library" && !(object instanceof Error)) giveUp();
  return value;
}

export function toText(value: unknown): string {
  return typeof value === "string" ? value : sized(onHost(() => `${convertible(value) as string}`));
}

// The operands are typed as numbers only to satisfy the compiler: the host applies JavaScript's rules to any values.
type Operation = (left: number, right: number) => unknown;

const COMPOUNDABLE: readonly [operator: ts.SyntaxKind, assignment: ts.SyntaxKind, Operation][] = [
  [SyntaxKind.PlusToken, SyntaxKind.PlusEqualsToken, (a, b) => a + b],
  [SyntaxKind.MinusToken, SyntaxKind.MinusEqualsToken, (a, b) => a - b],
  [SyntaxKind.AsteriskToken, SyntaxKind.AsteriskEqualsToken, (a, b) => a * b],
  [SyntaxKind.SlashToken, SyntaxKind.SlashEqualsToken, (a, b) => a / b],
  [SyntaxKind.PercentToken, SyntaxKind.PercentEqualsToken, (a, b) => a % b],
  [SyntaxKind.AsteriskAsteriskToken, SyntaxKind.AsteriskAsteriskEqualsToken, (a, b) => a ** exponent(a, b)],
  [SyntaxKind.AmpersandToken, SyntaxKind.AmpersandEqualsToken, (a, b) => a & b],
  [SyntaxKind.BarToken, SyntaxKind.BarEqualsToken, (a, b) => a | b],
  [SyntaxKind.CaretToken, SyntaxKind.CaretEqualsToken, (a, b) => a ^ b],
  [SyntaxKind.LessThanLessThanToken, SyntaxKind.LessThanLessThanEqualsToken, (a, b) => a << exponent(1, b)],
  [SyntaxKind.GreaterThanGreaterThanToken, SyntaxKind.GreaterThanGreaterThanEqualsToken, (a, b) => a >> exponent(1, b)],
  [
    SyntaxKind.GreaterThanGreaterThanGreaterThanToken,
    SyntaxKind.GreaterThanGreaterThanGreaterThanEqualsToken,
    (a, b) => a >>> b,
  ],
];

const BINARY = new Map<ts.SyntaxKind, Operation>([
  ...COMPOUNDABLE.flatMap(([operator, assignment, apply]) => [
    [operator, apply] as const,
    [assignment, apply] as const,
  ]),
  [SyntaxKind.LessThanToken, (a, b) => a < b],
  [SyntaxKind.LessThanEqualsToken, (a, b) => a <= b],
  [SyntaxKind.GreaterThanToken, (a, b) => a > b],
  [SyntaxKind.GreaterThanEqualsToken, (a, b) => a >= b],
  [SyntaxKind.EqualsEqualsToken, (a, b) => a == b],
  [SyntaxKind.ExclamationEqualsToken, (a, b) => a != b],
]);

/** Refuses a bigint power or shift that is far too large, before it is computed. */
function exponent(base: unknown, power: number): number {
  if (isObject(base) || isObject(power)) giveUp();
  if (typeof power === "bigint") {
    const bits = typeof base === "bigint" ? Math.max(1, base.toString(2).length - 1) : 1;
    requireAtMost(bits * Math.abs(Number(power)), LIMITS.bigIntBits);
  }
  return power;
}

export function applyBinary(operator: ts.SyntaxKind, left: unknown, right: unknown): unknown {
  if (operator !== SyntaxKind.PlusToken && operator !== SyntaxKind.PlusEqualsToken) chargeSize(left);
  if (operator === SyntaxKind.EqualsEqualsEqualsToken) return left === right;
  if (operator === SyntaxKind.ExclamationEqualsEqualsToken) return left !== right;
  const apply = BINARY.get(operator) ?? giveUp();
  chargeSize(right);
  return sized(onHost(() => apply(convertible(left) as number, convertible(right) as number)));
}

const UNARY = new Map<ts.SyntaxKind, (operand: number) => unknown>([
  [SyntaxKind.PlusToken, (a) => +a],
  [SyntaxKind.MinusToken, (a) => -a],
  [SyntaxKind.TildeToken, (a) => ~a],
]);

export function applyUnary(operator: ts.SyntaxKind, operand: unknown): unknown {
  if (operator === SyntaxKind.ExclamationToken) return !operand;
  const apply = UNARY.get(operator) ?? giveUp();
  chargeSize(operand);
  return onHost(() => apply(convertible(operand) as number));
}

/** Whether `&&`, `||` or `??`, plain or assigning, stops at its left operand. Other operators give `undefined`. */
export function shortCircuits(operator: ts.SyntaxKind, left: unknown): boolean | undefined {
  switch (operator) {
    case SyntaxKind.AmpersandAmpersandToken:
    case SyntaxKind.AmpersandAmpersandEqualsToken:
      return !left;
    case SyntaxKind.BarBarToken:
    case SyntaxKind.BarBarEqualsToken:
      return Boolean(left);
    case SyntaxKind.QuestionQuestionToken:
    case SyntaxKind.QuestionQuestionEqualsToken:
      return left !== null && left !== undefined;
    default:
      return undefined;
  }
}
