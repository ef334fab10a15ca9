import ts from "typescript";
import { hasOpenPlace } from "../../brands/places/holds-brand.js";
import {
  argumentsOf,
  callsTo,
  candidatesOf,
  isSuperCall,
  parametersOf,
  parameterTypeAt,
  signatureOf,
  type Call,
} from "../../compiler/calls/calls.js";
import { perNode, typeOf, type Model } from "../../compiler/model.js";
import { contains, declaredNameOf, isFunctionLiteral, isJavaScript, lastNameOf } from "../../compiler/syntax/nodes.js";
import { isAny } from "../../compiler/types.js";
import { elementTypesOf, heldPlacesOf } from "../gains/source-places.js";
import type { Interest, Slot } from "./slot.js";

/** For each parameter, the function's own type parameters that its type names. */
const typeParametersNamedBy = perNode((declaration: ts.SignatureDeclaration): string[][] => {
  const owner = ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  const names = owner.typeParameters?.map(({ name }) => name.text) ?? [];
  const isNaming = (type: ts.Node, name: string): boolean =>
    contains(type, (node) => ts.isTypeReferenceNode(node) && lastNameOf(node.typeName) === name);
  return declaration.parameters
    .filter((parameter) => declaredNameOf(parameter) !== "this")
    .map(({ type }) => names.filter((name) => type && isNaming(type, name)));
});

/** Undefined if the signature has no TypeScript declaration. */
function namedAt({ declaration }: ts.Signature): string[][] | undefined {
  return declaration && !ts.isJSDocSignature(declaration) && !isJavaScript(declaration)
    ? typeParametersNamedBy(declaration)
    : undefined;
}

/** Whether an earlier argument can decide a parameter's type, as in `set<T>(cell: Cell<T>, to: T)`. */
function isDependent(signature: ts.Signature, position: number): boolean {
  const named = namedAt(signature) ?? [];
  const at = Math.min(position, named.length - 1);
  return named.slice(0, at).some((earlier) => earlier.some((name) => named[at]!.includes(name)));
}

function mayTake(model: Model, call: Call, signature: ts.Signature, position: number, interest: Interest): boolean {
  const type = parameterTypeAt(model, signature, position);
  if (type && interest.type(type)) return true;
  if (!interest.inferred || !signature.getTypeParameters() || (type && !hasOpenPlace(model, type))) return false;
  if (isSuperCall(call)) return true;
  if (call.typeArguments)
    return call.typeArguments.some((node) => interest.type(typeOf(model, node)) || ts.isLiteralTypeNode(node));
  // A callback's result takes part in the inference, so it always fits the inferred type.
  return isDependent(signature, position) && !isFunctionLiteral(argumentsOf(call)[position]!);
}

/** The parameters that a spread, or the list given to `apply`, fills from a position on. */
export function spreadSlots(
  model: Model,
  call: Call,
  signature: ts.Signature,
  spread: ts.Expression,
  position: number,
): Slot[] {
  const type = typeOf(model, ts.isSpreadElement(spread) ? spread.expression : spread);
  const isTuple = model.checker.isTupleType(type);
  const held = isTuple ? heldPlacesOf(model, type).map((place) => [place.type]) : [elementTypesOf(model, type)];
  const count = isTuple ? held.length : Math.max(1, signature.getParameters().length - position);
  return [...Array(count).keys()].flatMap((offset) => {
    const slotType = parameterTypeAt(model, signature, position + offset);
    return slotType ? { value: spread, type: slotType, sources: held[offset] ?? held[0], call } : [];
  });
}

/** Resolving a generic or overloaded call checks all its arguments, so it waits until `type` is read. */
function unresolvedSlot(model: Model, call: Call, position: number): Slot {
  const value = argumentsOf(call)[position]!;
  const candidates = candidatesOf(model, call);
  const declared = candidates.flatMap((signature) => parameterTypeAt(model, signature, position) ?? []);
  const isDecidedEarlier =
    candidates.some((one) => isDependent(one, position)) && declared.some((type) => hasOpenPlace(model, type));
  return {
    value,
    call,
    declared: isSuperCall(call) || isDecidedEarlier ? undefined : declared,
    get type() {
      const signature = signatureOf(model, call);
      const resolved = signature && parameterTypeAt(model, signature, position);
      // An `any` argument makes `T` any too, which loses the brand in `T extends UserId`.
      const isLost = resolved !== undefined && isAny(resolved) && candidates.length === 1;
      return (isLost ? declared[0] : resolved) ?? model.checker.getAnyType();
    },
  };
}

function resolvedSlots(model: Model, call: Call, isWanted: (value: ts.Expression, index: number) => boolean): Slot[] {
  const signature = signatureOf(model, call);
  if (!signature) return [];
  let position = 0;
  return argumentsOf(call).flatMap((value, index) => {
    if (ts.isSpreadElement(value)) {
      const slots = spreadSlots(model, call, signature, value, position);
      position += slots.length;
      return isWanted(value, index) ? slots : [];
    }
    const type = parameterTypeAt(model, signature, position++);
    return type && isWanted(value, index) ? { value, type, call } : [];
  });
}

function argumentSlots(model: Model, call: Call, interest: Interest): Slot[] {
  const values = argumentsOf(call);
  const candidates = candidatesOf(model, call);
  const isWanted = (value: ts.Expression, position: number): boolean =>
    !(position === 0 && ts.isTaggedTemplateExpression(call)) && (interest.value?.(value) ?? true);
  if (values.some(ts.isSpreadElement)) return resolvedSlots(model, call, isWanted);
  const taken = [...values.keys()].filter(
    (position) =>
      candidates.some((one) => mayTake(model, call, one, position, interest)) && isWanted(values[position]!, position),
  );
  if (taken.length === 0) return [];
  return interest.inferred && !call.typeArguments
    ? taken.map((position) => unresolvedSlot(model, call, position))
    : resolvedSlots(model, call, isWanted);
}

export function argumentSlotsIn(model: Model, file: ts.SourceFile, interest: Interest): Slot[] {
  const mayTakeAny = (signature: ts.Signature): boolean => {
    const { positional, rest } = parametersOf(model, signature);
    if (positional.length === 0 && !rest) return false;
    const isOpen = interest.inferred && signature.getTypeParameters() !== undefined;
    return isOpen || positional.some((type) => interest.type(type)) || (rest !== undefined && interest.type(rest));
  };
  return callsTo(model, file, mayTakeAny).flatMap((call) => argumentSlots(model, call, interest));
}
