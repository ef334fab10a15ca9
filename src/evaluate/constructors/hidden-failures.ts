import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandsOf } from "../../brands/brand.js";
import { candidatesOf } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { hasBody, isAbsence, isAccess, isFunctionLiteral, lastNameOf } from "../../compiler/syntax/nodes.js";
import { unwrap } from "../../compiler/syntax/wrappers.js";
import { primitiveKindOf, propertiesOf, valueMembersOf } from "../../compiler/types.js";
import { LIBRARIES, SYNC_TWINS } from "../../libraries/index.js";
import { describeValue, shorten } from "../interpreter/describe-value.js";
import { evaluatorFor } from "../interpreter/index.js";
import { declarerOf, isBuiltInCall, mayRefuse, productOfType, settledTypeOf } from "./candidates.js";
import { mayBeConstantCall, mayHaveConstantArguments } from "./constant-syntax.js";
import { describeThrow, findRefusal, type Refusal } from "./judge.js";

// Constructors that return their failure, where the code goes on as if there could be none.

/** A `!` hides an absence. A cast to a primitive brand also hides an error, or any other object. */
function describeHidden(value: unknown, wantsPrimitive: boolean): string | undefined {
  if (value === null || value === undefined) return describeValue(value);
  if (!wantsPrimitive || (typeof value !== "object" && value !== false)) return undefined;
  return value instanceof Error ? "an error" : describeValue(value);
}

/** Judges the `!` of `Age.safe(0)!` and the cast of `ageOrError(0) as Age`, also after the value in a result. */
export function judgeAssertion(
  model: Model,
  assertion: ts.NonNullExpression | ts.AssertionExpression,
): Refusal | undefined {
  const operand = unwrap(assertion.expression);
  const call = isAccess(operand) ? unwrap(operand.expression) : operand;
  if (!ts.isCallExpression(call) || !mayBeConstantCall(model, call) || isBuiltInCall(model, call)) return undefined;
  const [asserted, isCast] = [typeOf(model, assertion), !ts.isNonNullExpression(assertion)];
  const members = tsutils.unionConstituents(asserted);
  if (isCast) {
    const given = tsutils.unionConstituents(typeOf(model, assertion.expression));
    const picksBrand = members.every((member) => given.includes(member) && brandsOf(model, member).length > 0);
    if (!picksBrand || given.length === members.length) return undefined;
  }
  const product = productOfType(model, asserted);
  if (!product) return undefined;

  const wantsPrimitive = isCast && members.every((member) => (primitiveKindOf(member) ?? "boolean") !== "boolean");
  const evaluator = evaluatorFor(model.program, model.settings);
  const refusal = findRefusal(call, model, evaluator, (outcome) => {
    if (outcome.kind !== "returned") return undefined;
    const result = operand === call ? outcome : evaluator.constantOf(operand);
    return result && describeHidden(result.value, wantsPrimitive);
  });
  return refusal && { ...refusal, ...product, node: assertion };
}

const UNWRAPPERS = LIBRARIES.flatMap(({ loading }) => loading?.unwrappers ?? []);
const isPipe = ({ expression }: ts.CallExpression): boolean => lastNameOf(expression) === "pipe";

/** The call whose result another one takes: `made().unwrap()`, `unwrap(made())`, or either with a `pipe`. */
function sourceOf(call: ts.CallExpression): ts.CallExpression | undefined {
  const callee = unwrap(call.expression);
  const receiver = isAccess(callee) ? unwrap(callee.expression) : undefined;
  const [first, ...rest] = [...(receiver && ts.isCallExpression(receiver) ? [receiver] : []), ...call.arguments].map(
    unwrap,
  );
  const isWording = (node: ts.Expression): boolean => ts.isStringLiteralLike(node) || isFunctionLiteral(node);
  if (!first || !ts.isCallExpression(first) || !(isPipe(call) || rest.every(isWording))) return undefined;
  return (isPipe(first) && sourceOf(first)) || first;
}

/** The function that takes the result, if it may throw. */
function unwrapperOf(model: Model, call: ts.CallExpression, source: ts.CallExpression): ts.Expression | undefined {
  const last = isPipe(call) ? call.arguments.at(-1) : call.expression;
  const callee = last && ts.isCallExpression(last) ? last.expression : last;
  const name = callee && lastNameOf(callee);
  if (!callee || name === undefined) return undefined;
  if (UNWRAPPERS.includes(SYNC_TWINS.get(name) ?? name) && declarerOf(model, callee)?.library) return callee;
  // A method that an interface of the project declares may be implemented by one that throws.
  const mayThrow = ({ declaration }: ts.Signature): boolean =>
    declaration !== undefined &&
    (hasBody(declaration) ? mayRefuse(declaration.body) : !declaration.getSourceFile().isDeclarationFile);
  const hasSource = ({ declaration }: ts.Signature): boolean =>
    declaration?.getSourceFile().isDeclarationFile === false;
  // A call with no arguments may have no candidates, so the type of its callee is asked for, but only on the project's own results.
  const isOwnMethod = call.arguments.length === 0 && candidatesOf(model, source).some(hasSource);
  const signatures = isOwnMethod ? typeOf(model, callee).getCallSignatures() : candidatesOf(model, call);
  return !isPipe(call) && signatures.some(mayThrow) ? callee : undefined;
}

/** Whether a type is a result with the other type as its value. */
function carries(model: Model, result: ts.Type, value: ts.Type): boolean {
  const { checker } = model;
  const partsOf = (type: ts.Type): readonly ts.Type[] => [
    type,
    ...(type.aliasTypeArguments ?? []),
    ...(tsutils.isTypeReference(type) ? checker.getTypeArguments(type) : []),
    ...(primitiveKindOf(type) ? [] : [...propertiesOf(model, type).values()]).flatMap((property) =>
      valueMembersOf(checker.getTypeOfSymbol(property)),
    ),
  ];
  return result !== value && [result, ...valueMembersOf(result)].some((type) => partsOf(type).includes(value));
}

/** Judges a call that takes the value out of a constructor's result, as in `tryAge(0).unwrap()`. */
export function judgeUnwrapping(model: Model, call: ts.CallExpression): (Refusal & { unwrapper: string }) | undefined {
  const source = sourceOf(call);
  if (!source || source.arguments.every(isAbsence)) return undefined;
  const unwrapper = unwrapperOf(model, call, source);
  if (!unwrapper || !mayBeConstantCall(model, source) || !mayHaveConstantArguments(model, source)) return undefined;
  const value = settledTypeOf(model, call);
  const product = productOfType(model, value);
  if (!product || isBuiltInCall(model, source) || !carries(model, typeOf(model, source), value)) return undefined;

  const evaluator = evaluatorFor(model.program, model.settings);
  const refusal = findRefusal(source, model, evaluator, (outcome) =>
    outcome.kind === "returned" ? describeThrow(evaluator.outcomeOfCall(call)) : undefined,
  );
  return refusal && { ...refusal, ...product, unwrapper: shorten(lastNameOf(unwrapper)!) };
}
