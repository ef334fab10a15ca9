import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { logCapReached, MAX_DEPTH, MAX_WORK } from "../../compiler/limits.js";
import { modelCache, perModel, type Model } from "../../compiler/model.js";
import { builtInNameOf, constraintOf, hasFlag, isGeneric, isShapedByArguments } from "../../compiler/types.js";
import { brandOf } from "../brand.js";
import { isSealed, placesOf } from "./places.js";

const MAY_HOLD =
  ts.TypeFlags.Object |
  ts.TypeFlags.UnionOrIntersection |
  ts.TypeFlags.InstantiableNonPrimitive |
  ts.TypeFlags.EnumLike;

/** For `Box<A>`, `Box` and `A` say as much as the instance would, cost less, and cannot grow. */
function innerTypesOf(model: Model, type: ts.Type): readonly ts.Type[] {
  if (type.isUnionOrIntersection()) return type.types;
  // A conditional type that is still open depends on its type arguments, which are searched where they are given.
  if (hasFlag(type, ts.TypeFlags.Conditional)) return [];
  if (isGeneric(type)) return [constraintOf(model, type)];
  if (!tsutils.isObjectType(type)) return [];
  if (!tsutils.isTypeReference(type) || type.target === type || isSealed(model, type))
    return placesOf(model, type).map((place) => place.type);
  const typeArguments = model.checker.getTypeArguments(type);
  const isBuiltIn = tsutils.isTupleTypeReference(type) || builtInNameOf(model, type) !== undefined;
  return isBuiltIn ? typeArguments : [type.target, ...typeArguments];
}

const MAX_OPEN_DEPTH = 4;

const openTargets = modelCache<ts.Type, boolean>();

/** Whether a generic type has its type parameters at some place. While that is being worked out, it may. */
function hasOpenTarget(model: Model, target: ts.Type): boolean {
  const known = openTargets(model);
  if (!known.has(target)) {
    known.set(target, true);
    known.set(target, isOpenWithin(model, target, 1));
  }
  return known.get(target)!;
}

function isOpenWithin(model: Model, type: ts.Type, depth: number): boolean {
  if (!hasFlag(type, MAY_HOLD)) return hasFlag(type, ts.TypeFlags.Instantiable);
  if (depth > MAX_OPEN_DEPTH || isShapedByArguments(type)) return true;
  const isOpen = (inner: ts.Type | undefined): boolean => inner !== undefined && isOpenWithin(model, inner, depth + 1);
  const brand = brandOf(model, type);
  if (brand?.marks.some(({ payload }) => isOpen(payload))) return true;
  // `Codec<T>` may have its `T` in methods alone.
  const isInstance = tsutils.isTypeReference(type) && type.target !== type && builtInNameOf(model, type) === undefined;
  if (isInstance && !tsutils.isTupleTypeReference(type) && !hasOpenTarget(model, type.target)) return false;
  return innerTypesOf(model, type).some(isOpen);
}

/** Whether a type argument could put a brand at some place in a type. It errs towards yes. */
export const hasOpenPlace = perModel((model, type: ts.Type): boolean => isOpenWithin(model, type, 0));

interface Step {
  type: ts.Type;
  from: Step | undefined;
  depth: number;
}

const answers = modelCache<ts.Type, boolean>();

/** Whether a brand may stand at some place in a type. It prunes searches, so it errs towards yes. */
export function holdsBrand(model: Model, root: ts.Type): boolean {
  if (!hasFlag(root, MAY_HOLD)) return false;
  const known = answers(model);
  const answer = known.get(root);
  if (answer !== undefined) return answer;

  const found = (step: Step): true => {
    for (let on: Step | undefined = step; on; on = on.from) known.set(on.type, true);
    return true;
  };
  const seen = new Set([root]);
  const queue: Step[] = [{ type: root, from: undefined, depth: 0 }];
  let cap: "depth" | "work" | undefined;
  for (const step of queue) {
    if (brandOf(model, step.type)) return found(step);
    const depth = step.depth + (step.type.isUnionOrIntersection() ? 0 : 1);
    if (depth > MAX_DEPTH || seen.size > MAX_WORK) {
      cap = depth > MAX_DEPTH ? "depth" : "work";
      continue;
    }
    for (const type of innerTypesOf(model, step.type)) {
      if (!hasFlag(type, MAY_HOLD) || seen.has(type) || known.get(type) === false) continue;
      // Most brands are intersections. Seeing one at once spares reading the rest of a wide union.
      if (known.get(type) || (type.isIntersection() && !step.type.isUnion() && brandOf(model, type)))
        return found(step);
      seen.add(type);
      queue.push({ type, from: step, depth });
    }
  }
  if (cap) logCapReached(model.checker, root, cap);
  // After hitting a cap only the root's answer is cached, since a search from an inner type could reach further.
  for (const type of cap ? [root] : seen) known.set(type, false);
  return false;
}
