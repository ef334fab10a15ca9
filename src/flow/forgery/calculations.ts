import ts from "typescript";
import { soleBrandOf } from "../../brands/brand.js";
import { survivesChange } from "../../brands/makers/checked.js";
import { calleeOf, callsTo, candidatesOf } from "../../compiler/calls/calls.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import {
  armsOf,
  globalMethodOf,
  hasBody,
  isAssignment,
  isFunctionLiteral,
  isStep,
  lastNameOf,
  returnedExpressionsOf,
  uncast,
} from "../../compiler/syntax/nodes.js";
import { constraintOf, primitiveKindOf, valueMembersOf } from "../../compiler/types.js";
import { localNamed, writesTo } from "../../compiler/variables/locals.js";
import { foreignAmong } from "../gains/foreign.js";
import { calleeNames } from "./callees.js";
import type { Forgery } from "./forgery.js";

const MAX_HOPS = 4;

function isPrimitive(model: Model, node: ts.Node): boolean {
  return valueMembersOf(constraintOf(model, typeOf(model, node))).every(primitiveKindOf);
}

/** Whether an expression makes a new number or text, rather than picking one that it was given. */
function isCalculated(model: Model, expression: ts.Expression, hops = 0): boolean {
  const some = (values: readonly ts.Expression[]): boolean =>
    hops < MAX_HOPS && values.some((value) => isCalculated(model, value, hops + 1));
  return armsOf(uncast(expression))
    .map(uncast)
    .some((node) => {
      if (ts.isBinaryExpression(node))
        return node.operatorToken.kind !== ts.SyntaxKind.EqualsToken || some([node.right]);
      if (ts.isPrefixUnaryExpression(node) || ts.isTemplateExpression(node) || isStep(node)) return true;
      if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
        const [math, [step], method] = [globalMethodOf(node, "Math"), node.arguments, node.expression.name.text];
        if (math) return !/^(min|max)$/.test(math) || some(node.arguments);
        if (method === "reduce") return !!step && isFunctionLiteral(step) && some(returnedExpressionsOf(step));
        return !/^(valueOf|toString)$/.test(method) && isPrimitive(model, node.expression.expression);
      }
      const local = localNamed(model, node);
      if (!local) return false;
      const writes = writesTo(model, local).filter((write) => isAssignment(write) || isStep(write));
      return some([local.initializer ?? [], writes].flat());
    });
}

/** Whether a function returns a calculated value as one of its type parameters, as in `(a - b) as T`. */
const recastsResult = perModel((model, { declaration }: ts.Signature): boolean => {
  if (!declaration || !hasBody(declaration) || !declaration.typeParameters) return false;
  const names = declaration.typeParameters.flatMap(({ name, constraint }) => (constraint ? name.text : []));
  const isOwn = (type: ts.Node): boolean => ts.isTypeReferenceNode(type) && names.includes(lastNameOf(type.typeName)!);
  return returnedExpressionsOf(declaration)
    .flatMap(armsOf)
    .some((value) => ts.isAssertionExpression(value) && isOwn(value.type) && isCalculated(model, value));
});

/** Calls of a generic helper that calculates a new value, and gives it the checked brand of its argument. */
export function calculationsIn(model: Model, file: ts.SourceFile): Forgery[] {
  const isRecasting = (signature: ts.Signature): boolean => recastsResult(model, signature);
  return callsTo(model, file, isRecasting).flatMap((node): Forgery[] => {
    const signature = candidatesOf(model, node).find(isRecasting)!;
    const brand = soleBrandOf(model, typeOf(model, node));
    if (!brand || !primitiveKindOf(brand.type) || survivesChange(model, brand)) return [];
    const gains = foreignAmong(model, node, [{ brand, marks: brand.marks, source: brand.type, path: [] }]);
    const names = calleeNames(calleeOf(node), signature);
    return foreignAmong(model, signature.declaration!, gains).map((gain) => ({
      kind: "calculation",
      node,
      gain,
      names,
    }));
  });
}
