import { guardsOf, offerText } from "../brands/companions/exports.js";
import { nameOf } from "../brands/definitions/names.js";
import { typeOf, type Analysis } from "../compiler/model.js";
import { isEquality } from "../compiler/syntax/operators.js";
import { callOf, replacing } from "../fixes/calls.js";
import type { Suggestion } from "../fixes/edits.js";
import type { Inspection } from "../flow/opaque/inspection.js";
import { inspectionsIn } from "../flow/opaque/inspections.js";
import { meaningOf } from "../flow/opaque/tests.js";
import type { Rule } from "./rule.js";
import { companionText } from "./wording/remedies.js";

type MessageId = "test" | "value" | "destructure" | "marker" | "exhaustive" | "useGuard";

/** Offers the companion's guard in place of `typeof x === "…"`. */
function guardSuggestions(analysis: Analysis, found: Inspection): Suggestion<MessageId>[] {
  if (found.kind !== "test" || found.test.kind !== "typeof" || !found.subject || !isEquality(found.node)) return [];
  const { model } = analysis;
  const type = typeOf(model, found.subject);
  const meaning = found.test.name ? meaningOf(model, found.brand, type, found.test) : undefined;
  const guard = guardsOf(model, found.brand).find(
    ({ input }) => !input || model.checker.isTypeAssignableTo(type, input),
  );
  const call = meaning && guard && callOf(analysis, found.node, guard, [found.subject]);
  if (!call) return [];
  const isInequality = found.node.operatorToken.getText().startsWith("!");
  const isNegated = isInequality === (meaning === "is");
  const edits = replacing(found.node, { ...call, text: `${isNegated ? "!" : ""}${call.text}` });
  return [{ messageId: "useGuard", data: { guard: offerText(guard) }, edits }];
}

const rule: Rule<object, MessageId> = {
  name: "no-opaque-match",
  type: "problem",
  description: "Disallow tests and patterns that look at an opaque type's representation or at a marker",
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
  needs: "brands",
  *check(analysis) {
    const { model, file } = analysis;
    for (const found of inspectionsIn(model, file)) {
      const [guard] = guardsOf(model, found.brand);
      const companion = companionText(model, found.brand);
      yield {
        node: found.node,
        messageId: found.kind === "test" && found.test.kind === "value" ? "value" : found.kind,
        data: {
          brand: nameOf(model, found.brand),
          key: found.kind === "marker" ? found.key : "",
          companion,
          remedy: guard
            ? `Use ${offerText(guard)}.`
            : `Use a guard from ${companion}, or keep a real tag beside the value.`,
        },
        suggestions: guardSuggestions(analysis, found),
      };
    }
  },
};

export default rule;
