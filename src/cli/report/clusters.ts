import ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import { definitionsOf } from "../../brands/definitions/definitions.js";
import { isLabel } from "../../brands/makers/checked.js";
import { makersAt } from "../../brands/makers/maker.js";
import { makersOf } from "../../brands/makers/makers.js";
import type { Model } from "../../compiler/model.js";
import { hasBody } from "../../compiler/syntax/nodes.js";
import { isTestFile } from "../../compiler/test-files.js";

/** Whether most of a file's gains of a brand lie in functions that would be its makers, if they had the right. */
export function looksLikeCompanion(model: Model, file: ts.SourceFile, brand: Brand, gains: ts.Node[]): boolean {
  const [definition] = definitionsOf(model, brand);
  // A tag would take the right away from makers outside the declaring module.
  const hasMakersElsewhere = makersOf(model, brand).some(
    ({ node }) => node.getSourceFile() !== definition?.node.getSourceFile(),
  );
  if (isTestFile(model, file) || hasMakersElsewhere) return false;
  const isInMaker = (gain: ts.Node): boolean => {
    const owner = ts.findAncestor(gain, hasBody);
    return (owner ? makersAt(model, owner) : []).some(
      (maker) =>
        definitionsOf(model, maker.brand)[0] === definition &&
        !maker.isOperation &&
        (maker.checks || isLabel(model, brand)),
    );
  };
  return gains.filter(isInMaker).length * 2 >= gains.length;
}
