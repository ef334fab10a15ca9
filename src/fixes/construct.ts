import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import * as tsutils from "ts-api-utils";
import ts from "typescript";
import type { Analysis } from "../brands/analysis.js";
import { brandsOf, type Brand } from "../brands/brand.js";
import { constructorsOf, offerText } from "../brands/companions/exports.js";
import { isFact } from "../brands/recognition/marks.js";
import { hasFlag, isAny, NULLISH, primitiveKindOf, valueMembersOf } from "../brands/types.js";
import { callOf, replacing } from "./calls.js";

export const CONSTRUCT_MESSAGE = { construct: "Pass it through {{constructor}}." };

function isFitToPass(analysis: Analysis, type: ts.Type, brand: Brand): boolean {
  // A constructor would throw on an absent value, and would hide that another brand was meant.
  const mayBeAbsent = tsutils.unionConstituents(type).some((member) => hasFlag(member, NULLISH));
  const isOtherBrand = brandsOf(analysis.model, type).some(({ marks }) =>
    marks.some((mark) => !isFact(mark) && !brand.marks.includes(mark)),
  );
  const [kind, wanted] = [type, brand.hiddenBase ?? brand.type].map((one) =>
    primitiveKindOf(valueMembersOf(one)[0] ?? one),
  );
  return !mayBeAbsent && !isOtherBrand && (!kind || !wanted || kind === wanted);
}

/** Suggests replacing a node with the brand's constructor, called on `value`. */
export function constructSuggestions(
  analysis: Analysis,
  replaced: TSESTree.Node,
  value: ts.Node,
  brand: Brand,
): TSESLint.SuggestionReportDescriptor<"construct">[] {
  const written = ts.isExpression(value) && !ts.isSpreadElement(value) ? analysis.esNodeOf(value) : undefined;
  const type = ts.isStringLiteral(value) ? analysis.checker.getStringType() : analysis.typeOf(value);
  if (!written || !isFitToPass(analysis, type, brand)) return [];
  const offers = constructorsOf(analysis.model, brand);
  // The compiler would let an `any` into a constructor that takes the base for granted.
  const checked = isAny(type) ? offers.find(({ input }) => !input) : undefined;
  const offer = checked ?? offers.find(({ input }) => !input || analysis.checker.isTypeAssignableTo(type, input));
  const call = offer && callOf(analysis, replaced, offer, [written]);
  return call
    ? [{ messageId: "construct", data: { constructor: offerText(offer) }, fix: replacing(analysis, replaced, call) }]
    : [];
}
