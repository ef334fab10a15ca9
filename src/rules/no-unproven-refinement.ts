import ts from "typescript";
import type { Model } from "../compiler/model.js";
import { isAccess, nodesOf, outermost, withoutParentheses } from "../compiler/syntax/nodes.js";
import { expectsThrow } from "../evaluate/constructors/expected-throw.js";
import { judgeCall, judgeCallback, type Judgement } from "../evaluate/proofs/judge.js";
import { insertion, type Suggestion } from "../fixes/edits.js";
import { relabelledBy } from "../flow/mixing/relabels.js";
import { DIRECT_CALL } from "../libraries/runtime.js";
import { hasWrongUnit } from "../flow/units/unit-mixes.js";
import type { Finding, Rule } from "./rule.js";

const WAY_OUT = "use `{{callee}}.from`, which gives undefined for a bad value, or `{{callee}}.parse`, which throws.";

const messages = {
  unproven: `This value is not known to be a valid {{name}}, which {{problem}}{{doubt}}. Guard it first, or ${WAY_OUT}`,
  unprovenCallback: `This callback's argument is not known to be a valid {{name}}, which {{problem}}{{doubt}}. Instead ${WAY_OUT}`,
  useParse: "Use `{{callee}}.parse`, which throws on a bad value.",
  useFrom: "Use `{{callee}}.from`, which gives undefined for a bad value.",
};

type MessageId = keyof typeof messages;

/** Whether the code expects this very call to throw. A `try` around several statements does not show that. */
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
  return ts.isCallExpression(call) && (relabelledBy(model, call) !== undefined || hasWrongUnit(model, call));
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

function findingsAt(
  model: Model,
  site: ts.Expression,
  companion: ts.Expression,
  judgement: Judgement | undefined,
): Finding<MessageId>[] {
  const { checker } = model;
  if (judgement?.verdict !== "unproven" || judgement.member !== DIRECT_CALL) return [];
  if (isMeantToThrow(site, checker) || isRelabelling(model, site)) return [];
  const { name, problem, examples } = judgement;
  const isCall = ts.isCallExpression(site);
  const callee = ts.isEntityName(companion) || ts.isPropertyAccessExpression(companion) ? companion.getText() : name;
  const doubt =
    examples.length > 0 ? `: it may be ${new Intl.ListFormat("en", { type: "disjunction" }).format(examples)}` : "";

  // `Port?.(x)` needs its `?.` before the member.
  const optional = isCall ? site.questionDotToken : undefined;
  const suggestion = (messageId: MessageId, member: string): Suggestion<MessageId> => ({
    messageId,
    data: { callee },
    edits: [insertion((optional ?? companion).end, optional ? member : `.${member}`)],
  });
  const suggestions = [suggestion("useParse", "parse")];
  if (isCall && takesUndefined(site, checker)) suggestions.push(suggestion("useFrom", "from"));
  return [
    {
      node: site,
      messageId: isCall ? "unproven" : "unprovenCallback",
      data: { name, problem, doubt, callee },
      suggestions,
    },
  ];
}

const rule: Rule<object, MessageId> = {
  name: "no-unproven-refinement",
  type: "problem",
  description: "Require that a value given to a newtype's direct call is known to pass its constraints",
  hasSuggestions: true,
  messages,
  needs: "runtime",
  *check({ model, file }) {
    for (const call of nodesOf(file, ts.isCallOrNewExpression)) {
      if (ts.isCallExpression(call)) yield* findingsAt(model, call, call.expression, judgeCall(model, call));
      for (const argument of (call.arguments ?? []).map(withoutParentheses)) {
        const isName = ts.isIdentifier(argument) || (isAccess(argument) && !ts.isOptionalChain(argument));
        if (isName) yield* findingsAt(model, argument, argument, judgeCallback(model, argument));
      }
    }
  },
};

export default rule;
