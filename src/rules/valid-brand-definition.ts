import ts from "typescript";
import { analysisOf } from "../brands/analysis.js";
import { mayHave } from "../brands/census.js";
import { collapseOf, duplicatesIn } from "../brands/companions/flaws.js";
import { nodesOf } from "../brands/syntax.js";
import { whyNoValue } from "../evaluate/proofs/emptiness.js";
import { createRule } from "./create-rule.js";
import { placeText } from "./wording/places.js";

type MessageId = "duplicate" | "conflict" | "enum" | "empty";

export default createRule<[], MessageId>({
  name: "valid-brand-definition",
  meta: {
    type: "problem",
    docs: { description: "Require a brand to be distinct and to have values" },
    messages: {
      duplicate:
        "{{name}} is the same brand as {{other}} ({{place}}), so each passes for the other. Give it a label of its own, or reuse {{other}}.",
      conflict:
        "{{name}} collapses to `never`: its parts ask for two values under one key, or for two bases. To stack brands, use a marker that maps labels, such as `{ [K in Name]: true }`.",
      enum: "{{name}} collapses to `never`: an empty enum is a number. Mark it with a property instead.",
      empty: "This type has no values: {{reason}}. Loosen or remove a constraint.",
    },
    schema: [],
  },
  create(context) {
    const analysis = analysisOf(context);
    const { model, file } = analysis;
    const report = (at: ts.Node, messageId: MessageId, data: Record<string, string>): void => {
      const node = analysis.esNodeOf(at);
      if (node) context.report({ node, messageId, data });
    };
    return {
      "Program:exit"() {
        // A brand that collapses is no brand, so the census may know of none.
        const mayCollapse = mayHave(model, "brands") || file.text.includes("&");
        for (const alias of mayCollapse ? nodesOf(file, ts.isTypeAliasDeclaration) : []) {
          const cause = collapseOf(model, alias);
          if (cause) report(alias.name, cause, { name: alias.name.text });
        }
        for (const [later, first] of mayHave(model, "brands") ? duplicatesIn(model, file) : []) {
          report(later.node.name!, "duplicate", {
            name: later.name,
            other: first.name,
            place: placeText(first.node, file),
          });
        }
        for (const call of mayHave(model, "runtime") ? nodesOf(file, ts.isCallExpression) : []) {
          const reason = whyNoValue(analysis, call);
          if (reason) report(call, "empty", { reason });
        }
      },
    };
  },
});
