import ts from "typescript";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { argumentsOf, calleeOf, candidatesOf, parameterTypeAt, type Call } from "../../compiler/calls/calls.js";
import { addToGroup } from "../../compiler/groups.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import { bare, isAssignment, uncast } from "../../compiler/syntax/nodes.js";
import { isAny } from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { foreignAmong } from "../gains/foreign.js";
import { passesCompiler, typeGains } from "../gains/type-gains.js";
import { at, spreadGains, valueGains, type ValueGain } from "../gains/value-gains.js";
import { keepsLabel } from "../no-gain/label-arithmetic.js";
import { isLookUpKey } from "../no-gain/lookups.js";
import { originOfAny } from "../no-gain/repeats.js";
import type { Slot } from "./slot.js";
import { slotsIn } from "./slots.js";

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
  if (shortcuts.declaredParameters && slot.declared?.every(suits)) return [];
  const { value, type, sources, awaits } = slot;
  if (ts.isJsxSpreadAttribute(value)) return spreadGains(model, value, type, { mode: "flow" });
  if (sources) {
    const arriving = sources.flatMap((source) => at(value, typeGains(model, source, type, "flow")));
    return isAssignment(value) ? arriving.filter(({ brand }) => !keepsLabel(model, value, brand)) : arriving;
  }
  const gains = valueGains(model, value, type, { mode: "flow", awaits });
  if (gains.length === 0 || fitsPlainOverload(model, slot)) return [];
  const slipsThrough = (gain: ValueGain): boolean => gain.hidden !== undefined || passesCompiler(gain);
  if (gains.every(slipsThrough)) return gains;
  // If the compiler finds the whole value assignable, keep only the gains that it cannot see, such as those from `any`.
  return model.checker.isTypeAssignableTo(typeOf(model, value), type) ? gains.filter(slipsThrough) : gains;
}

/** Whether the callee is a schema, or a method of one. A schema's constructor checks what it is given, whatever its types ask for. */
function validatesArguments(model: Model, call: Call): boolean {
  const callee = bare(calleeOf(call));
  const isMethod = ts.isPropertyAccessExpression(callee) && NAMES.validating.test(callee.name.text);
  return (
    argumentsOf(call).length === 1 &&
    schemaOutputOf(model, typeOf(model, isMethod ? callee.expression : callee)) !== undefined
  );
}

/** Whether a value is only looked up, or is checked by the callee before anything else sees it. */
function goesNowhere(model: Model, { value, call }: Slot, gain: ValueGain): boolean {
  if (!call || ts.isJsxSpreadAttribute(value) || !(gain.hidden ?? passesCompiler(gain))) return false;
  return isLookUpKey(model, value, typeOf(model, uncast(value)), gain) || validatesArguments(model, call);
}

/** Keeps the first of the flows that one `any` local or parameter causes. */
function withoutRepeats(model: Model, byNode: Map<ts.Node, ValueGain[]>): Map<ts.Node, ValueGain[]> {
  const origins = new Set<ts.Node>();
  const inOrder = [...byNode].sort(([a], [b]) => a.pos - b.pos);
  return new Map(
    inOrder.filter(([node, gains]) => {
      const isFromAny = gains.every(({ source, hidden }) => isAny(source) && !hidden);
      const origin = isFromAny ? originOfAny(model, node as ts.Expression) : undefined;
      return !origin || (!origins.has(origin) && origins.add(origin));
    }),
  );
}

/** The brands that values gain in the file's slots outside their companions, grouped by the expression at fault. */
export const slotGainsIn = perModel((model, file: ts.SourceFile): Map<ts.Node, ValueGain[]> => {
  const byNode = new Map<ts.Node, ValueGain[]>();
  const interest = { type: (type: ts.Type) => holdsBrand(model, type), inferred: true };
  for (const slot of slotsIn(model, file, interest)) {
    for (const gain of foreignAmong(model, slot.value, gainsOf(model, slot))) {
      if (!goesNowhere(model, slot, gain)) addToGroup(byNode, gain.node, gain);
    }
  }
  return withoutRepeats(model, byNode);
});
