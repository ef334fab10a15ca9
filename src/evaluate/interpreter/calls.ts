import { callLibrary } from "../schemas/membrane.js";
import { builtinOf } from "./builtins/guard.js";
import type { Callable } from "./closures.js";
import { giveUp } from "./run.js";
import { closureOf, kindOf } from "./values.js";

/** Calls an interpreted function, a listed built-in or a library's function, and nothing else. */
export function call(callee: unknown, self: unknown, args: readonly unknown[], isAwaited = false): unknown {
  const closure = closureOf(callee);
  if (closure) return closure.call(self, args, isAwaited);
  const builtin = builtinOf(callee);
  if (isAwaited && builtin?.callAwaited) return builtin.callAwaited(self, args);
  if (builtin?.call) return builtin.call(self, args);
  if (typeof callee === "function" && kindOf(callee) === "library") return callLibrary(callee as Callable, self, args);
  return giveUp();
}

export function construct(callee: unknown, args: readonly unknown[], newTarget = callee): unknown {
  const create = closureOf(callee)?.construct ?? builtinOf(callee)?.construct ?? giveUp();
  return create(args, newTarget as Callable);
}
