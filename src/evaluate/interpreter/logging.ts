import ts from "typescript";
import { contains, isAssignment, isStep, lastNameOf } from "../../compiler/syntax/nodes.js";
import { unwrap } from "../../compiler/syntax/wrappers.js";
import { MUTATORS } from "./builtins/method-names.js";
import { attempt, currentRun, evaluate, giveUp } from "./run.js";
import type { Scope } from "./scope.js";

const LOGGER = /^(console|[#_]?log(ger)?|LOG(GER)?|\w+Logger)$/;
/** `fatal` is left out, as it may end the process. */
const LEVEL = /^(log|trace|debug|verbose|info|warn|warning|error)$/;
const LOG_FUNCTION = /^(log|debug|warn|log(Debug|Info|Warn|Warning|Error))$/;

export function isLogging(node: ts.Expression): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const callee = unwrap(node.expression);
  if (ts.isIdentifier(callee)) return LOG_FUNCTION.test(callee.text);
  if (!ts.isPropertyAccessExpression(callee) || !LEVEL.test(callee.name.text)) return false;
  return LOGGER.test(lastNameOf(unwrap(callee.expression)) ?? "");
}

function mayChangeVariable(node: ts.Node, scope: Scope): boolean {
  if (!ts.isCallExpression(node)) return isAssignment(node) || isStep(node) || ts.isDeleteExpression(node);
  const name = lastNameOf(node.expression) ?? "";
  return ts.isIdentifier(node.expression) ? scope.holderOf(name) !== undefined : MUTATORS.includes(name);
}

/** Runs a statement that logs. Where that cannot be done it is passed over, as it has no bearing on what follows. */
export function executeLogging(call: ts.CallExpression, scope: Scope): void {
  if (attempt(() => evaluate(call, scope))) return;
  if (contains(call, (node) => mayChangeVariable(node, scope))) giveUp();
  // An argument may throw.
  for (const argument of call.arguments) attempt(() => evaluate(argument, scope));
  currentRun().budget.hasLogged = true;
}
