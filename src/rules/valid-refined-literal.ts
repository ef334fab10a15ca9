import ts from "typescript";
import { brandsOf } from "../brands/brand.js";
import { mayHave } from "../brands/census/census.js";
import { isInCompanion } from "../brands/companions/ownership.js";
import { callsTo, candidatesOf } from "../compiler/calls/calls.js";
import { typeOf, type Model } from "../compiler/model.js";
import { callsNamed } from "../compiler/syntax/nodes-by-name.js";
import { nodesOf } from "../compiler/syntax/nodes.js";
import { mayConstruct } from "../evaluate/constructors/candidates.js";
import { judgeCompanionCast } from "../evaluate/constructors/companion-casts.js";
import { neverRuns } from "../evaluate/constructors/conditions.js";
import { VISITS_ALL } from "../evaluate/constructors/constant-lists.js";
import { mayNameConstant } from "../evaluate/constructors/constant-syntax.js";
import { refusedDefaultsIn } from "../evaluate/constructors/defaults.js";
import { expectsThrow } from "../evaluate/constructors/expected-throw.js";
import { judgeAssertion, judgeUnwrapping } from "../evaluate/constructors/hidden-failures.js";
import { judgeThrow, judgeVisitor, type Refusal } from "../evaluate/constructors/judge.js";
import { judgeArgumentType } from "../evaluate/constructors/wrong-types.js";
import { evaluatorFor } from "../evaluate/interpreter/index.js";
import { judgeCall, judgeCallback, judgeCast, type Judgement } from "../evaluate/proofs/judge.js";
import type { Finding, Rule } from "./rule.js";

const messages = {
  invalid: "{{value}} is not a valid {{name}}: {{problem}}. Use a value that passes.",
  neverValid: "This can never be a valid {{name}}: it is {{value}}, but {{problem}}. Use a value that can pass.",
  throws: "{{value}} is not a valid {{name}}: `{{callee}}` throws {{result}}. Pass a value that it accepts.",
  throwsForPart: "`{{callee}}` refuses {{value}}: it throws {{result}}. Pass a value that it accepts.",
  absent:
    "{{value}} is not a valid {{name}}: `{{callee}}` gives {{result}}, which the `!` hides. Pass a value that it accepts, or handle the absence.",
  absentForPart:
    "`{{callee}}` refuses {{value}}: it gives {{result}}, which the `!` hides. Pass a value that it accepts, or handle the absence.",
  castAway:
    "{{value}} is not a valid {{name}}: `{{callee}}` gives {{result}}, which the cast hides. Pass a value that it accepts, or handle the failure.",
  unwrapped:
    "`{{callee}}` refuses {{value}}, so `{{unwrapper}}` throws {{result}}. Pass a value that it accepts, or handle the failure.",
  refusedDefault:
    "{{value}} is given to `{{callee}}`, but the schema itself refuses it: {{result}}. Use a value that passes.",
  wrongType: "This is {{value}}, but `{{callee}}` takes only {{result}}, so it throws. Convert the value first.",
};

type MessageId = keyof typeof messages;

function findingsFor(
  model: Model,
  site: ts.Node,
  messageId: MessageId,
  fault: Refusal | Judgement | { node: ts.Node; name: string; value: string; problem: string },
): Finding<MessageId>[] {
  if (expectsThrow(site, model.checker) || neverRuns(fault.node, evaluatorFor(model.program, model.settings)))
    return [];
  const node = fault.node.getSourceFile() === site.getSourceFile() ? fault.node : site;
  return [{ node, messageId, data: { ...fault } }];
}

function judged(model: Model, site: ts.Node, judgement: Judgement | undefined): Finding<MessageId>[] {
  if (judgement?.verdict !== "invalid" || model.settings.ignore.includes(judgement.name)) return [];
  // The problem of a whole value starts with "must", and that of a member with its path.
  const problem = judgement.problem.startsWith("must") ? `it ${judgement.problem}` : judgement.problem;
  return findingsFor(model, site, judgement.constant ? "invalid" : "neverValid", { ...judgement, problem });
}

function checkCast(model: Model, cast: ts.AssertionExpression): Finding<MessageId>[] {
  const judgement = judgeCast(model, cast);
  if (judgement?.verdict !== "invalid") return [];
  // Elsewhere the cast itself is the fault, and `no-brand-cast` reports it.
  const isOwn = brandsOf(model, typeOf(model, cast)).every((brand) => isInCompanion(model, cast, brand));
  return isOwn ? judged(model, cast, judgement) : [];
}

function checkRuntimeCall(model: Model, call: ts.CallExpression): Finding<MessageId>[] {
  const judgement = judgeCall(model, call);
  if (judgement) return judged(model, call, judgement);
  return call.arguments.flatMap((argument) =>
    mayNameConstant(model, argument) ? judged(model, call, judgeCallback(model, argument)) : [],
  );
}

function checkCall(model: Model, call: ts.CallExpression): Finding<MessageId>[] {
  const refusal = judgeThrow(model, call, candidatesOf(model, call));
  if (refusal) return findingsFor(model, call, refusal.name ? "throws" : "throwsForPart", refusal);
  const mismatch = judgeArgumentType(model, call);
  return mismatch ? findingsFor(model, call, "wrongType", mismatch) : [];
}

function checkAssertion(model: Model, assertion: ts.NonNullExpression | ts.AssertionExpression): Finding<MessageId>[] {
  const refusal = judgeAssertion(model, assertion);
  if (ts.isNonNullExpression(assertion)) {
    return refusal ? findingsFor(model, assertion, refusal.name ? "absent" : "absentForPart", refusal) : [];
  }
  if (refusal) return findingsFor(model, assertion, "castAway", refusal);
  const invalid = judgeCast(model, assertion) ? undefined : judgeCompanionCast(model, assertion);
  return invalid
    ? findingsFor(model, assertion, "invalid", { ...invalid, node: assertion.expression, problem: invalid.reason })
    : [];
}

const rule: Rule<object, MessageId> = {
  name: "valid-refined-literal",
  type: "problem",
  description: "Disallow giving a brand's constructor a value that is known to fail",
  messages,
  *check({ model, file }) {
    if (!mayHave(model, "brands") && !mayHave(model, "runtime")) return;
    if (mayHave(model, "runtime")) {
      for (const call of nodesOf(file, ts.isCallExpression)) yield* checkRuntimeCall(model, call);
      for (const cast of nodesOf(file, ts.isAssertionExpression)) yield* checkCast(model, cast);
    }
    const refused = new Set<ts.Node>();
    for (const call of callsTo(model, file, (signature) => mayConstruct(model, signature))) {
      const findings = ts.isCallExpression(call) && !judgeCall(model, call) ? checkCall(model, call) : [];
      if (findings.length > 0) refused.add(call);
      yield* findings;
    }
    for (const call of nodesOf(file, ts.isCallExpression)) {
      const refusal = refused.has(call) ? undefined : judgeUnwrapping(model, call);
      if (refusal) yield* findingsFor(model, call, "unwrapped", refusal);
    }
    for (const call of callsNamed(file, VISITS_ALL)) {
      const refusal = call.arguments[0] && judgeVisitor(model, call.arguments[0]);
      if (refusal) yield* findingsFor(model, call, refusal.name ? "throws" : "throwsForPart", refusal);
    }
    for (const assertion of nodesOf(file, ts.isNonNullExpression)) yield* checkAssertion(model, assertion);
    for (const cast of nodesOf(file, ts.isAssertionExpression)) yield* checkAssertion(model, cast);
    for (const refusal of refusedDefaultsIn(model, file))
      yield* findingsFor(model, refusal.node, "refusedDefault", refusal);
  },
};

export default rule;
