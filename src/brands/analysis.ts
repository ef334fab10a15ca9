import type ts from "typescript";
import type { Model } from "./model.js";

/** One file to check, in one version of its program. */
export interface Analysis {
  readonly model: Model;
  readonly file: ts.SourceFile;
}
