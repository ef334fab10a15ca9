import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
import { isAccess } from "../../compiler/syntax/nodes.js";
import { unwrap } from "../../compiler/syntax/wrappers.js";
import { literalOf } from "../../compiler/types.js";
import type { Evaluator, Operand } from "../interpreter/index.js";
import { conditionsOf } from "./conditions.js";
import { valuesInLoop } from "./constant-lists.js";

/** Each alternative costs an evaluation. */
const MAX_ALTERNATIVES = 32;

/** One of the values that an argument may have, and the code to blame for it. */
export interface Alternative {
  readonly node: ts.Expression;
  readonly operand: Operand;
}

/** The members of a union of literal types. Booleans are left out, since they usually select behaviour. */
function literalsOf(node: ts.Expression, model: Model): Operand[] | undefined {
  const literals = tsutils.unionConstituents(typeOf(model, node)).map((type) => literalOf(type, model.checker));
  if (!literals.every((literal) => literal !== undefined) || literals.some(({ value }) => typeof value === "boolean"))
    return undefined;
  // The checker lists a union's members in the order in which it first met them, which depends on the order of the files.
  return literals.sort((a, b) => (String(a.value) < String(b.value) ? -1 : 1));
}

function split(argument: ts.Expression, model: Model, evaluator: Evaluator): Alternative[] {
  const node = unwrap(argument);
  const whole = [{ node: argument, operand: argument }];
  const each = (...arms: ts.Expression[]): Alternative[] => arms.flatMap((arm) => split(arm, model, evaluator));
  if (ts.isConditionalExpression(node)) {
    const test = evaluator.constantOf(node.condition);
    return test ? each(test.value ? node.whenTrue : node.whenFalse) : each(node.whenTrue, node.whenFalse);
  }
  const literals = ts.isIdentifier(node) || isAccess(node) ? literalsOf(node, model) : undefined;
  // The compiler does not narrow a union by `>` or by a plain function, so any test may have ruled a member out.
  if (!literals || evaluator.constantOf(node) || conditionsOf(node).length > 0) return whole;
  return literals.map((operand) => ({ node: argument, operand }));
}

/**
 * The items of a constant list, the arms of a conditional and the members of a literal union, or else the argument.
 * The default in `parse(text ?? "")` is no alternative: it is there to be refused.
 */
export function alternativesOf(argument: ts.Expression, model: Model, evaluator: Evaluator): Alternative[] {
  const items = valuesInLoop(model, argument);
  if (items.length > 0) return items.map((value) => ({ node: argument, operand: { value } }));
  const all = split(argument, model, evaluator).slice(0, MAX_ALTERNATIVES);
  // `parse(found ? text : undefined)` rejects the missing value on purpose.
  const present = all.filter(({ node }) => !/^(undefined|null)$/.test(node.getText()));
  return present.length > 0 ? present : all;
}
