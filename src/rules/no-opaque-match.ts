import type { TSESLint } from "@typescript-eslint/utils";
import type { Analysis } from "../brands/analysis.js";
import { guardsOf, offerText } from "../brands/companions/exports.js";
import { nameOf } from "../brands/companions/names.js";
import { callOf, replacing } from "../fixes/calls.js";
import type { Inspection } from "../flow/opaque/inspection.js";
import { inspectionsIn } from "../flow/opaque/inspections.js";
import { isEquality } from "../flow/opaque/operators.js";
import { meaningOf } from "../flow/opaque/tests.js";
import { createRule } from "./create-rule.js";
import { eachFile } from "./each-file.js";
import { companionText } from "./wording/gains.js";

type MessageId = "test" | "value" | "destructure" | "marker" | "exhaustive" | "useGuard";

/** Offers the companion's guard in place of `typeof x === "…"`. */
function guardSuggestions(analysis: Analysis, found: Inspection): TSESLint.SuggestionReportDescriptor<MessageId>[] {
  if (found.kind !== "test" || found.test.kind !== "typeof" || !found.subject || !isEquality(found.node)) return [];
  const { model, checker } = analysis;
  const type = analysis.typeOf(found.subject);
  const meaning = found.test.name ? meaningOf(model, found.brand, type, found.test) : undefined;
  const guard = guardsOf(model, found.brand).find(({ input }) => !input || checker.isTypeAssignableTo(type, input));
  const [node, subject] = [analysis.esNodeOf(found.node), analysis.esNodeOf(found.subject)];
  const call = meaning && guard && node && subject && callOf(analysis, node, guard, [subject]);
  if (!call) return [];
  const isInequality = found.node.operatorToken.getText().startsWith("!");
  const isNegated = isInequality === (meaning === "is");
  const fix = replacing(analysis, node, { ...call, text: `${isNegated ? "!" : ""}${call.text}` });
  return [{ messageId: "useGuard", data: { guard: offerText(guard) }, fix }];
}

export default createRule<[], MessageId>({
  name: "no-opaque-match",
  meta: {
    type: "problem",
    docs: { description: "Disallow tests and patterns that look at an opaque type's representation or at a marker" },
    hasSuggestions: true,
    messages: {
      test: "This test depends on how {{brand}} is represented, which is opaque. {{remedy}}",
      value:
        "This compares the opaque {{brand}} with a raw value. Compare it with another {{brand}}, such as a constant from {{companion}}.",
      destructure: "This takes apart {{brand}}, which is opaque. Read it through a function of {{companion}}.",
      marker: "`{{key}}` marks {{brand}} for the compiler and does not exist at run time. {{remedy}}",
      exhaustive:
        "A constant of {{brand}} matches one value, though its type covers them all, so this can throw. Add a catch-all case.",
      useGuard: "Test with {{guard}}.",
    },
    schema: [],
  },
  create: (context) =>
    eachFile(context, "brands", (analysis) => {
      const { model, file } = analysis;
      for (const found of inspectionsIn(model, file)) {
        const node = analysis.esNodeOf(found.node);
        if (!node) continue;
        const [guard] = guardsOf(model, found.brand);
        const companion = companionText(model, found.brand);
        context.report({
          node,
          messageId: found.kind === "test" && found.test.kind === "value" ? "value" : found.kind,
          data: {
            brand: nameOf(model, found.brand),
            key: found.kind === "marker" ? found.key : "",
            companion,
            remedy: guard
              ? `Use ${offerText(guard)}.`
              : `Use a guard from ${companion}, or keep a real tag beside the value.`,
          },
          suggest: guardSuggestions(analysis, found),
        });
      }
    }),
});
