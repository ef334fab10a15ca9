import ts from "typescript";
import { typeOf, type Model } from "../brands/model.js";
import { bare, isFunctionLiteral } from "../brands/syntax.js";
import { isAny, valueMembersOf, valueNamed } from "../brands/types.js";
import { declaredTypeOf } from "./declared-types.js";
import { elementTypesOf } from "./source-places.js";

// `Array.isArray` narrows a readonly array to `any[]`, though its items are still the declared ones.

const VISITS_ITEMS = /^(map|flatMap|forEach|filter|find|findIndex|some|every)$/;

/** The list that `list[0]`, a loop's variable or a callback's first parameter is an item of. */
function listOf(model: Model, node: ts.Expression): ts.Expression | undefined {
  if (ts.isElementAccessExpression(node)) return node.expression;
  const binding = ts.isIdentifier(node) ? valueNamed(model, node)?.valueDeclaration : undefined;
  if (!binding || (binding as ts.VariableDeclaration).type) return undefined;
  const { parent } = binding;
  if (ts.isVariableDeclaration(binding))
    return ts.isForOfStatement(parent.parent) ? parent.parent.expression : undefined;
  if (!isFunctionLiteral(parent) || parent.parameters[0] !== binding || !ts.isCallExpression(parent.parent))
    return undefined;
  const callee = parent.parent.expression;
  return ts.isPropertyAccessExpression(callee) && VISITS_ITEMS.test(callee.name.text) ? callee.expression : undefined;
}

function declaredListsOf(model: Model, node: ts.Expression): ts.Type[] {
  const declared = elementTypesOf(model, typeOf(model, node)).some(isAny) ? declaredTypeOf(model, node) : undefined;
  return declared ? valueMembersOf(declared).filter((member) => model.checker.isArrayLikeType(member)) : [];
}

/** What a list or its item is declared as, if narrowing has put `any` in its place. */
export function typesBeforeIsArray(model: Model, node: ts.Expression): ts.Type[] {
  if (!isAny(typeOf(model, node))) return declaredListsOf(model, node);
  const list = listOf(model, node);
  return list ? declaredListsOf(model, bare(list)).flatMap((type) => elementTypesOf(model, type)) : [];
}
