import type ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import type { Test } from "./tests.js";

/** Code that tests an opaque value's representation, or reads a marker, which does not exist at run time. */
export type Inspection = { node: ts.Node; brand: Brand } & (
  | { kind: "test"; test: Test; subject?: ts.Expression }
  | { kind: "marker"; key: string }
  | { kind: "destructure" | "exhaustive" }
);
