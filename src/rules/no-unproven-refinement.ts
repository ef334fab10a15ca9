import { AST_NODE_TYPES, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { analysisOf } from "../brands/analysis.js";
import { mayHave } from "../brands/census.js";
import type { Model } from "../brands/model.js";
import { DIRECT_CALL } from "../brands/runtime-members.js";
import { outermost } from "../brands/syntax.js";
import { expectsThrow } from "../evaluate/constructors/expected-throw.js";
import { judgeCall, judgeCallback, type Judgement } from "../evaluate/proofs/judge.js";
import { relabelledBy } from "../flow/mixing/relabels.js";
import { createRule } from "./create-rule.js";

const WAY_OUT = "use `{{callee}}.from`, which gives undefined for a bad value, or `{{callee}}.parse`, which throws.";

const messages = {
  unproven: `This value is not known to be a valid {{name}}, which {{problem}}{{doubt}}. Guard it first, or ${WAY_OUT}`,
  unprovenCallback: `This callback's argument is not known to be a valid {{name}}, which {{problem}}{{doubt}}. Instead ${WAY_OUT}`,
  useParse: "Use `{{callee}}.parse`, which throws on a bad value.",
  useFrom: "Use `{{callee}}.from`, which gives undefined for a bad value.",
};

/** A `try` around a whole routine expects nothing of this call in particular. */
function isMeantToThrow(node: ts.Node, checker: ts.TypeChecker): boolean {
  const statement = ts.findAncestor(node, (one) => ts.isStatement(one) || ts.isFunctionLike(one));
  const block = statement?.parent;
  const isAlone = block && ts.isBlock(block) && block.statements.length === 1 && ts.isTryStatement(block.parent);
  const scope = isAlone ? node : ts.findAncestor(node, ts.isFunctionLike);
  return scope !== undefined && expectsThrow(scope, checker);
}

/** `Port(height)` and `heights.map(Port)` are faults of mixing, which another rule reports. */
function isRelabelling(model: Model, site: ts.Expression): boolean {
  const call = ts.isCallExpression(site) ? site : site.parent;
  return ts.isCallExpression(call) && relabelledBy(model, call) !== undefined;
}

/** Whether the code around a call is ready for `undefined`. */
function takesUndefined(call: ts.Expression, checker: ts.TypeChecker): boolean {
  const node = outermost(call);
  const { parent } = node;
  if (ts.isBinaryExpression(parent) && parent.left === node) {
    return parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
  }
  const wanted = checker.getContextualType(node);
  return wanted?.isUnion() === true && wanted.types.some(({ flags }) => flags & ts.TypeFlags.Undefined);
}

export default createRule({
  name: "no-unproven-refinement",
  meta: {
    type: "problem",
    docs: { description: "Require that a value given to a companion's direct call is known to pass its constraints" },
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context) {
    const analysis = analysisOf(context);
    const { checker } = analysis;
    if (!mayHave(analysis.model, "runtime")) return {};

    function report(site: TSESTree.Expression, companion: ts.Expression, judgement: Judgement | undefined): void {
      if (judgement?.verdict !== "unproven" || judgement.member !== DIRECT_CALL) return;
      const tsSite = analysis.tsNodeOf(site) as ts.Expression;
      if (isMeantToThrow(tsSite, checker) || isRelabelling(analysis.model, tsSite)) return;
      const { name, problem, examples } = judgement;
      const isCall = ts.isCallExpression(tsSite);
      const callee =
        ts.isEntityName(companion) || ts.isPropertyAccessExpression(companion) ? companion.getText() : name;
      const doubt =
        examples.length > 0 ? `: it may be ${new Intl.ListFormat("en", { type: "disjunction" }).format(examples)}` : "";

      // `Port?.(x)` needs its `?.` before the member.
      const optional = isCall ? tsSite.questionDotToken : undefined;
      const suggestion = (
        messageId: "useParse" | "useFrom",
        member: string,
      ): TSESLint.SuggestionReportDescriptor<keyof typeof messages> => ({
        messageId,
        data: { callee },
        fix: (fixer) => fixer.insertTextAfterRange([0, (optional ?? companion).end], optional ? member : `.${member}`),
      });
      context.report({
        node: site,
        messageId: isCall ? "unproven" : "unprovenCallback",
        data: { name, problem, doubt, callee },
        suggest: [
          suggestion("useParse", "parse"),
          ...(isCall && takesUndefined(tsSite, checker) ? [suggestion("useFrom", "from")] : []),
        ],
      });
    }

    function checkArguments(node: TSESTree.CallExpression | TSESTree.NewExpression): void {
      for (const argument of node.arguments) {
        if (argument.type !== AST_NODE_TYPES.Identifier && argument.type !== AST_NODE_TYPES.MemberExpression) continue;
        const callback = analysis.tsNodeOf(argument) as ts.Expression;
        report(argument, callback, judgeCallback(analysis, callback));
      }
    }

    return {
      CallExpression(node) {
        const call = analysis.tsNodeOf(node);
        report(node, call.expression, judgeCall(analysis, call));
        checkArguments(node);
      },
      NewExpression: checkArguments,
    };
  },
});
