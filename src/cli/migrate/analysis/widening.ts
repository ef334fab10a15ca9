import ts from "typescript";
import { withoutParentheses } from "../../../compiler/syntax/nodes.js";
import { insertion } from "../../../fixes/edits.js";
import { isNullish } from "./conversions.js";
import type { Round } from "./round.js";

/**
 * `let label = user.id; label += "!"` never said that `label` is the alias. It gets the annotation that it used to
 * infer, so that what is assigned to it later is not passed off as one.
 */
export function widenInferredVariable(round: Round, target: ts.Expression): boolean {
  const { checker, probe } = round;
  const name = withoutParentheses(target);
  const declaration = ts.isIdentifier(name) ? checker.getSymbolAtLocation(name)?.valueDeclaration : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || declaration.type || !declaration.initializer) {
    return false;
  }
  // A cast or a constructor is as good as an annotation.
  if (ts.isAssertionExpression(declaration.initializer) || probe.isCompanionCall(declaration.initializer)) return false;
  const members = probe.membersAt(declaration.name);
  if (!members.some(probe.isBranded) || !members.every((type) => probe.isBranded(type) || isNullish(type)))
    return false;
  const annotation = [probe.base, ...members.filter(isNullish).map((type) => checker.typeToString(type))].join(" | ");
  return round.add({ node: declaration.name, edits: [insertion(declaration.name.end, `: ${annotation}`)] });
}
