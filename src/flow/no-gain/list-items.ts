import ts from "typescript";
import { brandOf } from "../../brands/brand.js";
import { declaredTypeOf } from "../../compiler/calls/declared-types.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare, isFunctionLiteral } from "../../compiler/syntax/nodes.js";
import { isAny, primitiveKindOf, valueMembersOf, valueNamed } from "../../compiler/types.js";
import { elementTypesOf, tellsNothing } from "../gains/source-places.js";
import { typeGains } from "../gains/type-gains.js";

// `Array.isArray` narrows a readonly array to `any[]`, though its items are still the declared ones.

const VISITS_ITEMS = /^(map|flatMap|forEach|filter|find|findIndex|some|every)$/;

function listVisitedBy({ parent }: ts.Node): ts.Expression | undefined {
  const callee = ts.isCallExpression(parent) ? parent.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && VISITS_ITEMS.test(callee.name.text)
    ? callee.expression
    : undefined;
}

/** The list that `list[0]`, a loop's variable or a callback's first parameter is an item of. */
export function listOf(model: Model, node: ts.Expression): ts.Expression | undefined {
  if (ts.isElementAccessExpression(node)) return node.expression;
  const binding = ts.isIdentifier(node) ? valueNamed(model, node)?.valueDeclaration : undefined;
  if (!binding || (binding as ts.VariableDeclaration).type) return undefined;
  const { parent } = binding;
  if (ts.isVariableDeclaration(binding))
    return ts.isForOfStatement(parent.parent) && parent.flags & ts.NodeFlags.Const
      ? parent.parent.expression
      : undefined;
  return isFunctionLiteral(parent) && parent.parameters[0] === binding ? listVisitedBy(parent) : undefined;
}

function declaredItemsOf(model: Model, list: ts.Expression): ts.Type[] {
  const declared = elementTypesOf(model, typeOf(model, list)).some(isAny) ? declaredTypeOf(model, list) : undefined;
  const objects = declared ? valueMembersOf(declared).filter((member) => !primitiveKindOf(member)) : [];
  return objects.some((member) => tellsNothing(model, member))
    ? []
    : objects.flatMap((member) => elementTypesOf(model, member));
}

function itemsFit(model: Model, list: ts.Expression | undefined, slots: ts.Type[]): boolean {
  const items = list ? declaredItemsOf(model, bare(list)) : [];
  const fits = (item: ts.Type, slot: ts.Type): boolean =>
    model.checker.isTypeAssignableTo(item, slot) && typeGains(model, item, slot, "flow").length === 0;
  return items.length > 0 && items.every((item) => slots.some((slot) => fits(item, slot)));
}

/** Whether a list or its item would fit a type, but for the `any` that narrowing has put in its place. */
export function fitsBeforeIsArray(model: Model, node: ts.Expression, target: ts.Type): boolean {
  if (isAny(typeOf(model, node))) return itemsFit(model, listOf(model, node), [target]);
  const lists = valueMembersOf(target).filter((member) => !brandOf(model, member));
  return itemsFit(
    model,
    node,
    lists.flatMap((list) => elementTypesOf(model, list)),
  );
}

/** The same for the first parameter of a callback that visits a list. */
export function visitsFittingItems(model: Model, callback: ts.Node, parameter: ts.Type): boolean {
  return itemsFit(model, listVisitedBy(callback), [parameter]);
}
