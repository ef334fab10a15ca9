import type ts from "typescript";
import type { Brand } from "../brands/brand.js";
import { nameOf } from "../brands/definitions/names.js";
import type { Model } from "../compiler/model.js";
import { forgeriesIn } from "./forgery/forgeries.js";
import { gainingCastsIn } from "./gains/casts.js";
import type { Gain } from "./gains/type-gains.js";
import { parameterClaimsIn } from "./parameters/parameter-claims.js";
import { slotGainsIn } from "./slots/slot-gains.js";

export interface ForeignGain {
  node: ts.Node;
  brand: Brand;
  name: string;
  rule: "no-raw-primitive" | "no-brand-cast" | "no-brand-forgery";
}

/** Every place in a file where a brand is gained outside its companion, whatever options or comments hide it. */
export function foreignGainsIn(model: Model, file: ts.SourceFile): ForeignGain[] {
  const listed = (rule: ForeignGain["rule"], node: ts.Node, gains: readonly Gain[]): ForeignGain[] => {
    const byName = new Map(gains.map(({ brand, marks }) => [nameOf(model, brand, marks), brand]));
    return [...byName].map(([name, brand]) => ({ node, brand, name, rule }));
  };
  return [
    ...[...slotGainsIn(model, file)].flatMap(([node, gains]) =>
      listed(
        "no-raw-primitive",
        node,
        gains.filter((gain) => !gain.hidden),
      ),
    ),
    ...parameterClaimsIn(model, file).flatMap((claim) => listed("no-raw-primitive", claim.node, [claim])),
    ...gainingCastsIn(model, file).flatMap(({ node, gains }) => listed("no-brand-cast", node, gains)),
    ...forgeriesIn(model, file).flatMap(({ node, gain }) => listed("no-brand-forgery", node, [gain])),
  ];
}
