import ts from "typescript";
import { brandOf } from "../brands/brand.js";
import { typeOf, type Model } from "../brands/model.js";
import { bare, isFunctionLiteral } from "../brands/syntax.js";
import { isAny, primitiveKindOf, valueMembersOf, valueNamed } from "../brands/types.js";
import { declaredTypeOf } from "./declared-types.js";
import { elementTypesOf, tellsNothing } from "./source-places.js";
import { typeGains } from "./type-gains.js";

// `Array.isArray` narrows a readonly array to `any[]`, though its items are still the declared ones.

const VISITS_ITEMS = /^(map|flatMap|forEach|filter|find|findIndex|some|every)$/;

/** The list that `list[0]`, a loop's variable or a callback's first parameter is an item of. */
function listOf(model: Model, node: ts.Expression): ts.Expression | undefined {
  if (ts.isElementAccessExpression(node)) return node.expression;
  const binding = ts.isIdentifier(node) ? valueNamed(model, node)?.valueDeclaration : undefined;
  if (!binding || (binding as ts.VariableDeclaration).type) return undefined;
  const { parent } = binding;
  if (ts.isVariableDeclaration(binding))
    return ts.isForOfStatement(parent.parent) && parent.flags & ts.NodeFlags.Const
      ? parent.parent.expression
      : undefined;
  if (!isFunctionLiteral(parent) || parent.parameters[0] !== binding || !ts.isCallExpression(parent.parent))
    return undefined;
  const callee = parent.parent.expression;
  return ts.isPropertyAccessExpression(callee) && VISITS_ITEMS.test(callee.name.text) ? callee.expression : undefined;
}

function declaredItemsOf(model: Model, list: ts.Expression): ts.Type[] {
  const declared = elementTypesOf(model, typeOf(model, list)).some(isAny) ? declaredTypeOf(model, list) : undefined;
  const objects = declared ? valueMembersOf(declared).filter((member) => !primitiveKindOf(member)) : [];
  return objects.some((member) => tellsNothing(model, member))
    ? []
    : objects.flatMap((member) => elementTypesOf(model, member));
}

/** Whether a list or its item would fit a type, but for the `any` that narrowing has put in its place. */
export function fitsBeforeIsArray(model: Model, node: ts.Expression, target: ts.Type): boolean {
  const isItem = isAny(typeOf(model, node));
  const list = isItem ? listOf(model, node) : node;
  const items = list ? declaredItemsOf(model, bare(list)) : [];
  const fits = (item: ts.Type, slot: ts.Type): boolean =>
    model.checker.isTypeAssignableTo(item, slot) && typeGains(model, item, slot, "flow").length === 0;
  const lists = valueMembersOf(target).filter((member) => !brandOf(model, member));
  const slots = isItem ? [target] : lists.flatMap((one) => elementTypesOf(model, one));
  return items.length > 0 && items.every((item) => slots.some((slot) => fits(item, slot)));
}
