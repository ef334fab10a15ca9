import ts from "typescript";
import { withWrappers } from "../../compiler/syntax/wrappers.js";
import { hasMember } from "./members.js";
import { giveUp } from "./run.js";
import { IS_AWAITED, type Scope } from "./scope.js";
import { kindOf } from "./values.js";

// There are no promises here. A call whose promise is awaited at once is run to its end, as nothing else of the
// caller's can run meanwhile. Any other call that gives a promise is unknown.

function isReturned(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  if (!ts.isReturnStatement(parent)) return false;
  // A `try` does not see the failure of a promise that is only returned.
  return ts.isFunctionLike(ts.findAncestor(parent, (each) => ts.isTryStatement(each) || ts.isFunctionLike(each)));
}

/** Whether a call's result is awaited at once, here or by the caller of the running function. */
export function isAwaited(call: ts.CallExpression, scope?: Scope): boolean {
  const node = withWrappers(call);
  if (ts.isAwaitExpression(node.parent)) return true;
  return isReturned(node) && scope?.holderOf(IS_AWAITED)?.get(IS_AWAITED) === true;
}

/** What `await` makes of a value. */
export function settled(value: unknown): unknown {
  return kindOf(value) !== "primitive" && hasMember(value, "then") ? giveUp() : value;
}
