import ts from "typescript";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { isAccess, isCast, isJavaScript, nodesOf, outermost, uncast, type Cast } from "../../compiler/syntax/nodes.js";
import { hasFlag } from "../../compiler/types.js";
import { isLookUpKey } from "../no-gain/lookups.js";
import { slotGainsIn } from "../slots/slot-gains.js";
import { foreignAmong } from "./foreign.js";
import { valueGains, type ValueGain } from "./value-gains.js";

export interface GainingCast {
  readonly node: Cast;
  readonly gains: readonly ValueGain[];
  /** Whether it is an `as any`, `as any[]` or `as never`, which gains the brands of the slot that it goes into. */
  readonly intoSlot: boolean;
}

/** The last cast of each chain. */
export function castsIn(file: ts.SourceFile): Cast[] {
  const parenthesised = isJavaScript(file) ? nodesOf(file, ts.isParenthesizedExpression) : [];
  return [...nodesOf(file, ts.isAssertionExpression), ...parenthesised].filter(
    (node) => isCast(node) && !isCast(outermost(node).parent),
  );
}

export function castTypeOf(model: Model, cast: Cast): ts.Type {
  return typeOf(model, ts.isParenthesizedExpression(cast) ? cast : cast.type);
}

/** A guard casts its argument in order to look at it. What the guard then claims is judged as a whole. */
function isInspectedByGuard(cast: Cast): boolean {
  const [value, guard] = [uncast(cast), ts.findAncestor(cast, ts.isFunctionLike)?.type];
  return guard !== undefined && ts.isTypePredicateNode(guard) && guard.parameterName.getText() === value.getText();
}

function usableGainsOf(model: Model, cast: Cast, type: ts.Type): ValueGain[] {
  const gains = valueGains(model, uncast(cast), type, { mode: "claim" });
  const outer = outermost(cast);
  // In `(row as Contact).name`, only the brands of `name` are used.
  const read = isAccess(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
  const member = read && (ts.isPropertyAccessExpression(read) ? read.name.text : "");
  return gains.filter((gain) => {
    const [first] = gain.path;
    if (!first) return !isLookUpKey(model, cast, typeOf(model, uncast(cast)), gain);
    if (isInspectedByGuard(cast)) return false;
    if (!read || first.kind !== "property") return true;
    const isSymbolRead =
      ts.isElementAccessExpression(read) && hasFlag(typeOf(model, read.argumentExpression), ts.TypeFlags.ESSymbolLike);
    return member ? first.property.name === member : !isSymbolRead;
  });
}

/** The casts by which a brand is gained outside its companion. */
export const gainingCastsIn = perModel((model, file: ts.SourceFile): GainingCast[] =>
  castsIn(file).flatMap((node) => {
    const type = castTypeOf(model, node);
    const own = holdsBrand(model, type) ? foreignAmong(model, node, usableGainsOf(model, node, type)) : [];
    const intoSlot = own.length === 0;
    const gains = intoSlot ? (slotGainsIn(model, file).get(node) ?? []).filter((gain) => gain.hidden) : own;
    return gains.length > 0 ? { node, gains, intoSlot } : [];
  }),
);
