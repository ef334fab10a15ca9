import ts from "typescript";
import { brandOf, soleBrandOf } from "../../brands/brand.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { outcomesAt } from "../../compiler/syntax/conditions.js";
import {
  contains,
  isAccess,
  isCast,
  isJavaScript,
  nodesOf,
  outermost,
  uncast,
  type Cast,
} from "../../compiler/syntax/nodes.js";
import { primitiveKindOf, valueMembersOf } from "../../compiler/types.js";
import { isLookUpKey } from "../no-gain/lookups.js";
import { liesInUnreadMember } from "../no-gain/unread-members.js";
import { slotGainsIn } from "../slots/slot-gains.js";
import { foreignAmong } from "./foreign.js";
import { typeGains } from "./type-gains.js";
import { sortedMembersOf } from "./union-members.js";
import { at, valueGains, type ValueGain } from "./value-gains.js";

export interface GainingCast {
  readonly node: Cast;
  readonly gains: readonly ValueGain[];
  /** Whether it is an `as any`, `as any[]` or `as never`, which gains the brands of the slot that it goes into. */
  readonly intoSlot: boolean;
}

/** The last cast of each chain. */
export function castsIn(file: ts.SourceFile): Cast[] {
  const parenthesised = isJavaScript(file) ? nodesOf(file, ts.isParenthesizedExpression) : [];
  return [...nodesOf(file, ts.isAssertionExpression), ...parenthesised].filter(
    (node) => isCast(node) && !isCast(outermost(node).parent),
  );
}

export function castTypeOf(model: Model, cast: Cast): ts.Type {
  return typeOf(model, ts.isParenthesizedExpression(cast) ? cast : cast.type);
}

/** A guard casts its argument in order to look at it. What the guard then claims is judged as a whole. */
function isInspectedByGuard(cast: Cast): boolean {
  const [value, guard] = [uncast(cast), ts.findAncestor(cast, ts.isFunctionLike)?.type];
  return guard !== undefined && ts.isTypePredicateNode(guard) && guard.parameterName.getText() === value.getText();
}

/** Whether a branch around a value asks about it or its holder, and so may have told which member of a union it is. */
function isBranchedOn(value: ts.Expression): boolean {
  let root = value;
  while (isAccess(root) && root.expression.kind !== ts.SyntaxKind.ThisKeyword) root = uncast(root.expression);
  const isRoot = (node: ts.Node): boolean => node.kind === root.kind && node.getText() === root.getText();
  const isPresence = (test: ts.Node): boolean => test.getText() === value.getText();
  const tests = outcomesAt(value).map(({ test }) => test);
  const choice = ts.findAncestor(value, ts.isSwitchStatement)?.expression;
  return [...tests, choice].some((test) => test && !isPresence(test) && contains(test, isRoot));
}

/** A cast may narrow a union, but `Litres | Gallons` are both numbers, and nothing has told one from the other. */
function rivalGainsOf(model: Model, value: ts.Expression, target: ts.Type): ValueGain[] {
  const kinds = valueMembersOf(target).map((member) => brandOf(model, member) && primitiveKindOf(member));
  const source = kinds.length > 0 && kinds.every(Boolean) ? typeOf(model, value) : undefined;
  if (!source?.isUnion() || soleBrandOf(model, source)) return [];
  const gains = sortedMembersOf(model, source)
    .filter((member) => brandOf(model, member) && kinds.includes(primitiveKindOf(member)))
    .flatMap((member) => typeGains(model, member, target, "claim"));
  return gains.length === 0 || isBranchedOn(value) ? [] : at(value, gains);
}

function usableGainsOf(model: Model, cast: Cast, type: ts.Type): ValueGain[] {
  const plain = valueGains(model, uncast(cast), type, { mode: "claim" });
  const gains = plain.length > 0 ? plain : rivalGainsOf(model, uncast(cast), type);
  return gains.filter((gain) =>
    gain.path.length === 0
      ? !isLookUpKey(model, cast, typeOf(model, uncast(cast)), gain)
      : !isInspectedByGuard(cast) && !liesInUnreadMember(model, cast, gain),
  );
}

/** The casts by which a brand is gained outside its companion. */
export const gainingCastsIn = perModel((model, file: ts.SourceFile): GainingCast[] =>
  castsIn(file).flatMap((node) => {
    const type = castTypeOf(model, node);
    const own = holdsBrand(model, type) ? foreignAmong(model, node, usableGainsOf(model, node, type)) : [];
    const intoSlot = own.length === 0;
    const gains = intoSlot ? (slotGainsIn(model, file).get(node) ?? []).filter((gain) => gain.hidden) : own;
    return gains.length > 0 ? { node, gains, intoSlot } : [];
  }),
);
