import type { TSESTree } from "@typescript-eslint/utils";
import { analysisOf } from "../brands/analysis.js";
import { brandsOf } from "../brands/brand.js";
import { mayHave } from "../brands/census.js";
import { isInCompanion } from "../brands/companions/ownership.js";
import { neverRuns } from "../evaluate/constructors/conditions.js";
import { mayNameConstant } from "../evaluate/constructors/constant-syntax.js";
import { expectsThrow } from "../evaluate/constructors/expected-throw.js";
import { judgeAbsence, judgeThrow, type Refusal } from "../evaluate/constructors/judge.js";
import { evaluatorFor } from "../evaluate/interpreter/index.js";
import { judgeCall, judgeCallback, judgeCast, type Judgement } from "../evaluate/proofs/judge.js";
import { createRule } from "./create-rule.js";

const messages = {
  invalid: "{{value}} is not a valid {{name}}: {{problem}}. Use a value that passes.",
  neverValid: "This can never be a valid {{name}}: it is {{value}}, but {{problem}}. Use a value that can pass.",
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
    const { model, checker, program, settings } = analysis;
    if (!mayHave(model, "brands") && !mayHave(model, "runtime")) return {};

    function report(site: TSESTree.Node, messageId: keyof typeof messages, fault: Refusal | Judgement): void {
      if (expectsThrow(analysis.tsNodeOf(site), checker) || neverRuns(fault.node, evaluatorFor(program, settings)))
        return;
      context.report({ node: analysis.esNodeOf(fault.node) ?? site, messageId, data: { ...fault } });
    }

    function reportJudgement(site: TSESTree.Node, judgement: Judgement | undefined): void {
      if (judgement?.verdict !== "invalid" || settings.ignore.includes(judgement.name)) return;
      // A problem of a member starts with its path.
      const problem = judgement.problem.startsWith("must") ? `it ${judgement.problem}` : judgement.problem;
      report(site, judgement.constant ? "invalid" : "neverValid", { ...judgement, problem });
    }

    function checkCast(node: TSESTree.TSAsExpression | TSESTree.TSTypeAssertion): void {
      const cast = analysis.tsNodeOf(node);
      const judgement = judgeCast(analysis, cast);
      if (judgement?.verdict !== "invalid") return;
      // Elsewhere the cast itself is the fault, and `no-brand-cast` reports it.
      if (brandsOf(model, analysis.typeOf(cast)).every((brand) => isInCompanion(model, cast, brand))) {
        reportJudgement(node, judgement);
      }
    }

    return {
      CallExpression(node) {
        const call = analysis.tsNodeOf(node);
        const judgement = judgeCall(analysis, call);
        if (judgement) return reportJudgement(node, judgement);
        const refusal = judgeThrow(analysis, call);
        if (refusal) report(node, refusal.name ? "throws" : "throwsForPart", refusal);
        if (!mayHave(model, "runtime")) return;
        for (const argument of call.arguments) {
          if (mayNameConstant(analysis, argument)) reportJudgement(node, judgeCallback(analysis, argument));
        }
      },
      TSAsExpression: checkCast,
      TSTypeAssertion: checkCast,
      TSNonNullExpression(node) {
        const refusal = judgeAbsence(analysis, analysis.tsNodeOf(node));
        if (refusal) report(node, refusal.name ? "absent" : "absentForPart", refusal);
      },
    };
  },
});
