import type ts from "typescript";
import { missingMarks, soleBrandOf, type Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import type { Model } from "../../brands/model.js";
import { isOpaque } from "../../brands/opacity.js";
import { isFact } from "../../brands/recognition/marks.js";

export function isNamed(brand: Brand): boolean {
  return !brand.marks.every(isFact);
}

/** An opaque value is misused by any mix, whatever it meets, and another rule says so. */
export function mixableBrandOf(model: Model, type: ts.Type): Brand | undefined {
  const brand = soleBrandOf(model, type);
  return brand && isNamed(brand) && !isOpaque(model, brand) ? brand : undefined;
}

function refines(model: Model, brand: Brand, parent: Brand): boolean {
  return missingMarks(model, brand.type, parent).every(isFact);
}

/** Whether neither brand is a kind of the other, and the node stands in the companion of neither. */
export function clash(model: Model, node: ts.Node, a: Brand, b: Brand): boolean {
  if (a === b || refines(model, a, b) || refines(model, b, a)) return false;
  return !isInCompanion(model, node, a) && !isInCompanion(model, node, b);
}
