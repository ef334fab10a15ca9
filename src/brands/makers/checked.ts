import ts from "typescript";
import { perModel, type Model } from "../../compiler/model.js";
import { wordsOf } from "../../compiler/syntax/words.js";
import { soleBrandOf, type Brand } from "../brand.js";
import type { Definition } from "../definitions/definition.js";
import { definitionsOf } from "../definitions/definitions.js";
import { nameOf } from "../definitions/names.js";
import { isFact } from "../recognition/marks.js";
import { declaredConstructorsOf } from "./declared-constructors.js";
import { checkingMakersOf } from "./makers.js";
import { constrains } from "./schema-constraints.js";

const CLAIMING_WORDS = [
  ...["non(empty|blank|negative|positive|zero|null)?", "not", "empty", "positive", "negative", "pos", "neg", "finite"],
  ...["u?int(eger)?\\d*", "nat(ural)?", "whole", "even", "odd", "prime", "between", "bounded", "clamped"],
  ...["valid(ated)?", "verified", "checked", "safe", "trusted", "authori[sz]ed", "authenticated", "approved"],
  ...["saniti[sz]ed", "escaped", "normali[sz]ed", "canonical", "trimmed", "(lower|upper)case"],
  ...["sorted", "ordered", "unique", "distinct"],
];
const CLAIMING_WORD = new RegExp(`^(${CLAIMING_WORDS.join("|")})$`);

/** The runtime's constraints show in the type. Any other schema that is only declared may check anything. */
function hasConstraint({ node }: Definition, brand: Brand): boolean {
  const source = (node as ts.VariableDeclaration).initializer;
  return !brand.markers.some(({ key }) => key.library?.statesConstraints) && (!source || constrains(source, brand));
}

function familyOf(model: Model, brand: Brand): Brand[] {
  return [...new Set([brand, ...definitionsOf(model, brand).flatMap(({ type }) => soleBrandOf(model, type) ?? [])])];
}

/** The words with which the names of a brand and its parents claim a constraint. */
function claimsOf(model: Model, brand: Brand): string[] {
  return familyOf(model, brand)
    .flatMap((one) => wordsOf(nameOf(model, one).replace(/<.*/, "")))
    .filter((word) => CLAIMING_WORD.test(word));
}

/** Whether a schema constrains a brand, or a maker checks it or a parent. */
const hasCheck = perModel(
  (model, brand: Brand): boolean =>
    brand.marks.some(isFact) ||
    definitionsOf(model, brand).some((definition) => definition.isSchema && hasConstraint(definition, brand)) ||
    familyOf(model, brand).some(
      (one) =>
        declaredConstructorsOf(model, one).some(({ checks }) => checks) || checkingMakersOf(model, one).length > 0,
    ),
);

/** Whether a brand only tells values apart: nothing checks it, and its name claims nothing. */
export const isLabel = perModel(
  (model, brand: Brand): boolean => claimsOf(model, brand).length === 0 && !hasCheck(model, brand),
);

/** An empty list is sorted, unique and all that a name can claim of its items. Only a check can ask for more. */
export function allowsEmpty(model: Model, brand: Brand): boolean {
  return !claimsOf(model, brand).some((word) => word.endsWith("empty")) && !hasCheck(model, brand);
}

/** Whether arithmetic and writes leave a brand in place. The `checkLabels` setting, which `strict` has, says that they do not. */
export function survivesChange(model: Model, brand: Brand): boolean {
  return !model.settings.checkLabels && !brand.hidesBase && isLabel(model, brand);
}
