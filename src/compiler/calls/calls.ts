import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { groupBy, groupsWhere } from "../groups.js";
import { perModel, typeOf, type Model } from "../model.js";
import { shortcuts } from "../shortcuts.js";
import { contains, nodesOf } from "../syntax/nodes.js";
import {
  constraintOf,
  hasFlag,
  isGeneric,
  isShapedByArguments,
  propertyTypeOf,
  symbolAt,
  uninstantiated,
  valueMembersOf,
} from "../types.js";
import { declaredTypeOf } from "./declared-types.js";

export type Call = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node);
}

export function calleeOf(call: Call): ts.Expression {
  return ts.isTaggedTemplateExpression(call) ? call.tag : call.expression;
}

/** A `super(…)` call takes its type arguments from the class's `extends` clause. */
export function isSuperCall(call: Call): boolean {
  return calleeOf(call).kind === ts.SyntaxKind.SuperKeyword;
}

function isConstruction(call: Call): boolean {
  return ts.isNewExpression(call) || isSuperCall(call);
}

/** The arguments by position. A tagged template passes its strings first. */
export function argumentsOf(call: Call): readonly ts.Expression[] {
  if (!ts.isTaggedTemplateExpression(call)) return call.arguments ?? [];
  const { template } = call;
  return [
    template,
    ...(ts.isTemplateExpression(template) ? template.templateSpans.map((span) => span.expression) : []),
  ];
}

const signaturesOfKind = (kind: ts.SignatureKind): ((model: Model, type: ts.Type) => ts.Signature[]) =>
  perModel((model, type: ts.Type) =>
    valueMembersOf(constraintOf(model, type)).flatMap((member) => {
      const declared = uninstantiated(member);
      const signatures = model.checker.getSignaturesOfType(declared, kind);
      return declared === member || signatures.length === 0
        ? signatures
        : model.checker.getSignaturesOfType(member, kind);
    }),
  );

export const callSignaturesOf = signaturesOfKind(ts.SignatureKind.Call);
export const constructSignaturesOf = signaturesOfKind(ts.SignatureKind.Construct);

/** Whether a signature is the same in every instance of the generic type that declares it, and gives nothing back. */
const isSelfContained = perModel((model, signature: ts.Signature): boolean => {
  const declaration = signature.declaration as ts.SignatureDeclaration | undefined;
  const isOuter = (node: ts.Node): boolean => {
    const named = ts.isTypeReferenceNode(node) ? symbolAt(model, node.typeName)?.declarations?.[0] : undefined;
    return (
      ts.isThisTypeNode(node) ||
      (named !== undefined && ts.isTypeParameterDeclaration(named) && named.parent !== declaration)
    );
  };
  if (!declaration || !hasFlag(signature.getReturnType(), ts.TypeFlags.Void)) return false;
  const inputs = [...(declaration.typeParameters ?? []), ...declaration.parameters];
  return declaration.parameters.every(({ type }) => type) && !inputs.some((input) => contains(input, isOuter));
});

/** The types that `make(x).a.b` has as `make` declares it, one for each overload, before anything is inferred from `x`. */
function uninferredTypesOf(model: Model, node: ts.Expression): ts.Type[] {
  if (ts.isCallExpression(node) && ts.isIdentifier(node.expression)) {
    return candidatesOf(model, node).map((signature) => signature.getReturnType());
  }
  if (!ts.isPropertyAccessExpression(node)) return [];
  const holders = uninferredTypesOf(model, node.expression);
  if (holders.some((holder) => holder.isUnion() || isGeneric(holder) || hasFlag(holder, ts.TypeFlags.Any))) return [];
  // An overload whose result lacks the member is not the one in use, unless the result has members that are not written out.
  const members = holders.map((holder) => propertyTypeOf(model, holder, node.name.text));
  const isOpen = holders.some(
    (holder, index) => !members[index] && (isShapedByArguments(holder) || holder.getStringIndexType()),
  );
  return isOpen ? [] : members.filter((member) => member !== undefined);
}

/** Tests are full of `expect(value).toBe(other)`, where `toBe` can be known without checking `value`. */
function uninferredCandidatesOf(model: Model, callee: ts.Expression): ts.Signature[] | undefined {
  const [type, ...others] = ts.isPropertyAccessExpression(callee) ? uninferredTypesOf(model, callee) : [];
  const isSettled = type && !isGeneric(type) && others.every((other) => other === type);
  const signatures = isSettled ? callSignaturesOf(model, type) : [];
  return signatures.length > 0 && signatures.every((one) => isSelfContained(model, one)) ? signatures : undefined;
}

const NONE: ts.Signature[] = [];

/** The signatures that a call may resolve to. Far cheaper than resolving the call, which checks every argument. */
export const candidatesOf: (model: Model, call: Call) => ts.Signature[] = perModel(
  (model, call: Call): ts.Signature[] => {
    const callee = calleeOf(call);
    if (callee.kind === ts.SyntaxKind.ImportKeyword) return NONE;
    // A statement such as `a.b();` passes no value and keeps no result.
    const isBare = argumentsOf(call).length === 0 && !call.typeArguments;
    if (shortcuts.bareCalls && isBare && ts.isExpressionStatement(call.parent)) return NONE;
    const uninferred =
      shortcuts.uninferredCallees && ts.isCallExpression(call) ? uninferredCandidatesOf(model, callee) : undefined;
    if (uninferred) return uninferred;

    const signaturesOf = isConstruction(call) ? constructSignaturesOf : callSignaturesOf;
    const type = shortcuts.declaredCallees ? declaredTypeOf(model, callee) : undefined;
    const signatures = type && !type.isUnion() ? signaturesOf(model, type) : NONE;
    return signatures.length > 0 ? signatures : signaturesOf(model, typeOf(model, callee));
  },
);

const callsByCandidates = perModel((model, file: ts.SourceFile) =>
  groupBy(nodesOf(file, isCall), (call) => candidatesOf(model, call)),
);

/** The calls that may use a signature that passes a test, which is asked once for all the calls of a function. */
export function callsTo(model: Model, file: ts.SourceFile, test: (signature: ts.Signature) => boolean): Call[] {
  return groupsWhere(callsByCandidates(model, file), (candidates) => candidates.some(test));
}

export function signatureOf(model: Model, call: Call): ts.Signature | undefined {
  const candidates = candidatesOf(model, call);
  const isSettled = candidates.length <= 1 && !candidates[0]?.getTypeParameters();
  return isSettled ? candidates[0] : model.checker.getResolvedSignature(call);
}

interface Parameters {
  positional: ts.Type[];
  rest: ts.Type | undefined;
}

export const parametersOf = perModel((model, signature: ts.Signature): Parameters => {
  const symbols = signature.getParameters();
  const positional = symbols.map((symbol) => model.checker.getTypeOfSymbol(symbol));
  const last = symbols.at(-1)?.valueDeclaration;
  if (!last || !ts.isParameter(last) || !last.dotDotDotToken) return { positional, rest: undefined };
  const list = positional.pop()!;
  if (tsutils.isTypeFlagSet(list, ts.TypeFlags.Any)) return { positional, rest: list };
  const constraint = constraintOf(model, list);
  if (!tsutils.isTupleTypeReference(constraint)) {
    return { positional, rest: constraint.isUnion() ? undefined : constraint.getNumberIndexType() };
  }
  const { fixedLength, elementFlags } = constraint.target;
  const elements = model.checker.getTypeArguments(constraint).slice(0, elementFlags.length);
  return { positional: [...positional, ...elements.slice(0, fixedLength)], rest: elements[fixedLength] };
});

export function parameterTypeAt(model: Model, signature: ts.Signature, position: number): ts.Type | undefined {
  const { positional, rest } = parametersOf(model, signature);
  return positional[position] ?? rest;
}
