import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { hasOtherBrand, type Brand } from "../brands/brand.js";
import { effectOf } from "../brands/companions/effects.js";
import { constructorsOf, offerText, type Offer } from "../brands/companions/exports.js";
import { typeOf, type Analysis, type Model } from "../compiler/model.js";
import { isCast } from "../compiler/syntax/nodes.js";
import {
  constraintOf,
  hasFlag,
  holdsAnything,
  isAny,
  NULLISH,
  primitiveKindOf,
  valueMembersOf,
} from "../compiler/types.js";
import { invalidConstantIn } from "../evaluate/constructors/trial.js";
import { callOf, replacing } from "./calls.js";
import type { Suggestion } from "./edits.js";

export const CONSTRUCT_MESSAGE = { construct: "Pass it through {{constructor}}." };

/** A constructor that takes anything would still throw on an absent value, or on one of the wrong kind. */
function isFitToPass(model: Model, type: ts.Type, brand: Brand): boolean {
  const members = tsutils.unionConstituents(constraintOf(model, type));
  if (members.some((member) => hasFlag(member, NULLISH))) return false;
  const [base] = valueMembersOf(brand.hiddenBase ?? brand.type);
  const wanted = base && primitiveKindOf(base);
  return !wanted || members.some((member) => holdsAnything(member) || primitiveKindOf(member) === wanted);
}

/** The value, and then the `!` and the narrowing casts round it that a constructor may need kept. */
function operandsOf(model: Model, value: ts.Node, replaced: ts.Node): ts.Node[] {
  const operands = [value];
  for (let node = value.parent; replaced.pos <= node.pos && node.end <= replaced.end; node = node.parent) {
    if (node === replaced) break;
    const type = typeOf(model, node);
    if (!holdsAnything(type) && !hasFlag(type, ts.TypeFlags.Never)) operands.push(node);
  }
  return operands;
}

function constructorFor({ checker }: Model, offers: Offer[], type: ts.Type): Offer | undefined {
  // The compiler would let an `any` into a constructor that takes the base for granted.
  const checking = isAny(type) ? offers.find(({ input }) => !input) : undefined;
  return checking ?? offers.find(({ input }) => !input || checker.isTypeAssignableTo(type, input));
}

/** A cast may claim more than the brand, as one to `T extends Email` does. */
function canStandFor(model: Model, { output }: Offer, replaced: ts.Node): boolean {
  if (!output || !isCast(replaced)) return true;
  const claimed = typeOf(model, replaced);
  return hasFlag(claimed, ts.TypeFlags.Never) || model.checker.isTypeAssignableTo(output, claimed);
}

/** Whether it is the items of a node that meet the slot, and not the node itself. */
function isIterated(node: ts.Node): boolean {
  const { parent } = node;
  const isDelegated = ts.isYieldExpression(parent) && parent.asteriskToken !== undefined;
  return ts.isSpreadElement(node) || isDelegated || ts.isForOfStatement(parent);
}

/** Suggests replacing a node with the brand's constructor, called on `value`. */
export function constructSuggestions(
  analysis: Analysis,
  replaced: ts.Node,
  value: ts.Node,
  brand: Brand,
): Suggestion<"construct">[] {
  const { model } = analysis;
  // A constructor would hide that another brand was meant.
  if (!ts.isExpression(value) || isIterated(replaced) || hasOtherBrand(model, typeOf(model, value), brand)) return [];
  if (invalidConstantIn(model, value, brand)) return [];
  const offers = constructorsOf(model, brand).filter(
    (offer) => canStandFor(model, offer, replaced) && effectOf(model, offer) !== "converts",
  );
  for (const operand of isCast(replaced) ? operandsOf(model, value, replaced) : [value]) {
    const type = typeOf(model, operand);
    const offer = isFitToPass(model, type, brand) ? constructorFor(model, offers, type) : undefined;
    const call = offer && callOf(analysis, replaced, offer, [operand]);
    if (!call) continue;
    return [{ messageId: "construct", data: { constructor: offerText(offer) }, edits: replacing(replaced, call) }];
  }
  return [];
}
