import type ts from "typescript";
import type { Scope } from "./scope.js";

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** An interpreted function or class. */
export interface Closure {
  readonly node: ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;
  readonly scope: Scope | undefined;
  readonly call: (self: unknown, args: readonly unknown[], isAwaited?: boolean) => unknown;
  readonly construct?: (args: readonly unknown[], newTarget: Callable) => object;
}
