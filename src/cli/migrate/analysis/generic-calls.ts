import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { isArrayOrTuple } from "../../../compiler/types.js";
import { isPromise, parameterType, Slot, typeArgumentsOf } from "./slot.js";

/** Works out, from the slot that a result goes to, what the type parameters in its declared type must be. */
function bind(declared: ts.Type, slot: Slot, parameters: readonly ts.Type[], bindings: Map<ts.Type, Slot>): void {
  const { checker } = slot.probe;
  if (slot.isOpen) return;
  const [aliasArgument] = declared.aliasTypeArguments ?? [];
  if (parameters.includes(declared)) {
    bindings.set(declared, slot);
  } else if (aliasArgument && /^(Awaited|Readonly|NonNullable)$/.test(declared.aliasSymbol?.name ?? "")) {
    bind(aliasArgument, slot, parameters, bindings);
  } else if (declared.isUnion()) {
    for (const member of declared.types) bind(member, slot, parameters, bindings);
  } else if (tsutils.isTypeReference(declared)) {
    const name = declared.getSymbol()?.name;
    const alike = slot.where((type) => type.getSymbol()?.name.replace(/^Readonly/, "") === name);
    typeArgumentsOf(checker, declared).forEach((argument, index) => {
      let inner = alike.typeArgument(index);
      if (isPromise(declared)) inner = slot.promised();
      else if (isArrayOrTuple(checker, declared)) inner = slot.element(index);
      bind(argument, inner, parameters, bindings);
    });
  } else if (declared.getProperties().length === 0) {
    // `{ [key: string]: T }`, as from `Object.fromEntries`.
    const values = declared.getStringIndexType();
    if (values && parameters.includes(values)) bind(values, slot.property(undefined), parameters, bindings);
  }
}

/**
 * The slots of an inferred generic call's arguments, given the slot of its result.
 * A type parameter that the result does not settle stands for its constraint.
 */
export function argumentSlots(call: ts.CallExpression | ts.NewExpression, result: Slot): [ts.Expression, Slot][] {
  const { probe } = result;
  const { checker } = probe;
  const declaration = call.typeArguments ? undefined : checker.getResolvedSignature(call)?.declaration;
  if (!declaration || ts.isJSDocSignature(declaration)) return [];
  const signature = checker.getSignatureFromDeclaration(declaration);
  if (!signature?.typeParameters) return [];

  const bindings = new Map<ts.Type, Slot>();
  bind(signature.getReturnType(), result, signature.typeParameters, bindings);
  return (call.arguments ?? [])
    .map((argument, index): [ts.Expression, Slot] => [
      argument,
      Slot.of(probe, parameterType(checker, signature, index), bindings),
    ])
    .filter(([argument]) => !ts.isSpreadElement(argument));
}
