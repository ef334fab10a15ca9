import type ts from "typescript";
import { mayHave } from "../../brands/census/census.js";
import type { Model } from "../../compiler/model.js";
import { bare, isCast, uncast } from "../../compiler/syntax/nodes.js";
import { holdsAnything } from "../../compiler/types.js";
import { castTypeOf } from "../gains/casts.js";

export function mayHaveOpaques(model: Model): boolean {
  return mayHave(model, "evidentMarkers") || mayHave(model, "declaredOpaque") || mayHave(model, "runtime");
}

/** Looks through `as any` and `as unknown`. Other casts stay, since they are checked separately. */
export function valueUnder(model: Model, written: ts.Expression): ts.Expression {
  const node = bare(written);
  return isCast(node) && holdsAnything(castTypeOf(model, node)) ? uncast(node) : written;
}
