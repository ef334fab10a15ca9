import type ts from "typescript";
import type { Call } from "../../compiler/calls/calls.js";

/** A value, and the type that it is given to. */
export interface Slot {
  readonly value: ts.Expression | ts.JsxSpreadAttribute;
  readonly type: ts.Type;
  /** What arrives, where that is not the expression's own value: the items of a spread, or the result of `+=`. */
  readonly sources?: readonly ts.Type[];
  readonly awaits?: boolean;
  readonly call?: Call;
  /** For an argument, the types that its parameter is declared with. A value that suits them all suits `type` too. */
  readonly declared?: readonly ts.Type[];
}

/** Which slots a caller cares for. It is asked before the checker's costly questions, so as to spare them. */
export interface Interest {
  type(type: ts.Type): boolean;
  value?(value: ts.Expression): boolean;
  /** Whether to include the slots that leave a value its own type: `satisfies`, and those inferred from arguments. */
  inferred: boolean;
}
