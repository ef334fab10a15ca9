import type ts from "typescript";
import { mayHave } from "../../brands/census/census.js";
import type { Model } from "../../compiler/model.js";
import { calculationsIn } from "./calculations.js";
import { alteredCopiesIn } from "./copies.js";
import type { Forgery } from "./forgery.js";
import { hatchesIn } from "./hatches.js";
import { toldQueriesIn } from "./query-texts.js";
import { lyingSignaturesIn } from "./signatures.js";
import { storeForgeriesIn, typeArgumentForgeriesIn } from "./type-arguments.js";

export function forgeriesIn(model: Model, file: ts.SourceFile): Forgery[] {
  // A call that fits several of these is reported once, as the last that it fits.
  const calls = [
    ...calculationsIn(model, file),
    ...toldQueriesIn(model, file),
    ...typeArgumentForgeriesIn(model, file),
  ];
  return [
    ...lyingSignaturesIn(model, file),
    ...new Map(calls.map((forgery) => [forgery.node, forgery])).values(),
    ...storeForgeriesIn(model, file),
    ...hatchesIn(model, file),
    ...(mayHave(model, "evidentMarkers") ? alteredCopiesIn(model, file) : []),
  ];
}
