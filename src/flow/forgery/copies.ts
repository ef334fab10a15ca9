import ts from "typescript";
import { brandsOf, missingMarks, type Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { survivesChange } from "../../brands/makers/checked.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { bare, declaredNameOf, globalMethodOf, isCast, nodesOf, outermost } from "../../compiler/syntax/nodes.js";
import {
  constraintOf,
  isGeneric,
  primitiveKindOf,
  propertiesOf,
  symbolAt,
  valueMembersOf,
} from "../../compiler/types.js";
import { outlineOf } from "../outlines.js";
import type { Forgery } from "./forgery.js";

/** One contribution to a merged object: a whole value, or a member written out. */
type Part = ts.Expression | ts.ObjectLiteralElementLike;

function partsOf({ properties }: ts.ObjectLiteralExpression): Part[] {
  return properties.map((member) => (ts.isSpreadAssignment(member) ? member.expression : member));
}

function changes(model: Model, part: Part, brand: Brand): boolean {
  const isField = (name: string | undefined): boolean =>
    name === undefined || brand.type.getProperty(name) !== undefined || brand.type.getStringIndexType() !== undefined;
  if (!ts.isExpression(part)) return isField(declaredNameOf(part));
  // A whole value of the same brand replaces the first with another valid one.
  return valueMembersOf(constraintOf(model, typeOf(model, part))).some(
    (type) =>
      missingMarks(model, type, brand).length > 0 &&
      [...propertiesOf(model, type).values()].some(({ name }) => isField(name)),
  );
}

/** Whether a copy is still used as the brand. One that goes straight into an unbranded slot is harmless. */
function keepsBrand(model: Model, copy: ts.Expression, brand: Brand): boolean {
  const has = (type: ts.Type): boolean =>
    valueMembersOf(constraintOf(model, type)).some((member) => missingMarks(model, member, brand).length === 0);
  const { parent } = outermost(copy);
  if (!has(typeOf(model, copy))) return false;
  if (isCast(parent)) return has(typeOf(model, parent));
  const slot = model.checker.getContextualType(copy);
  // A slot that is a type parameter takes the copy's own type.
  return slot === undefined || isGeneric(slot) || has(slot);
}

/** The object that `rest` was taken from in `{ lo, ...rest } = span`, which leaves the marker in `rest`. */
function patternOfRest(model: Model, part: ts.Expression): ts.Node | undefined {
  const declaration = ts.isIdentifier(part) ? symbolAt(model, part)?.valueDeclaration : undefined;
  return declaration && ts.isBindingElement(declaration) && declaration.dotDotDotToken ? declaration.parent : undefined;
}

function alteredCopy(model: Model, copy: ts.Expression, parts: Part[]): Forgery[] {
  for (const [index, part] of parts.entries()) {
    if (!ts.isExpression(part) || parts.length === 1) continue;
    const pattern = patternOfRest(model, part);
    // Earlier parts are overwritten, except in the fields that a rest lacks.
    const others = pattern ? parts.filter((other) => other !== part) : parts.slice(index + 1);
    const brands = others.length > 0 ? brandsOf(model, outlineOf(model, pattern ?? part)) : [];
    const brand = brands.find(({ type }) => !primitiveKindOf(type));
    if (!brand || !others.some((other) => changes(model, other, brand))) continue;
    if (isInCompanion(model, copy, brand) || survivesChange(model, brand) || !keepsBrand(model, copy, brand)) continue;
    return [{ kind: "copy", node: copy, names: [], gain: { brand, marks: brand.marks, source: brand.type, path: [] } }];
  }
  return [];
}

/** The compiler copies a marker along with the fields, so a changed copy keeps a brand that nobody has checked. */
export function alteredCopiesIn(model: Model, file: ts.SourceFile): Forgery[] {
  const literals = new Set(nodesOf(file, ts.isSpreadAssignment).map(({ parent }) => parent));
  const spreads = [...literals].flatMap((literal) => alteredCopy(model, literal, partsOf(literal)));
  const merges = callsNamed(file, /^assign$/).flatMap((call) => {
    const [target, ...sources] = globalMethodOf(call, "Object") === "assign" ? call.arguments.map(bare) : [];
    // Merging into an existing object changes it in place, which `no-brand-mutation` reports.
    return target && ts.isObjectLiteralExpression(target)
      ? alteredCopy(model, call, [...partsOf(target), ...sources])
      : [];
  });
  return [...spreads, ...merges];
}
