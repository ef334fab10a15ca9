import type ts from "typescript";
import type { Analysis } from "../../brands/analysis.js";
import { typeOf } from "../../brands/model.js";
import { constraintOf, valueMembersOf } from "../../brands/types.js";
import { fullRefinementOf } from "../facts/named.js";
import { startSession } from "./expressions/evaluate.js";
import { valueAssignedBy } from "./tracing/writes.js";
import { prove } from "./verdict.js";

/** Whether `x++` or `x--` provably keeps the constraints of its operand's type. False if the type has none. */
export function stepKeepsConstraints(
  { model }: Analysis,
  step: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): boolean {
  const refinements = valueMembersOf(constraintOf(model, typeOf(model, step.operand))).map((type) =>
    fullRefinementOf(model, type),
  );
  if (refinements.length === 0 || refinements.some(({ conditions }) => conditions.length === 0)) return false;
  const value = valueAssignedBy(startSession(model, "ignored"), step);
  return refinements.every((refinement) => prove(model, value, refinement).verdict === "valid");
}
