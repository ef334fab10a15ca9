import type ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import type { Test } from "./tests.js";

/** A place where code looks at what a brand hides, or at a marker that is not there. */
export type Inspection = { node: ts.Node; brand: Brand } & (
  | { kind: "test"; test: Test; subject?: ts.Expression }
  | { kind: "marker"; key: string }
  | { kind: "destructure" | "exhaustive" }
);
