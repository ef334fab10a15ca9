import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Analysis } from "../brands/analysis.js";
import { accessorOf, offerText, type Offer } from "../brands/companions/exports.js";
import { nameOf } from "../brands/companions/names.js";
import { callOf, replacing } from "../fixes/calls.js";
import { mayHaveOpaques } from "../flow/opaque/inspections.js";
import { isOrdering, unwrapsIn, type Unwrap, type Use } from "../flow/opaque/unwraps.js";
import { createRule } from "./create-rule.js";
import { eachFile } from "./each-file.js";
import { companionText } from "./wording/gains.js";

function fixFor(
  analysis: Analysis,
  group: Unwrap[],
  offer: Offer,
  compares: boolean,
): TSESLint.ReportFixFunction | undefined {
  const fits = ({ value }: Unwrap): boolean =>
    value !== undefined && analysis.checker.isTypeAssignableTo(analysis.typeOf(value), offer.input!);
  const values = group.filter(fits).flatMap(({ value }) => analysis.esNodeOf(value!) ?? []);
  const replaced = group.flatMap(({ operand, consumer }) => analysis.esNodeOf(compares ? consumer : operand) ?? []);
  if (values.length < group.length || replaced.length < group.length) return undefined;
  if (compares) {
    const call = callOf(analysis, replaced[0]!, offer, values);
    const { operator } = replaced[0] as TSESTree.BinaryExpression;
    return call && replacing(analysis, replaced[0]!, { ...call, text: `${call.text} ${operator} 0` });
  }
  const calls = values.flatMap((value) => callOf(analysis, value, offer, [value]) ?? []);
  if (calls.length < group.length) return undefined;
  // All the calls need the same import, which must be added once.
  const fixes = calls.map((call, index) =>
    replacing(analysis, replaced[index]!, index === 0 ? call : { ...call, edits: [] }),
  );
  return (fixer) => fixes.flatMap((fix) => fix(fixer) as TSESLint.RuleFix[]);
}

export default createRule<[], Use | "useAccessor">({
  name: "no-opaque-unwrap",
  meta: {
    type: "problem",
    docs: { description: "Disallow using an opaque value as its base" },
    hasSuggestions: true,
    messages: {
      cast: "This cast exposes what {{brand}} is made of, which is opaque. {{remedy}}",
      arithmetic: "{{brand}} is opaque, so it is no number to calculate with. {{remedy}}",
      ordering: "{{brand}} is opaque, so its order is its companion's to define. {{remedy}}",
      text: "This converts the opaque {{brand}} by its representation. {{remedy}}",
      member: "This reads from the representation of {{brand}}, which is opaque. {{remedy}}",
      slot: "This passes the opaque {{brand}} as its base. {{remedy}}",
      useAccessor: "Use {{accessor}}.",
    },
    schema: [],
  },
  create: (context) =>
    eachFile(context, "brands", (analysis) => {
      const { model, file } = analysis;
      const byConsumer = new Map<ts.Node, Unwrap[]>();
      for (const found of mayHaveOpaques(model) ? unwrapsIn(model, file) : []) {
        byConsumer.set(found.consumer, [...(byConsumer.get(found.consumer) ?? []), found]);
      }
      for (const [consumer, group] of byConsumer) {
        const [{ brand, use, operand }] = group as [Unwrap];
        const node = analysis.esNodeOf(group.length > 1 ? consumer : operand);
        if (!node) continue;
        const comparer = isOrdering(consumer) && group.length === 2 ? accessorOf(model, brand, "compare") : undefined;
        const offer = comparer ?? accessorOf(model, brand, "unwrap");
        const fix = offer && fixFor(analysis, group, offer, offer === comparer);
        const remedy = offer
          ? `Use ${offerText(offer)}.`
          : `Use a function of ${companionText(model, brand)}, or add one there.`;
        context.report({
          node,
          messageId: use,
          data: { brand: nameOf(model, brand), remedy },
          suggest: fix ? [{ messageId: "useAccessor", data: { accessor: offerText(offer) }, fix }] : [],
        });
      }
    }),
});
