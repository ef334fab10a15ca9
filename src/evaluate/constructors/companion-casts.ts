import ts from "typescript";
import { soleBrandOf, type Brand } from "../../brands/brand.js";
import { constructorsOf } from "../../brands/companions/exports.js";
import { isIgnored, isInCompanion } from "../../brands/companions/ownership.js";
import { nameOf } from "../../brands/definitions/names.js";
import { makersOf } from "../../brands/makers/makers.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { armsOf, isAbsence, uncast } from "../../compiler/syntax/nodes.js";
import { primitiveKindOf, valueMembersOf } from "../../compiler/types.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { mayBeConstantValue } from "./constant-syntax.js";
import { mayConvert } from "./conversions.js";
import { invalidConstantIn, type InvalidConstant } from "./trial.js";

/** Whether the brand's first constructor takes the values that it gives. One that reads "5s" as 5000 refuses 5000. */
function takesOwnResults(model: Model, brand: Brand): boolean {
  const [constructor] = constructorsOf(model, brand);
  const declaration = constructor?.symbol.valueDeclaration;
  if (!constructor || !declaration) return true;
  if (schemaOutputOf(model, model.checker.getTypeOfSymbol(constructor.symbol))) return !mayConvert(model, declaration);
  const inputs = constructor.input && valueMembersOf(constructor.input).map(primitiveKindOf);
  if (inputs && !inputs.includes(primitiveKindOf(brand.type))) return false;
  return makersOf(model, brand).every(
    ({ node, derivation }) => derivation !== "converts" || !ts.findAncestor(node, (one) => one === declaration),
  );
}

/** Judges a constant that a companion casts to its own primitive brand, by that brand's own check. */
export function judgeCompanionCast(
  model: Model,
  cast: ts.AssertionExpression,
): (InvalidConstant & { name: string }) | undefined {
  const mayBeRaw = (arm: ts.Expression): boolean =>
    !isAbsence(arm) &&
    !ts.isObjectLiteralExpression(arm) &&
    !ts.isArrayLiteralExpression(arm) &&
    mayBeConstantValue(model, arm);
  if (ts.isConstTypeReference(cast.type) || !armsOf(uncast(cast)).some(mayBeRaw)) return undefined;
  const type = typeOf(model, cast.type);
  const brand = soleBrandOf(model, type);
  if (!brand || !primitiveKindOf(type) || isIgnored(model, brand) || !isInCompanion(model, cast, brand))
    return undefined;
  // A cast that only picks the brand out of a union makes none.
  if (valueMembersOf(typeOf(model, cast.expression)).includes(type) || !takesOwnResults(model, brand)) return undefined;
  const invalid = invalidConstantIn(model, cast, brand);
  return invalid && { ...invalid, name: nameOf(model, brand) };
}
