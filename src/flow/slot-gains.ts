import ts from "typescript";
import { holdsBrand } from "../brands/holds-brand.js";
import { perModel, typeOf, type Model } from "../brands/model.js";
import { isAny } from "../brands/types.js";
import { argumentsOf, candidatesOf, parameterTypeAt } from "./calls.js";
import { foreignAmong } from "./foreign.js";
import { slotsIn, type Slot } from "./slots.js";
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

/** The brands that values gain in the file's slots outside their companions, grouped by the expression at fault. */
export const slotGainsIn = perModel((model, file: ts.SourceFile): Map<ts.Node, ValueGain[]> => {
  const byNode = new Map<ts.Node, ValueGain[]>();
  for (const slot of slotsIn(model, file, { type: (type) => holdsBrand(model, type), inferred: true })) {
    for (const gain of foreignAmong(model, slot.value, gainsOf(model, slot))) {
      byNode.set(gain.node, [...(byNode.get(gain.node) ?? []), gain]);
    }
  }
  return byNode;
});
