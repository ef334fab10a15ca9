import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Analysis } from "../brands/analysis.js";
import { accessorOf, offerText, type Offer } from "../brands/companions/exports.js";
import { nameOf } from "../brands/companions/names.js";
import { outermost } from "../brands/syntax.js";
import { callOf, replacing } from "../fixes/calls.js";
import { isOrdering } from "../flow/opaque/operators.js";
import type { Unwrap, Use } from "../flow/opaque/unwrap.js";
import { unwrapsIn } from "../flow/opaque/unwraps.js";
import { createRule } from "./create-rule.js";
import { eachFile } from "./each-file.js";
import { companionText } from "./wording/gains.js";

type Fix = TSESLint.ReportFixFunction | undefined;

/** The group's opaque values, if the companion's function takes every one. */
function valuesFor(analysis: Analysis, group: Unwrap[], { input }: Offer): TSESTree.Node[] | undefined {
  const values = group.flatMap(({ value }) => {
    const fits = value && input && analysis.checker.isTypeAssignableTo(analysis.typeOf(value), input);
    return (fits ? analysis.esNodeOf(value) : undefined) ?? [];
  });
  return values.length === group.length ? values : undefined;
}

function compareFix(analysis: Analysis, group: Unwrap[], compare: Offer): Fix {
  const node = analysis.esNodeOf(group[0]!.consumer) as TSESTree.BinaryExpression | undefined;
  const values = valuesFor(analysis, group, compare);
  const call = node && values && callOf(analysis, node, compare, values);
  return call && replacing(analysis, node, { ...call, text: `${call.text} ${node.operator} 0` });
}

function unwrapFix(analysis: Analysis, group: Unwrap[], unwrap: Offer): Fix {
  const fixes = (valuesFor(analysis, group, unwrap) ?? []).flatMap((value, index) => {
    const node = analysis.esNodeOf(group[index]!.operand);
    const call = callOf(analysis, value, unwrap, [value]);
    // All the calls need the same import, which must be added once.
    return node && call ? replacing(analysis, node, index === 0 ? call : { ...call, edits: [] }) : [];
  });
  return fixes.length < group.length ? undefined : (fixer) => fixes.flatMap((fix) => fix(fixer) as TSESLint.RuleFix[]);
}

function comparesTwo([first, second, third]: Unwrap[]): boolean {
  if (!first || !second || third || !isOrdering(first.consumer)) return false;
  // Two arms of one conditional are not the two sides.
  return [first, second].every(({ operand }) => outermost(operand).parent === first.consumer);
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
      for (const group of unwrapsIn(model, file)) {
        const [{ brand, use, operand, consumer }] = group;
        const node = analysis.esNodeOf(group.length > 1 ? consumer : operand);
        if (!node) continue;
        const compare = comparesTwo(group) ? accessorOf(model, brand, "compare") : undefined;
        const offer = compare ?? accessorOf(model, brand, "unwrap");
        const fix = offer && (compare ? compareFix : unwrapFix)(analysis, group, offer);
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
