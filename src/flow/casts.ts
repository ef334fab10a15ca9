import ts from "typescript";
import { holdsBrand } from "../brands/holds-brand.js";
import { perModel, typeOf, type Model } from "../brands/model.js";
import { isCast, isJavaScript, nodesOf, outermost, uncast, type Cast } from "../brands/syntax.js";
import { hasFlag } from "../brands/types.js";
import { foreignAmong } from "./foreign.js";
import { slotGainsIn } from "./slot-gains.js";
import { valueGains, type ValueGain } from "./value-gains.js";

export interface GainingCast {
  readonly node: Cast;
  readonly gains: readonly ValueGain[];
  /** Whether it is an `as any` or `as never`, which gains the brands of the slot that it goes into. */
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

/** The casts by which a brand is gained outside its companion. */
export const gainingCastsIn = perModel((model, file: ts.SourceFile): GainingCast[] =>
  castsIn(file).flatMap((node) => {
    const type = castTypeOf(model, node);
    const intoSlot = hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Never);
    if (!intoSlot && !holdsBrand(model, type)) return [];
    const gains = intoSlot
      ? (slotGainsIn(model, file).get(node) ?? []).filter((gain) => gain.hidden)
      : foreignAmong(model, node, valueGains(model, uncast(node), type, { mode: "claim" }));
    return gains.length > 0 ? { node, gains, intoSlot } : [];
  }),
);
