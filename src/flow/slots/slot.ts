import type ts from "typescript";
import type { Call } from "../../compiler/calls/calls.js";

/** A value and the type that is expected of it, such as an argument and its parameter type. */
export interface Slot {
  readonly value: ts.Expression | ts.JsxSpreadAttribute;
  readonly type: ts.Type;
  /** The types that are assigned, if not the expression's own: the items of a spread, or the result of `+=`. */
  readonly sources?: readonly ts.Type[];
  readonly awaits?: boolean;
  readonly call?: Call;
  /** For an argument, the types that its parameter is declared with. If it gains no brand from them, `type` is not needed. */
  readonly declared?: readonly ts.Type[];
}

/** A filter for slots. It is applied early, so that the checker does no work for the slots that it rejects. */
export interface Interest {
  type(type: ts.Type): boolean;
  value?(value: ts.Expression): boolean;
  /** Whether to include `satisfies`, and parameters whose type is inferred from the arguments. */
  inferred: boolean;
}
