import type ts from "typescript";
import { missingMarks, type Brand } from "../../brands/brand.js";
import { survivesChange } from "../../brands/makers/checked.js";
import { isNumeric } from "../../brands/units/brand-units.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { primitiveKindOf } from "../../compiler/types.js";
import { Inference, measureOf } from "../units/inference.js";
import { conversionBetween } from "../units/mismatches.js";
import { includesFactor } from "../units/quantities.js";

/** Whether a number is worked out from branded values by arithmetic that gives it a label's unit. */
export function keepsLabel(model: Model, value: ts.Expression, brand: Brand): boolean {
  const type = typeOf(model, value);
  // A value that has another brand, or is no number, is not the result of arithmetic.
  if (!isNumeric(brand) || type.isIntersection() || primitiveKindOf(type) !== primitiveKindOf(brand.type)) return false;
  const quantity = new Inference(model).ask(value);
  if (quantity.kind !== "measure" || quantity.isImpure || quantity.brands.length === 0) return false;
  const factor = conversionBetween(quantity, measureOf(model, brand, value));
  const hasUnit =
    factor === undefined
      ? !quantity.isDerived && quantity.brands.every((one) => missingMarks(model, one.type, brand).length === 0)
      : includesFactor(quantity.factors, factor);
  return hasUnit && survivesChange(model, brand);
}
