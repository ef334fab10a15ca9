import ts from "typescript";
import { mayHave } from "../../brands/census/census.js";
import { callSignaturesOf, callsTo, candidatesOf } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare, declaredNameOf, isAccess, lastNameOf, nodesOf, outermost, walk } from "../../compiler/syntax/nodes.js";
import { unknownTypeOf } from "../../compiler/types.js";
import { ASSUME, runtimeMemberOf } from "../../libraries/runtime.js";
import { foreignAmong } from "../gains/foreign.js";
import { typeGains } from "../gains/type-gains.js";
import { calleeNames } from "./callees.js";
import type { Forgery } from "./forgery.js";

function isAssume(signature: ts.Signature): boolean {
  return runtimeMemberOf(signature) === ASSUME;
}

function assumption(model: Model, node: ts.Node, source: ts.Type, result: ts.Type, names: string[]): Forgery[] {
  const [gain] = foreignAmong(model, node, typeGains(model, source, result, "claim"));
  return gain ? [{ kind: "hatch", node, gain, names }] : [];
}

function called(model: Model, call: ts.CallExpression): Forgery[] {
  const signature = candidatesOf(model, call).find(isAssume);
  if (!signature) return [];
  const [value] = call.arguments;
  const source = value ? typeOf(model, value) : unknownTypeOf(model.checker);
  return assumption(model, call, source, typeOf(model, call), calleeNames(call.expression, signature));
}

function spellsAssume(node: ts.Node): boolean {
  const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
  return (ts.isStringLiteralLike(name) ? name.text : lastNameOf(name)) === ASSUME;
}

/** The expressions that may be an `assume`: members of that name, and the variables that took one. */
function mentionsIn(file: ts.SourceFile): ts.Expression[] {
  const holders = [
    ...nodesOf(file, ts.isBindingElement).filter((node) => spellsAssume(node.propertyName ?? node.name)),
    ...nodesOf(file, ts.isVariableDeclaration).filter(({ initializer }) => initializer && spellsAssume(initializer)),
  ];
  const names = new Set([ASSUME, ...holders.map(declaredNameOf)]);
  const mentions: ts.Expression[] = nodesOf(file, isAccess).filter(spellsAssume);
  walk(file, (node) => {
    if (ts.isIdentifier(node) && names.has(node.text)) {
      const { name, propertyName } = node.parent as ts.BindingElement;
      if (ts.isShorthandPropertyAssignment(node.parent) || (node !== name && node !== propertyName))
        mentions.push(node);
    }
    return !ts.isTypeNode(node);
  });
  return mentions;
}

/**
 * Reports an `assume` that is passed on, since its receiver can brand anything. One that is called, or kept in a local
 * variable, is checked at the call.
 */
function passedOn(model: Model, node: ts.Expression): Forgery[] {
  const { parent } = outermost(node);
  const isCalled = ts.isCallExpression(parent) && bare(parent.expression) === node;
  const isKept = ts.isVariableDeclaration(parent) && !ts.isSourceFile(parent.parent.parent.parent);
  const signature = isCalled || isKept ? undefined : callSignaturesOf(model, typeOf(model, node)).find(isAssume);
  if (!signature) return [];
  const anything = unknownTypeOf(model.checker);
  return assumption(model, node, anything, signature.getReturnType(), calleeNames(node, signature));
}

/** Uses of the runtime's `assume`. */
export function assumesIn(model: Model, file: ts.SourceFile): Forgery[] {
  if (!mayHave(model, "runtime")) return [];
  return [
    ...callsTo(model, file, isAssume)
      .filter(ts.isCallExpression)
      .flatMap((call) => called(model, call)),
    ...(file.text.includes(ASSUME) ? mentionsIn(file).flatMap((node) => passedOn(model, node)) : []),
  ];
}
