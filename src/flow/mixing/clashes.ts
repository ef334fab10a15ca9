import type ts from "typescript";
import { missingMarks, soleBrandOf, type Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { isOpaque } from "../../brands/opacity.js";
import { isFact, type Mark } from "../../brands/recognition/marks.js";
import type { Model } from "../../compiler/model.js";

const CONSTRAINT_WORDS = [
  ...["non", "not", "positive", "negative", "(pos|neg|safe)(?=int|num)", "zero"],
  ...["u?int(eger)?", "nat(ural)?", "finite", "nan"],
  ...["even", "odd", "between", "(less|greater)than", "orequal(to)?", "multipleof", "number"],
  ...["(min|max)length", "length(?=\\d)", "empty", "trimmed", "string"],
];
const CONSTRAINT_LABEL = new RegExp(`^(?=[a-z])(${CONSTRAINT_WORDS.join("|")}|[-\\d._ ])+$`, "i");

/**
 * Whether a mark is only a constraint, such as `NonNegativeInt` or `Between1-100`, and so names no unit or kind of
 * thing.
 */
function onlyConstrains(mark: Mark): boolean {
  return isFact(mark) || CONSTRAINT_LABEL.test(mark.label ?? "");
}

export function isNamed(brand: Brand): boolean {
  return !brand.marks.every(onlyConstrains);
}

/**
 * The brand that can take part in a mix. Opaque brands are left out, since `no-opaque-unwrap` reports all arithmetic on
 * them.
 */
export function mixableBrandOf(model: Model, type: ts.Type): Brand | undefined {
  const brand = soleBrandOf(model, type);
  return brand && isNamed(brand) && !isOpaque(model, brand) ? brand : undefined;
}

function refines(model: Model, brand: Brand, parent: Brand): boolean {
  return missingMarks(model, brand.type, parent).every(onlyConstrains);
}

/** Whether neither brand is a kind of the other, and the node stands in the companion of neither. */
export function clash(model: Model, node: ts.Node, a: Brand, b: Brand): boolean {
  if (a === b || refines(model, a, b) || refines(model, b, a)) return false;
  return !isInCompanion(model, node, a) && !isInCompanion(model, node, b);
}
