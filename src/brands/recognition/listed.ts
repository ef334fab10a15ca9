import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, type Model } from "../../compiler/model.js";
import { declaredNameOf } from "../../compiler/syntax/nodes.js";
import { builtInNameOf } from "../../compiler/types.js";
import { declarationsMentioning } from "../definitions/declaration-index.js";
import { readBesidePrimitive } from "./markers.js";

/** The constituent that marks a type whose shape does not tell: the last that could mark a primitive, or else the last. */
function markingSymbolOf(model: Model, type: ts.Type): ts.Symbol | undefined {
  const objects = tsutils
    .intersectionConstituents(type)
    .filter((part) => tsutils.isObjectType(part) && builtInNameOf(model, part) === undefined);
  return (objects.findLast((part) => !readBesidePrimitive(model, part).hasData) ?? objects.at(-1))?.getSymbol();
}

/** The symbols of the types that mark the brands in `settings.newtype.brands`. */
export const listedMarkers = perModel((model): Set<ts.Symbol> => {
  const declarations = model.settings.brands.flatMap((name) =>
    declarationsMentioning(model, name).filter(
      (node) => declaredNameOf(node) === name && !ts.isVariableDeclaration(node),
    ),
  );
  const types = declarations.flatMap((node) => tsutils.unionConstituents(model.checker.getTypeAtLocation(node)));
  return new Set(types.flatMap((type) => markingSymbolOf(model, type) ?? []));
});
