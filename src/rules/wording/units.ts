import ts from "typescript";
import { nameOf } from "../../brands/definitions/names.js";
import { isNear, numberText, unitText } from "../../brands/units/algebra.js";
import type { Model } from "../../compiler/model.js";
import { shorten } from "../../evaluate/interpreter/describe-value.js";
import type { Measure } from "../../flow/units/quantities.js";

/** The unit alone, or with its brand: `Usd`, `Seconds in s`, or for a product `m * s`. */
export function unitNameOf(model: Model, { unit, brands, isDerived }: Measure): string {
  const name = brands[0] && !isDerived ? nameOf(model, brands[0]) : undefined;
  return [name, unit && unitText(unit)].filter(Boolean).join(" in ");
}

/** A number's unit, and the code that it came from. */
export function measureText(model: Model, measure: Measure): string {
  return `${unitNameOf(model, measure)} (from \`${shorten(measure.origin.getText())}\`)`;
}

/** Who wants a unit: a brand, or the platform's function. */
export function wantedText(model: Model, { unit, brands: [brand], origin }: Measure): string {
  const callee = ts.isCallOrNewExpression(origin) ? origin.expression.getText() : "";
  const taker = brand ? nameOf(model, brand) : `\`${ts.isNewExpression(origin) ? "new " : ""}${shorten(callee)}\``;
  return unit ? `${taker} ${brand ? "is in" : "takes"} ${unitText(unit)}` : `${taker} is another unit`;
}

/** The code that multiplies by a factor: `* 1000`, `/ 60` or `* Math.PI / 180`. */
export function factorText(factor: number): string {
  if (isNear(factor, Math.PI / 180)) return "* Math.PI / 180";
  if (isNear(factor, 180 / Math.PI)) return "* 180 / Math.PI";
  const divisor = 1 / factor;
  return factor < 1 && isNear(divisor, Math.round(divisor)) ? `/ ${Math.round(divisor)}` : `* ${numberText(factor)}`;
}
