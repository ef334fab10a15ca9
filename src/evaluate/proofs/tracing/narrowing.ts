// Carries a test of an expression, such as `text.trim().length`, back to the subject inside it.
import ts from "typescript";
import { uncast } from "../../../compiler/syntax/nodes.js";
import { globalNameOf } from "../../facts/origin.js";
import type { Session } from "../session.js";
import { calculate, negate } from "../values/arithmetic.js";
import { gridded } from "../values/compare.js";
import { grid } from "../values/grid.js";
import { callMath } from "../values/math.js";
import { meet, withLength } from "../values/meet.js";
import { above, below, gridOf } from "../values/range.js";
import { withVisible } from "../values/text.js";
import {
  ANY_TEXT,
  constant,
  isNullish,
  isSpan,
  join,
  lengthOf,
  onlyConstant,
  rangeOf,
  sortOf,
  type Case,
  type Value,
} from "../values/value.js";
import { isSame, neverChanges, type Subject } from "./subject.js";
import { isFixed, variableOf } from "./variables.js";

/** Keeps the part of a value that agrees with how a test came out. */
export type Keep = (value: Value) => Value;

/** Turns a filter on an expression's value into a filter on the subject inside it. */
export type Lens = (keep: Keep) => Keep;

const MAX_ALIASES = 8;
const MAX_MODULUS = 64;

/** The initialiser of a `const`, where testing the `const` is the same as testing the initialiser. */
export function aliasedBy({ model }: Session, subject: Subject, node: ts.Expression): ts.Expression | undefined {
  const variable =
    ts.isIdentifier(node) && neverChanges(subject) && !subject.readsThis ? variableOf(model, node) : undefined;
  if (!variable || !isFixed(variable) || !ts.isVariableDeclaration(variable.declaration)) return undefined;
  return variable.declaration.initializer;
}

const keepsAny = (keep: Keep, ...value: Case[]): boolean => keep(value).length > 0;

function byLength(item: Case, keep: Keep): Value {
  if (isNullish(item)) return keepsAny(keep, constant(undefined)) ? [item] : [];
  const length = lengthOf(item);
  return length ? keep([length]).flatMap((kept) => withLength(item, rangeOf(kept) ?? length)) : [item];
}

function byTrimming(item: Case, keep: Keep): Value {
  if (item.kind === "constant" && typeof item.value === "string")
    return keepsAny(keep, constant(item.value.trim())) ? [item] : [];
  if (item.kind !== "string") return [item];
  const shortest = Math.min(...keep([ANY_TEXT]).map((kept) => Number(lengthOf(kept)?.lo ?? 0)));
  return shortest > 0 && shortest < Infinity ? withVisible(item, shortest) : [item];
}

function bySign(item: Case, keep: Keep): Value {
  if (sortOf(item) !== "number") return [item];
  const kept = keep(callMath("abs", [[item]], "counted") ?? [item]);
  return meet([item], join(kept, negate(kept) ?? []));
}

function byRemainder(item: Case, modulus: unknown, keep: Keep): Value {
  const size = typeof modulus === sortOf(item) ? Number(modulus) : NaN;
  if (!Number.isSafeInteger(size) || size < 1) return [item];
  const remainders = keep(calculate("%", [item], [constant(modulus)], "counted") ?? [item]);
  if (!isSpan(item)) return remainders.length > 0 ? [item] : [];
  const isZero = remainders.every((one) => rangeOf(one)?.lo == 0 && rangeOf(one)?.hi == 0);
  if (isZero) return remainders.length > 0 ? gridded(item, grid(BigInt(size), 0n), true) : [];
  if (!gridOf(item) || size > MAX_MODULUS) return [item];
  const asOwn = item.kind === "bigint" ? BigInt : Number;
  return [below(item, 0, true), above(item, 0, false)].flatMap((side, index) =>
    Array.from({ length: size }, (_, rest) => (index === 0 ? -rest : rest)).flatMap((rest) =>
      side && keepsAny(keep, constant(asOwn(rest))) ? gridded(side, grid(BigInt(size), BigInt(rest)), true) : [],
    ),
  );
}

function byTypeof(item: Case, keep: Keep): Value {
  const sort = sortOf(item);
  return item.kind === "object" || keepsAny(keep, constant(sort === "array" || sort === "null" ? "object" : sort))
    ? [item]
    : [];
}

type Step = readonly [operand: ts.Expression, back: (item: Case, keep: Keep) => Value];

function stepInto(session: Session, node: ts.Expression): Step | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text === "length" ? [node.expression, byLength] : undefined;
  if (ts.isTypeOfExpression(node)) return [node.expression, byTypeof];
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PercentToken) {
    return [node.left, (item, keep) => byRemainder(item, onlyConstant(session.valueOf(node.right))?.value, keep)];
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: receiver, name } = node.expression;
  const [argument] = node.arguments;
  if (name.text === "trim") return [receiver, byTrimming];
  return name.text === "abs" && argument && globalNameOf(session.model, receiver) === "Math"
    ? [argument, bySign]
    : undefined;
}

/** Undefined if a test of the expression says nothing of the subject. */
export function lensOf(session: Session, subject: Subject, expression: ts.Expression, aliases = 0): Lens | undefined {
  const node = uncast(expression);
  if (isSame(session.model, node, subject.node)) return (keep) => keep;
  const aliased = aliases < MAX_ALIASES ? aliasedBy(session, subject, node) : undefined;
  if (aliased) return lensOf(session, subject, aliased, aliases + 1);
  const step = stepInto(session, node);
  const inner = step && lensOf(session, subject, step[0], aliases);
  return inner && ((keep) => inner((value) => join(value.flatMap((item) => step[1](item, keep)))));
}
