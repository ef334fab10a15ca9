import ts from "typescript";
import { soleBrandOf } from "../../brands/brand.js";
import { mayHave } from "../../brands/census/census.js";
import { isIgnored } from "../../brands/companions/ownership.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { bare } from "../../compiler/syntax/nodes.js";
import { hasFlag, isAny, valueMembersOf } from "../../compiler/types.js";
import { DIRECT_CALL } from "../../libraries/runtime.js";
import { bigint, boolean, number } from "../../runtime/bases/primitives.js";
import { fromText } from "../../runtime/decoder.js";
import { listVisitedBy, valuesInLoop } from "../constructors/constant-lists.js";
import { memberOf, targetOfMember, targetOfText, targetOfTypeNode, type Target } from "../facts/companion.js";
import { describeValue } from "../interpreter/describe-value.js";
import { asList } from "./expressions/containers.js";
import { startSession } from "./expressions/evaluate.js";
import { operatorOf, shortCircuit } from "./expressions/operators.js";
import type { Session } from "./session.js";
import { valueOfType } from "./type-value.js";
import { truthy } from "./values/compare.js";
import { ANYTHING, constant, onlyConstant, unlisted, type Value } from "./values/value.js";
import { prove, refute, type Invalid, type Verdict } from "./verdict.js";

type Member = typeof DIRECT_CALL | "parse" | "assume" | "cast";

export type Judgement = Verdict & {
  /** The type that the value is to get. */
  readonly name: string;
  readonly member: Member;
  /** The argument, or the arm of it that fails. */
  readonly node: ts.Node;
};

/** A value that is handed to a companion. */
interface Candidate {
  readonly node: ts.Node;
  readonly read: (session: Session) => Value;
}

const candidateOf = (node: ts.Expression): Candidate => ({ node, read: (session) => session.valueOf(node) });

/** The reachable branches, each of which must pass. The default in `parse(x ?? "")` is meant to be rejected. */
function armsOf(session: Session, expression: ts.Expression, member: Member): ts.Expression[] {
  const node = bare(expression);
  if (ts.isConditionalExpression(node)) {
    const test = session.valueOf(node.condition);
    const reached = [node.whenTrue, node.whenFalse].filter((_, index) => truthy(test, index === 0).length > 0);
    return reached.flatMap((arm) => [...armsOf(session, arm, member), arm]);
  }
  const operator = ts.isBinaryExpression(node) && member !== "parse" ? operatorOf(node) : "";
  if (!ts.isBinaryExpression(node) || (operator !== "??" && operator !== "||")) return [];
  const isReached = shortCircuit(operator, session.valueOf(node.left))[1].length > 0;
  return isReached ? [...armsOf(session, node.right, member), node.right] : [];
}

/** The `text` of `parse(text ?? 80)` where it is present, and each value that a loop over a constant list gives. */
function partsOf(model: Model, expression: ts.Expression, member: Member): Candidate[] {
  const node = bare(expression);
  const operator = ts.isBinaryExpression(node) && member === "parse" ? operatorOf(node) : "";
  const items = valuesInLoop(model, expression).map((value) => ({ node: expression, read: () => [constant(value)] }));
  if (!ts.isBinaryExpression(node) || (operator !== "??" && operator !== "||")) return items;
  return [...items, { node: node.left, read: (session) => shortCircuit(operator, session.valueOf(node.left))[0] }];
}

function isExcused({ constant: isConstant, isMissing }: Invalid, member: Member, isArm: boolean): boolean {
  // A cast may stand for a placeholder or a partial mock.
  if (member === "cast") return isMissing || !isConstant;
  // `parse(found ? text : undefined)` rejects the missing value on purpose.
  return member === "parse" && isArm && isMissing;
}

function isExempt(model: Model, type: ts.Type): boolean {
  const brand = model.settings.ignore.length > 0 ? soleBrandOf(model, type) : undefined;
  return brand !== undefined && isIgnored(model, brand);
}

function judge(model: Model, { name, refinement, type }: Target, member: Member, whole: Candidate): Judgement {
  if (isExempt(model, type)) return { verdict: "undecided", name, member, node: whole.node };
  const exact = startSession(model, "counted");
  const arms = ts.isExpression(whole.node) ? armsOf(exact, whole.node, member).map(candidateOf) : [];
  const parts =
    ts.isExpression(whole.node) && !ts.isSpreadElement(whole.node) ? partsOf(model, whole.node, member) : [];
  for (const { node, read } of [...arms, whole, ...parts]) {
    const invalid = refute(model, read(exact), refinement);
    if (invalid && !isExcused(invalid, member, node !== whole.node)) return { ...invalid, name, member, node };
  }
  const { node, read } = whole;
  if (member !== DIRECT_CALL) return { verdict: "undecided", name, member, node };
  if (refinement.conditions.length === 0) return { verdict: "valid", name, member, node };
  const strictly = prove(model, read(exact), refinement);
  const verdict =
    strictly.verdict === "unproven" ? prove(model, read(startSession(model, "ignored")), refinement) : strictly;
  return { ...verdict, name, member, node };
}

function checkingMemberOf(model: Model, callee: ts.Expression): Member | undefined {
  const member = mayHave(model, "runtime") ? memberOf(model, callee) : undefined;
  return member === DIRECT_CALL || member === "parse" || member === "assume" ? member : undefined;
}

/** The compiler reports a name that it cannot resolve. */
function isUnresolved(model: Model, node: ts.Expression): boolean {
  const type = typeOf(model, node);
  return hasFlag(type, ts.TypeFlags.Any) && !isAny(type);
}

/** Judges the value that a constant text stands for. What the type does not settle is left to running the decoder. */
function judgeText(model: Model, callee: ts.Expression, node: ts.Expression): Judgement | undefined {
  const target = targetOfText(model, callee);
  const base =
    target && [number, bigint, boolean].find((one) => (one as { name?: string }).name === target.refinement.base);
  const text = base && onlyConstant(startSession(model, "counted").valueOf(node));
  if (!text || typeof text.value !== "string" || isExempt(model, target.type)) return undefined;
  const decoded = fromText<unknown>(base).safeParse(text.value);
  if (!decoded.success) {
    const problem = decoded.issues[0]!.message.replace(/, got .*/s, "");
    const invalid = { value: describeValue(text.value), constant: true, isMissing: false, problem };
    return { verdict: "invalid", ...invalid, name: target.name, member: "parse", node };
  }
  const judgement = judge(model, target, "parse", { node, read: () => [constant(decoded.value)] });
  return judgement.verdict === "invalid" ? judgement : undefined;
}

const judgementOfCall = perModel((model, call: ts.CallExpression): Judgement | undefined => {
  const [argument] = call.arguments;
  const member = argument && checkingMemberOf(model, call.expression);
  const target = member && targetOfMember(model, call.expression);
  if (!target)
    return argument && !ts.isSpreadElement(argument) ? judgeText(model, call.expression, argument) : undefined;
  if (isUnresolved(model, argument)) return { verdict: "undecided", name: target.name, member, node: argument };
  if (!ts.isSpreadElement(argument)) return judge(model, target, member, candidateOf(argument));
  const read = (session: Session): Value => {
    const list = asList(session.valueOf(argument.expression));
    return list && list.length.lo > 0 ? list.item(0) : ANYTHING;
  };
  return judge(model, target, member, { node: argument, read });
});

/** Judges `Port(x)`, `Port.parse(x)` and `Port.assume(x)`. Undefined for any other call. */
export function judgeCall(model: Model, call: ts.CallExpression): Judgement | undefined {
  return call.arguments.length > 0 && mayHave(model, "runtime") ? judgementOfCall(model, call) : undefined;
}

/** Judges a constant that is cast to a type with constraints. Undefined for any other type. */
export function judgeCast(model: Model, cast: ts.AssertionExpression): Judgement | undefined {
  const target =
    mayHave(model, "runtime") && !ts.isConstTypeReference(cast.type) ? targetOfTypeNode(model, cast.type) : undefined;
  return target && judge(model, target, "cast", candidateOf(cast.expression));
}

/** The first parameter of the expected callback type, unless what is expected is the companion itself. */
function parameterWanted(model: Model, node: ts.Expression): ts.Type | undefined {
  const { checker } = model;
  const wanted = checker.getContextualType(node);
  const functions = wanted ? valueMembersOf(wanted).filter((type) => type.getCallSignatures().length > 0) : [];
  const [only] = functions;
  if (!only || functions.length > 1 || checker.getPropertiesOfType(only).length > 0) return undefined;
  const [parameter] = only.getCallSignatures()[0]?.parameters ?? [];
  const declaration = parameter?.valueDeclaration;
  if (!parameter || (declaration && ts.isParameter(declaration) && declaration.dotDotDotToken)) return undefined;
  return checker.getTypeOfSymbol(parameter);
}

const judgementOfCallback = perModel((model, node: ts.Expression): Judgement | undefined => {
  const member = checkingMemberOf(model, node);
  const parameter = member && parameterWanted(model, node);
  const target = parameter && targetOfMember(model, node);
  if (!target) return undefined;
  const array = listVisitedBy(node);
  const read = (session: Session): Value => {
    const value = array ? session.valueOf(array) : [];
    const items = asList(value)?.item() ?? unlisted(valueOfType(model, parameter));
    const isWrittenOut = value.length === 1 && value[0]?.kind === "constant";
    return isWrittenOut ? items.map((item) => (item.kind === "constant" ? constant(item.value, true) : item)) : items;
  };
  return judge(model, target, member, { node, read });
});

/** Judges what a companion is given when it is passed as a callback, as in `ports.map(Port)`. */
export function judgeCallback(model: Model, node: ts.Expression): Judgement | undefined {
  return mayHave(model, "runtime") ? judgementOfCallback(model, node) : undefined;
}
