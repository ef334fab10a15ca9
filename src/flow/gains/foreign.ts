import type ts from "typescript";
import { foreignMarks } from "../../brands/companions/ownership.js";
import type { Model } from "../../compiler/model.js";
import type { Gain } from "./type-gains.js";

/** Keeps the gains that happen outside the brand's companion, each with only the marks that the node may not give. */
export function foreignAmong<Found extends Gain>(model: Model, node: ts.Node, gains: readonly Found[]): Found[] {
  return gains.flatMap((gain) => {
    const marks = foreignMarks(model, node, gain.brand, gain.marks);
    return marks.length > 0 ? { ...gain, marks } : [];
  });
}
