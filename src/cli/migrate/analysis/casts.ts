import ts from "typescript";
import { withoutParentheses } from "../../../compiler/syntax/nodes.js";
import { standsAlone, takesMember } from "../../../fixes/expressions.js";
import { convertCast } from "../rewrite/apply-conversion.js";
import { IMPOSSIBLE, isNullish } from "./conversions.js";
import type { Fitter } from "./fit.js";
import { isInLoop } from "./origins.js";
import { retypeHolders } from "./retyping.js";
import type { Round } from "./round.js";

/** The value in `value as unknown as T`. */
function operandOf(checker: ts.TypeChecker, cast: ts.AssertionExpression): ts.Expression {
  const inner = withoutParentheses(cast.expression);
  const isStep =
    ts.isAssertionExpression(inner) &&
    checker.getTypeAtLocation(inner).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  return isStep ? operandOf(checker, inner) : inner;
}

/** Replaces a cast with a conversion, unless it claims more than the brand: then a constructor could throw. */
export function fitCast(round: Round, fitter: Fitter, cast: ts.AssertionExpression): void {
  if (ts.isConstTypeReference(cast.type)) return;
  const { checker, probe } = round;
  const target = checker.getTypeFromTypeNode(cast.type);
  const slot = round.slotOf(target);
  const operand = operandOf(checker, cast);
  const isList = ts.isArrayLiteralExpression(operand) && !(probe.isArray && slot.takesBrand);
  if (isList || ts.isObjectLiteralExpression(operand) || ts.isFunctionLike(operand)) {
    fitter.fit(operand, slot);
    return;
  }

  const verdict = round.verdictOn(operand, slot);
  if (!verdict) {
    // The operand has been retyped, or was the alias all along.
    const isNeedless = slot.takesBrand && checker.getTypeAtLocation(operand) === target;
    if (isNeedless && (takesMember(operand) || standsAlone(cast)))
      round.add(convertCast(checker, cast, operand, { write: (value) => value }));
    return;
  }
  const source = checker.getTypeAtLocation(operand);
  const onlyConverts = checker.isTypeAssignableTo(source, target);
  if (onlyConverts && slot.mentionsBrand && retypeHolders(round, operand)) return;
  const mayCopy = (): boolean => !isInLoop(operand) && !round.sharing.isShared(operand);
  if (verdict !== IMPOSSIBLE && onlyConverts && (!verdict.copies || mayCopy())) {
    round.add(convertCast(checker, cast, operand, round.safeFor(operand, verdict)));
  } else if (onlyConverts || !slot.takesBrand) {
    fitter.fit(operand, slot);
  } else if (probe.membersOf(source).some(isNullish)) {
    round.leave(
      cast,
      `This value may be missing, and ${round.name}(…) would then throw. Handle that case, then call it.`,
    );
  }
}
