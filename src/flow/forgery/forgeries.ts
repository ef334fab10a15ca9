import type ts from "typescript";
import { mayHave } from "../../brands/census/census.js";
import type { Model } from "../../compiler/model.js";
import { alteredCopiesIn } from "./copies.js";
import type { Forgery } from "./forgery.js";
import { hatchesIn } from "./hatches.js";
import { lyingSignaturesIn } from "./signatures.js";
import { storeForgeriesIn, typeArgumentForgeriesIn } from "./type-arguments.js";

export function forgeriesIn(model: Model, file: ts.SourceFile): Forgery[] {
  return [
    ...lyingSignaturesIn(model, file),
    ...typeArgumentForgeriesIn(model, file),
    ...storeForgeriesIn(model, file),
    ...hatchesIn(model, file),
    ...(mayHave(model, "evidentMarkers") ? alteredCopiesIn(model, file) : []),
  ];
}
