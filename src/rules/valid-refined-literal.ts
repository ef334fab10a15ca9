import type ts from "typescript";
import type { TSESTree } from "@typescript-eslint/utils";
import { analysisOf } from "../brands/analysis.js";
import { mayHave } from "../brands/census.js";
import { neverRuns } from "../evaluate/constructors/conditions.js";
import { expectsThrow } from "../evaluate/constructors/expected-throw.js";
import { judgeAbsence, judgeThrow } from "../evaluate/constructors/judge.js";
import { evaluatorFor } from "../evaluate/interpreter/index.js";
import { createRule } from "./create-rule.js";

const messages = {
  throws: "{{value}} is not a valid {{name}}: `{{callee}}` throws {{result}}. Pass a value that it accepts.",
  throwsForPart: "`{{callee}}` refuses {{value}}: it throws {{result}}. Pass a value that it accepts.",
  absent:
    "{{value}} is not a valid {{name}}: `{{callee}}` gives {{result}}, which the `!` hides. Pass a value that it accepts, or handle the absence.",
  absentForPart:
    "`{{callee}}` refuses {{value}}: it gives {{result}}, which the `!` hides. Pass a value that it accepts, or handle the absence.",
};

export default createRule({
  name: "valid-refined-literal",
  meta: {
    type: "problem",
    docs: { description: "Disallow giving a brand's constructor a value that is known to fail" },
    messages,
    schema: [],
  },
  create(context) {
    const analysis = analysisOf(context);
    if (!mayHave(analysis.model, "brands")) return {};

    function report(site: TSESTree.Node, blamed: ts.Node, messageId: keyof typeof messages, data: object): void {
      const evaluator = evaluatorFor(analysis.program, analysis.settings);
      if (expectsThrow(analysis.tsNodeOf(site), analysis.checker) || neverRuns(blamed, evaluator)) return;
      context.report({ node: analysis.esNodeOf(blamed) ?? site, messageId, data: { ...data } });
    }

    function checkConstructor(node: TSESTree.CallExpression): void {
      const refusal = judgeThrow(analysis, analysis.tsNodeOf(node));
      if (refusal) report(node, refusal.node, refusal.name ? "throws" : "throwsForPart", refusal);
    }

    return {
      CallExpression: checkConstructor,
      TSNonNullExpression(node) {
        const refusal = judgeAbsence(analysis, analysis.tsNodeOf(node));
        if (refusal) report(node, refusal.node, refusal.name ? "absent" : "absentForPart", refusal);
      },
    };
  },
});
