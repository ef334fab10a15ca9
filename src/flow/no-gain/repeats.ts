import ts from "typescript";
import { candidatesOf } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { armsOf, bare, isAccess } from "../../compiler/syntax/nodes.js";
import { isAny } from "../../compiler/types.js";
import { localNamed, rootOf, writesTo } from "../../compiler/variables/locals.js";

/** How many further names, as in `const { user } = body`, an `any` is followed back through. */
const MAX_HOPS = 8;

/**
 * Where the `any` in `body`, `body.user.id` or a name taken from those came into a function: the declaration of a
 * local or a parameter, or the last assignment to it. All the flows from one such place have one cause.
 */
export function originOfAny(model: Model, value: ts.Expression, hops = 0): ts.Node | undefined {
  let name = bare(value);
  while (isAccess(name) || ts.isSpreadElement(name)) name = bare(name.expression);
  // A generic function that is given an `any` gives one back.
  if (hops > 0 && ts.isCallExpression(name) && candidatesOf(model, name).some((one) => one.getTypeParameters())) {
    return name.arguments.map((argument) => originOfAny(model, argument, hops + 1)).find(Boolean);
  }
  const local = localNamed(model, name);
  if (!local || !ts.findAncestor(local, ts.isFunctionLike) || !isAny(typeOf(model, name))) return undefined;
  const assignment = writesTo(model, local).findLast(({ end }) => end <= name.pos);
  if (assignment) return assignment;
  const root = rootOf(local);
  const loop = root.parent.parent;
  const source = ts.isForOfStatement(loop) ? loop.expression : ts.isVariableDeclaration(root) && root.initializer;
  const earlier = source && hops < MAX_HOPS ? originOfAny(model, armsOf(source)[0]!, hops + 1) : undefined;
  return earlier ?? (isAny(typeOf(model, root.name)) ? root : local);
}
