import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandsOf, soleBrandOf } from "../../brands/brand.js";
import { isFact } from "../../brands/recognition/marks.js";
import { typeOf } from "../../compiler/model.js";
import { armsOf, isCast, isWritten, withoutParentheses } from "../../compiler/syntax/nodes.js";
import {
  constraintOf,
  hasFlag,
  holdsAnything,
  isGeneric,
  NULLISH,
  primitiveKindOf,
  valueMembersOf,
  type PrimitiveKind,
} from "../../compiler/types.js";
import type { Reason } from "./reasons.js";
import type { Site } from "./sites.js";

/** The raw value under a cast. */
export interface Operand {
  readonly node: ts.Expression;
  readonly kind: PrimitiveKind;
  /** The parts that lack the brand, one of which is the value unless that has it already. */
  readonly rawArms: ts.Expression[];
  /** What to pass to the maker: the whole, or the raw arms where the others have the brand. */
  readonly wrapped: ts.Expression[];
}

/** Keeps a `!`, which the maker's parameter may need. */
function withoutCasts(expression: ts.Expression): ts.Expression {
  const node = withoutParentheses(expression);
  return isCast(node) ? withoutCasts(node.expression) : node;
}

/** Unlike `armsOf`, it leaves `a && b` whole, as a falsy `a` gets through. */
function choicesOf(expression: ts.Expression): ts.Expression[] {
  const node = withoutParentheses(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(choicesOf);
  const { QuestionQuestionToken, BarBarToken } = ts.SyntaxKind;
  const isFallback =
    ts.isBinaryExpression(node) && [QuestionQuestionToken, BarBarToken].includes(node.operatorToken.kind);
  return isFallback ? [node.left, node.right].flatMap(choicesOf) : [node];
}

export function operandOf({ model, cast, brand }: Site): Operand | Reason {
  if (!ts.isAssertionExpression(cast)) return "jsDoc";
  const node = withoutCasts(cast);
  const membersOf = (part: ts.Expression): ts.Type[] =>
    tsutils.unionConstituents(constraintOf(model, typeOf(model, part)));
  const isAbsent = (member: ts.Type): boolean => hasFlag(member, NULLISH);
  const isOther = (member: ts.Type): boolean =>
    brandsOf(model, member).some(({ marks }) => marks.some((mark) => !isFact(mark) && !brand.marks.includes(mark)));

  const target = typeOf(model, cast);
  const [base] = valueMembersOf(brand.hiddenBase ?? brand.type);
  const kind = base && primitiveKindOf(base);
  if (!kind || isGeneric(target) || !soleBrandOf(model, target) || isWritten(cast)) return "compound";
  if (membersOf(node).some(holdsAnything)) return "untyped";
  if ([node, cast].flatMap(membersOf).some(isAbsent)) return "nullable";
  // A union with the base swallows a brand, so each arm is asked.
  if (armsOf(node).flatMap(membersOf).some(isOther)) return "otherBrand";
  if (membersOf(node).some((member) => primitiveKindOf(member) !== kind)) return "otherBase";

  const arms = choicesOf(node);
  const rawArms = arms.filter(
    (arm) => !membersOf(arm).every((member) => isAbsent(member) || model.checker.isTypeAssignableTo(member, target)),
  );
  const isPartly = rawArms.length > 0 && rawArms.length < arms.length && !rawArms.flatMap(membersOf).some(isAbsent);
  return {
    node,
    kind,
    rawArms: isPartly || rawArms.length === arms.length ? rawArms : [node],
    wrapped: isPartly ? rawArms : [node],
  };
}
