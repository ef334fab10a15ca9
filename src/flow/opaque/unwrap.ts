import type ts from "typescript";
import type { Brand } from "../../brands/brand.js";

export type Use = "cast" | "arithmetic" | "ordering" | "text" | "member" | "slot";

/** An opaque value that is used as its base. */
export interface Unwrap {
  use: Use;
  /** The expression that uses it. Values with the same consumer share one report. */
  consumer: ts.Node;
  /** The expression as written. */
  operand: ts.Expression;
  /** The opaque value, where `unwrap(value)` could stand for the operand. */
  value: ts.Expression | undefined;
  brand: Brand;
}
