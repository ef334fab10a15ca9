import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
import { isAbsence, isCast, uncast } from "../../compiler/syntax/nodes.js";
import { describeValue, shorten } from "../interpreter/describe-value.js";
import { evaluatorFor, type CallOutcome, type Evaluator, type Outcome } from "../interpreter/index.js";
import { alternativesOf } from "./alternatives.js";
import { isLibraryCall, mayConstruct, productOf, productOfType } from "./candidates.js";
import { listVisitedBy, loopFeeding, MAX_ITEMS } from "./constant-lists.js";
import { mayBeConstantCall, mayBeConstantValue, mayNameConstant } from "./constant-syntax.js";

const MAX_MESSAGE_LENGTH = 200;

/** A constructor that is sure to refuse its arguments. */
export interface Refusal {
  /** The argument at fault, or the call where there are several. */
  readonly node: ts.Node;
  /** The brand, where the result is one and does not just hold one. */
  readonly name: string | undefined;
  readonly value: string;
  readonly callee: string;
  /** What it throws, or what it gives in place of a value. */
  readonly result: string;
}

/** Tries each value that the arguments may have, until `describe` finds an outcome to be a refusal. */
export function findRefusal(
  call: ts.CallExpression,
  model: Model,
  evaluator: Evaluator,
  describe: (outcome: CallOutcome) => string | undefined,
): Omit<Refusal, "name"> | undefined {
  const choices = call.arguments.map((argument) => alternativesOf(argument, model, evaluator));
  const varying = choices.filter((alternatives) => alternatives.length > 1);
  // Two arguments may vary together, so that not every pair of their values occurs.
  if (varying.length > 1) return undefined;
  for (const chosen of varying[0] ?? choices.at(-1) ?? []) {
    const taken = choices.map((alternatives) => (alternatives.includes(chosen) ? chosen : alternatives[0]!));
    const outcome = evaluator.outcomeOfCall(
      call,
      taken.map(({ operand }) => operand),
    );
    const result = describe(outcome);
    // What follows the value in a library's call is its options.
    const inputs = outcome.inputs.slice(0, isLibraryCall(model, call) ? 1 : undefined);
    const [first] = inputs;
    if (result === undefined || !first) continue;
    const isSingle = inputs.length === 1;
    return {
      node: isSingle ? taken[first.index]!.node : varying.length === 1 ? chosen.node : call,
      value: isSingle ? first.text : shorten(`(${inputs.map(({ text }) => text).join(", ")})`),
      callee: shorten(call.expression.getText()),
      result,
    };
  }
  return undefined;
}

export function describeThrow(outcome: Outcome): string | undefined {
  if (outcome.kind !== "threw") return undefined;
  if (outcome.message !== undefined) return `"${shorten(outcome.message, MAX_MESSAGE_LENGTH)}"`;
  return outcome.thrownBy ? `\`${shorten(outcome.thrownBy.getText(), MAX_MESSAGE_LENGTH)}\`` : "an error";
}

/** `null as unknown as Message` stands for some message, in code that is only type-checked. */
function isPlaceholder(argument: ts.Expression): boolean {
  return isCast(argument) && isAbsence(uncast(argument));
}

/** Judges a call to a hand-written constructor or to a schema library, given the signatures that it may use. */
export function judgeThrow(
  model: Model,
  call: ts.CallExpression,
  signatures: readonly ts.Signature[],
): Refusal | undefined {
  const isJudged =
    mayBeConstantCall(model, call, (argument) => loopFeeding(model, argument)) && !call.arguments.some(isPlaceholder);
  const product = isJudged ? productOf(model, call, signatures) : undefined;
  if (!product) return undefined;
  const refusal = findRefusal(call, model, evaluatorFor(model.program, model.settings), describeThrow);
  return refusal && { ...refusal, ...product };
}

/** Judges a constructor that is handed each item of a constant list, as in `codes.map(currency)`. */
export function judgeVisitor(model: Model, visitor: ts.Expression): Refusal | undefined {
  const list = listVisitedBy(visitor);
  if (!list || !mayNameConstant(model, visitor) || !mayBeConstantValue(model, list)) return undefined;
  const [signature] = typeOf(model, visitor).getCallSignatures();
  const product = signature && mayConstruct(model, signature) && productOfType(model, signature.getReturnType());
  if (!product) return undefined;
  const evaluator = evaluatorFor(model.program, model.settings);
  const items = evaluator.constantsOver(list, MAX_ITEMS);
  for (const [index, item] of items.entries()) {
    const result = describeThrow(evaluator.call(visitor, [item, index, items]));
    if (result)
      return { ...product, node: visitor, value: describeValue(item), callee: shorten(visitor.getText()), result };
  }
  return undefined;
}
