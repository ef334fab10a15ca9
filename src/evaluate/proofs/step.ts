import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare } from "../../compiler/syntax/nodes.js";
import { constraintOf, valueMembersOf } from "../../compiler/types.js";
import { fullRefinementOf } from "../facts/named.js";
import { startSession } from "./expressions/evaluate.js";
import { variableOf } from "./tracing/variables.js";
import { valueAssignedBy } from "./tracing/writes.js";
import { prove } from "./verdict.js";

/** Whether `x++` or `x--` provably keeps the constraints of its operand's type. False if the type has none. */
export function stepKeepsConstraints(
  model: Model,
  step: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): boolean {
  const refinements = valueMembersOf(constraintOf(model, typeOf(model, step.operand))).map((type) =>
    fullRefinementOf(model, type),
  );
  if (refinements.length === 0 || refinements.some(({ conditions }) => conditions.length === 0)) return false;
  // `let left: NonNegInt = one` declares the wider type, so the step must be valid for all of that type.
  const declaration = variableOf(model, bare(step.operand))?.declaration;
  const annotated = declaration && ts.isVariableDeclaration(declaration) && declaration.type ? declaration : undefined;
  const value = valueAssignedBy(startSession(model, "ignored", annotated), step);
  return refinements.every((refinement) => prove(model, value, refinement).verdict === "valid");
}
