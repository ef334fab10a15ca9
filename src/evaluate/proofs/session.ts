import type ts from "typescript";
import type { Model } from "../../compiler/model.js";
import type { Overflow } from "./values/arithmetic.js";
import type { Value } from "./values/value.js";

/** The state of one proof. Expression evaluation and flow tracing call each other through it. */
export interface Session {
  readonly model: Model;
  readonly overflow: Overflow;
  /** A variable that is taken to start as any value of its type, whatever it is first given. */
  readonly generalised?: ts.Declaration | undefined;
  /** What an expression gives, at the place where it stands. */
  readonly valueOf: (node: ts.Expression) => Value;
}
