import ts from "typescript";
import { holdsBrand } from "../brands/holds-brand.js";
import { perModel, typeOf, type Model } from "../brands/model.js";
import { bare, isAbsence, isFunctionLiteral, returnedExpressionsOf } from "../brands/syntax.js";
import { isAny } from "../brands/types.js";
import { argumentsOf, candidatesOf, parameterTypeAt } from "./calls.js";
import { foreignAmong } from "./foreign.js";
import type { Slot } from "./slot.js";
import { slotsIn } from "./slots.js";
import { passesCompiler, typeGains } from "./type-gains.js";
import { at, spreadGains, valueGains, type ValueGain } from "./value-gains.js";

/** An `any` takes the first overload, though a later one may be there for raw values. */
function fitsPlainOverload(model: Model, { call, value, type }: Slot): boolean {
  if (!call || ts.isJsxSpreadAttribute(value) || !isAny(typeOf(model, value))) return false;
  const values = argumentsOf(call);
  return candidatesOf(model, call).some((signature) => {
    const other =
      signature.getParameters().length >= values.length && parameterTypeAt(model, signature, values.indexOf(value));
    return other && !holdsBrand(model, other) && model.checker.isTypeAssignableTo(type, other);
  });
}

function gainsOf(model: Model, slot: Slot): ValueGain[] {
  const suits = (declared: ts.Type): boolean =>
    valueGains(model, slot.value as ts.Expression, declared, { mode: "flow" }).length === 0;
  if (slot.declared?.every(suits)) return [];
  const { value, type, sources, awaits } = slot;
  if (ts.isJsxSpreadAttribute(value)) return spreadGains(model, value, type, { mode: "flow" });
  if (sources) return sources.flatMap((source) => at(value, typeGains(model, source, type, "flow")));
  const gains = valueGains(model, value, type, { mode: "flow", awaits });
  if (gains.length === 0 || fitsPlainOverload(model, slot)) return [];
  const slipsThrough = (gain: ValueGain): boolean => gain.hidden !== undefined || passesCompiler(gain);
  if (gains.every(slipsThrough)) return gains;
  // Where the compiler has checked a value and found it fit, it knows better than a search by parts.
  return model.checker.isTypeAssignableTo(typeOf(model, value), type) ? gains.filter(slipsThrough) : gains;
}

const MADE_BY_THE_LANGUAGE = new Set([
  ts.SyntaxKind.JsxElement,
  ts.SyntaxKind.JsxFragment,
  ts.SyntaxKind.JsxSelfClosingElement,
]);

/** Turns away, before any type is asked for, what holds no data: an absence, an element, and a callback with no result. */
function mayGain(written: ts.Expression): boolean {
  const value = bare(written);
  if (!isFunctionLiteral(value)) return !isAbsence(value) && !MADE_BY_THE_LANGUAGE.has(value.kind);
  return value.type !== undefined || value.asteriskToken !== undefined || returnedExpressionsOf(value).length > 0;
}

/** The brands that values gain in the file's slots outside their companions, grouped by the expression at fault. */
export const slotGainsIn = perModel((model, file: ts.SourceFile): Map<ts.Node, ValueGain[]> => {
  const byNode = new Map<ts.Node, ValueGain[]>();
  const interest = { type: (type: ts.Type) => holdsBrand(model, type), value: mayGain, inferred: true };
  for (const slot of slotsIn(model, file, interest)) {
    for (const gain of foreignAmong(model, slot.value, gainsOf(model, slot))) {
      byNode.set(gain.node, [...(byNode.get(gain.node) ?? []), gain]);
    }
  }
  return byNode;
});
