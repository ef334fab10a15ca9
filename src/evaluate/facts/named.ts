import ts from "typescript";
import { soleBrandOf } from "../../brands/brand.js";
import { definitionsOf } from "../../brands/definitions/definitions.js";
import { perModel } from "../../compiler/model.js";
import { isSameType } from "../../compiler/types.js";
import { hasGap } from "./condition.js";
import { conditionsOf, hasCondition, refinementOfType, tagsOf, type Refinement } from "./refinement.js";
import { refinementOfCompanion } from "./source.js";

/**
 * What a type says of its values, with the gaps filled from its definition. That takes a name: two nameless
 * refinements with different patterns have the same type.
 */
export const fullRefinementOf = perModel((model, type: ts.Type): Refinement => {
  const ofType = refinementOfType(model, type);
  const isNamed = tagsOf(model, type).length > 0 && conditionsOf(model, type).every(({ name }) => name !== "?");
  const brand = isNamed && hasCondition(ofType, hasGap) ? soleBrandOf(model, type) : undefined;
  const [only, ...others] = brand
    ? definitionsOf(model, brand).filter((one) => one.isSchema && isSameType(one.type, type))
    : [];
  const source = only && others.length === 0 && ts.isVariableDeclaration(only.node) ? only.node.initializer : undefined;
  return (source && refinementOfCompanion(model, source)) ?? ofType;
});
