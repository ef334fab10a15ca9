import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
import { isAccess, outermost } from "../../compiler/syntax/nodes.js";
import { hasFlag } from "../../compiler/types.js";
import type { Gain } from "../gains/type-gains.js";

/** Whether a gain lies in a member that nothing can read. In `(row as Contact).name`, only the brands of `name` are used. */
export function liesInUnreadMember(model: Model, value: ts.Expression, { path: [first] }: Gain): boolean {
  const holder = outermost(value);
  const read = holder.parent;
  if (first?.kind !== "property" || !isAccess(read) || read.expression !== holder) return false;
  return ts.isPropertyAccessExpression(read)
    ? first.property.name !== read.name.text
    : hasFlag(typeOf(model, read.argumentExpression), ts.TypeFlags.ESSymbolLike);
}
