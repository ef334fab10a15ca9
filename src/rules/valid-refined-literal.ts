import ts from "typescript";
import { analysisOf } from "../brands/analysis.js";
import { brandsOf } from "../brands/brand.js";
import { mayHave } from "../brands/census.js";
import { isInCompanion } from "../brands/companions/ownership.js";
import { nodesOf } from "../brands/syntax.js";
import { mayConstruct } from "../evaluate/constructors/candidates.js";
import { neverRuns } from "../evaluate/constructors/conditions.js";
import { mayNameConstant } from "../evaluate/constructors/constant-syntax.js";
import { expectsThrow } from "../evaluate/constructors/expected-throw.js";
import { judgeAbsence, judgeThrow, type Refusal } from "../evaluate/constructors/judge.js";
import { evaluatorFor } from "../evaluate/interpreter/index.js";
import { judgeCall, judgeCallback, judgeCast, type Judgement } from "../evaluate/proofs/judge.js";
import { callsTo, candidatesOf } from "../flow/calls.js";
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
    const { model, checker, program, settings, file } = analysis;
    if (!mayHave(model, "brands") && !mayHave(model, "runtime")) return {};

    function report(site: ts.Node, messageId: keyof typeof messages, fault: Refusal | Judgement): void {
      const node = analysis.esNodeOf(fault.node) ?? analysis.esNodeOf(site);
      if (!node || expectsThrow(site, checker) || neverRuns(fault.node, evaluatorFor(program, settings))) return;
      context.report({ node, messageId, data: { ...fault } });
    }

    function reportJudgement(site: ts.Node, judgement: Judgement | undefined): void {
      if (judgement?.verdict !== "invalid" || settings.ignore.includes(judgement.name)) return;
      // A problem of a member starts with its path.
      const problem = judgement.problem.startsWith("must") ? `it ${judgement.problem}` : judgement.problem;
      report(site, judgement.constant ? "invalid" : "neverValid", { ...judgement, problem });
    }

    function checkCast(cast: ts.AssertionExpression): void {
      const judgement = judgeCast(analysis, cast);
      if (judgement?.verdict !== "invalid") return;
      // Elsewhere the cast itself is the fault, and `no-brand-cast` reports it.
      if (brandsOf(model, analysis.typeOf(cast)).every((brand) => isInCompanion(model, cast, brand))) {
        reportJudgement(cast, judgement);
      }
    }

    function checkRuntimeCall(call: ts.CallExpression): void {
      const judgement = judgeCall(analysis, call);
      if (judgement) return reportJudgement(call, judgement);
      for (const argument of call.arguments) {
        if (mayNameConstant(analysis, argument)) reportJudgement(call, judgeCallback(analysis, argument));
      }
    }

    return {
      "Program:exit"() {
        if (mayHave(model, "runtime")) {
          nodesOf(file, ts.isCallExpression).forEach(checkRuntimeCall);
          nodesOf(file, ts.isAssertionExpression).forEach(checkCast);
        }
        for (const call of callsTo(model, file, (signature) => mayConstruct(model, signature))) {
          const refusal =
            ts.isCallExpression(call) &&
            !judgeCall(analysis, call) &&
            judgeThrow(analysis, call, candidatesOf(model, call));
          if (refusal) report(call, refusal.name ? "throws" : "throwsForPart", refusal);
        }
        for (const assertion of nodesOf(file, ts.isNonNullExpression)) {
          const refusal = judgeAbsence(analysis, assertion);
          if (refusal) report(assertion, refusal.name ? "absent" : "absentForPart", refusal);
        }
      },
    };
  },
});
