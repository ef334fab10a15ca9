import type ts from "typescript";
import type { Gain } from "../gains/type-gains.js";

/** A brand gained with no cast. */
export interface Forgery {
  readonly kind: "guard" | "overload" | "typeArgument" | "store" | "calculation" | "copy" | "hatch" | "secondSchema";
  readonly node: ts.Node;
  readonly gain: Gain;
  /** The names by which the `allow` option may trust it. The first is the one to show. */
  readonly names: readonly string[];
}
