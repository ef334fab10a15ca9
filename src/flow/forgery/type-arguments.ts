import ts from "typescript";
import { brandOf } from "../../brands/brand.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import {
  argumentsOf,
  calleeOf,
  callSignaturesOf,
  callsTo,
  candidatesOf,
  parameterTypeAt,
  type Call,
} from "../../compiler/calls/calls.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import {
  armsOf,
  bySourceOrder,
  contains,
  hasBody,
  isAccess,
  isCast,
  isJavaScript,
  lastNameOf,
  nodesOf,
  outermost,
  returnedExpressionsOf,
} from "../../compiler/syntax/nodes.js";
import { wordsOf } from "../../compiler/syntax/words.js";
import { isTestFile } from "../../compiler/test-files.js";
import {
  isAny,
  primitiveKindOf,
  symbolAt,
  uninstantiated,
  unknownTypeOf,
  valueMembersOf,
} from "../../compiler/types.js";
import { libraryOf, NAMES } from "../../libraries/index.js";
import { runtimeMemberOf } from "../../libraries/runtime.js";
import { foreignAmong } from "../gains/foreign.js";
import { typesAlong } from "../gains/source-places.js";
import { typeGains, type Gain } from "../gains/type-gains.js";
import { valueGains } from "../gains/value-gains.js";
import { liesInUnreadMember } from "../no-gain/unread-members.js";
import { calleeNames, libraryFunctionOf } from "./callees.js";
import type { Forgery } from "./forgery.js";
import { involves, mentionsMark } from "./mentions.js";
import { spotsWithin, takesIn, type Spot } from "./spots.js";
import { callsOfName, readerCalledBy, readerNameOf, storeReadIn } from "./stores.js";

/** A body with no cast, no `any` and no call to get it from cannot make a value of a type that it does not know. */
function mayMakeAnything(model: Model, { declaration }: ts.Signature): boolean {
  if (!declaration || !hasBody(declaration)) return true;
  const returned = returnedExpressionsOf(declaration).flatMap(armsOf);
  const isMadeElsewhere = (node: ts.Node): boolean =>
    ts.isCallExpression(node) || (ts.isNewExpression(node) && Boolean(node.arguments?.length));
  return (
    returned.length > 0 &&
    (contains(declaration.body, (node) => isCast(node) || isMadeElsewhere(node)) ||
      returned.some((value) => isAny(typeOf(model, value))))
  );
}

function mentionsOwnType(declaration: ts.SignatureDeclaration, node: ts.Node | undefined): boolean {
  const names = declaration.typeParameters?.map(({ name }) => name.text) ?? [];
  return (
    node !== undefined &&
    contains(node, (inner) => ts.isTypeReferenceNode(inner) && names.includes(lastNameOf(inner.typeName) ?? ""))
  );
}

const spotsOf = perModel((model, signature: ts.Signature): Spot[] => {
  const own = signature.getTypeParameters();
  const declaration = signature.declaration as ts.SignatureDeclaration | undefined;
  if (!own || !declaration || runtimeMemberOf(signature) || libraryFunctionOf(model, signature)) return [];
  if (declaration.type && !mentionsOwnType(declaration, declaration.type)) return [];
  // `Promise.reject<T>` and `Array<T>(3)` hold no `T`, and the other built-ins get theirs from an argument.
  if (model.program.isSourceFileDefaultLibrary(declaration.getSourceFile())) return [];
  const spots = spotsWithin(model, signature.getReturnType(), own);
  return spots.length > 0 && mayMakeAnything(model, signature) ? spots : [];
});

/** The written type arguments that hold a brand. A function's, as in `useData<typeof load>()`, names where data comes from. */
function brandedTypeArgumentsOf(model: Model, node: ts.Node): ts.Type[] {
  const written = (node as ts.CallExpression).typeArguments?.map((type) => typeOf(model, type)) ?? [];
  return written.filter((type) => holdsBrand(model, type) && callSignaturesOf(model, type).length === 0);
}

function gainsAt(model: Model, node: ts.Node, spot: Spot, chosen: ts.Type): Gain[] {
  if (!spot.isComputed) return typeGains(model, spot.type, chosen, "claim");
  const written = brandedTypeArgumentsOf(model, node);
  const isState = (type: ts.Type): boolean =>
    !primitiveKindOf(type) &&
    !model.checker.isArrayType(type) &&
    takesIn(model, type, (part) => written.includes(part) || brandOf(model, part) !== undefined);
  const gains = typeGains(model, unknownTypeOf(model.checker), chosen, "claim").filter(({ marks }) =>
    marks.every((mark) => written.some((type) => mentionsMark(model, type, mark) === true)),
  );
  return gains.length > 0 && valueMembersOf(chosen).some(isState) ? [] : gains;
}

/** Whether a builder's method gives another builder, with a brand that the first had at the same place. */
function wasInReceiver(model: Model, node: ts.Node, result: ts.Type, { brand, path }: Gain): boolean {
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return false;
  const receiver = typeOf(model, node.expression.expression);
  const held = uninstantiated(receiver) === uninstantiated(result) ? typesAlong(model, receiver, path) : [];
  return held.length > 0 && held.every((type) => typeGains(model, type, brand.type, "claim").length === 0);
}

/** A method that is called on the result may hand out any of its members, as a query's `execute` does. */
function isUnread(model: Model, node: ts.Node, gain: Gain): boolean {
  if (!ts.isCallExpression(node) || !liesInUnreadMember(model, node, gain)) return false;
  return callSignaturesOf(model, model.checker.getNonNullableType(typeOf(model, outermost(node).parent))).length === 0;
}

function unsuppliedGain(
  model: Model,
  node: ts.Node,
  generic: ts.Signature,
  instance: ts.Signature,
  count: number,
  spots: Spot[],
): Gain | undefined {
  const declaration = generic.declaration as ts.SignatureDeclaration;
  const result = instance.getReturnType();
  const own = generic.getTypeParameters()!;
  const gains = spots.flatMap((spot) => {
    const found = typesAlong(model, result, spot.path)
      .flatMap((chosen) => gainsAt(model, node, spot, chosen))
      .filter((gain) => spot.isWhole || gain.path.length === 0);
    const isHeld =
      found.length > 0 && spot.holders.some((holder) => takesIn(model, holder, (part) => own.includes(part)));
    return isHeld ? [] : found.map((gain) => ({ ...gain, path: [...spot.path, ...gain.path] }));
  });
  if (gains.length === 0) return undefined;
  const written = generic
    .getParameters()
    .map(({ valueDeclaration }) => (valueDeclaration as ts.ParameterDeclaration | undefined)?.type);
  const suppliers = Array.from({ length: count }, (_, position) =>
    mentionsOwnType(declaration, written[Math.min(position, written.length - 1)])
      ? parameterTypeAt(model, instance, position)
      : undefined,
  ).filter((type) => type !== undefined);
  if (generic.thisParameter) return undefined;
  // In `orElse<B>(…): A | B`, the receiver has put its own `A` beside the caller's choice.
  const beside = spots
    .filter(({ isWhole, isComputed }) => isWhole && !isComputed)
    .flatMap(({ path }) => typesAlong(model, generic.getReturnType(), path))
    .flatMap(valueMembersOf)
    .filter((member) => involves(model, member, (part) => own.includes(part)) !== true);
  suppliers.push(...beside);
  const unsupplied = gains.filter(
    (gain) =>
      !gain.marks.every((mark) => suppliers.some((type) => mentionsMark(model, type, mark))) &&
      !wasInReceiver(model, node, result, gain) &&
      !isUnread(model, node, gain),
  );
  // A generic function in the companion is its constructor.
  return foreignAmong(model, declaration, foreignAmong(model, node, unsupplied))[0];
}

const WITHOUT_VALUE = /^(empty|never|none|err|error|fail|failure|throw|reject)$/;

/**
 * Whether the result holds a value at this spot. `list<Sku>()`, `ref<Sku>()` and `createList<Sku>(8)` start empty,
 * but a method without arguments may return its object's contents.
 */
function isFilled(model: Model, { path: [first], isComputed }: Spot, call: Call): boolean {
  const [callee, given] = [calleeOf(call), argumentsOf(call)];
  const isMaker = /^(empty|of|create|make|new|alloc(ate)?)(?![a-z])/.test(lastNameOf(callee) ?? "");
  if (isComputed || first?.kind === "output") {
    const givesNothing = wordsOf(lastNameOf(callee) ?? "").some((word) => WITHOUT_VALUE.test(word));
    return !givesNothing && !(isMaker && given.length === 0);
  }
  if (!first || first.kind === "awaited" || first.kind === "result") return true;
  if (given.length === 0) return first.kind === "element" && ts.isPropertyAccessExpression(callee) && !isMaker;
  const isCapacity = isMaker && given.length === 1 && primitiveKindOf(typeOf(model, given[0]!)) === "number";
  return !(isCapacity && first.kind === "element");
}

/** Whether a value of a written type must involve a type parameter. An alias may compute anything from it. */
function carries(model: Model, node: ts.TypeNode | undefined, name: string): boolean {
  if (!node) return false;
  const some = (nodes: readonly (ts.TypeNode | undefined)[]): boolean =>
    nodes.some((inner) => carries(model, inner, name));
  if (ts.isArrayTypeNode(node)) return some([node.elementType]);
  if (ts.isUnionTypeNode(node)) return some(node.types);
  if (ts.isFunctionTypeNode(node)) return some([node.type, ...node.parameters.map(({ type }) => type)]);
  if (ts.isTupleTypeNode(node)) return some(node.elements);
  if (ts.isParenthesizedTypeNode(node) || ts.isRestTypeNode(node) || ts.isNamedTupleMember(node))
    return some([node.type]);
  if (ts.isTypeOperatorNode(node)) return node.operator === ts.SyntaxKind.ReadonlyKeyword && some([node.type]);
  if (!ts.isTypeReferenceNode(node)) return false;
  if (!node.typeArguments) return lastNameOf(node.typeName) === name;
  return some(node.typeArguments) && !((symbolAt(model, node.typeName)?.flags ?? 0) & ts.SymbolFlags.TypeAlias);
}

/** How many arguments a call must pass so that each type parameter in the result is backed by a value. */
const argumentsThatFeed = perModel((model, signature: ts.Signature): number => {
  if (!shortcuts.suppliedTypeArguments) return Infinity;
  const {
    typeParameters = [],
    parameters = [],
    type,
  } = (signature.declaration ?? {}) as Partial<ts.SignatureDeclaration>;
  const inResult = typeParameters
    .map(({ name }) => name.text)
    .filter(
      (name) => !type || contains(type, (node) => ts.isTypeReferenceNode(node) && lastNameOf(node.typeName) === name),
    );
  const positions = inResult.map((name) => parameters.findIndex((parameter) => carries(model, parameter.type, name)));
  return Math.max(0, ...positions.map((position) => (position < 0 ? Infinity : position + 1)));
});

/** With no type argument written and no slot to infer one from, a call's brands come from its arguments. */
function mayHaveContext(call: ts.Expression): boolean {
  let node = outermost(call);
  while (ts.isAwaitExpression(node.parent)) node = outermost(node.parent);
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent.type !== undefined || isJavaScript(parent);
  return (
    !ts.isExpressionStatement(parent) && !ts.isIfStatement(parent) && !(isAccess(parent) && parent.expression === node)
  );
}

const hasBrandedDefault = perModel((model, { declaration }: ts.Signature): boolean => {
  const parameters = (declaration as ts.SignatureDeclaration | undefined)?.typeParameters ?? [];
  const given = parameters.filter((one) => one.default && one.default.getText() !== one.constraint?.getText());
  return given.some((one) => holdsBrand(model, typeOf(model, one.default!)));
});

function forged(node: ts.Node, callee: ts.Expression, generic: ts.Signature, gain: Gain | undefined): Forgery[] {
  return gain ? [{ kind: "typeArgument", node, gain, names: calleeNames(callee, generic) }] : [];
}

/** The brand that a call's result has from a type argument alone, and the signature that lets it. */
const choiceAt = perModel((model, call: Call): { generic: ts.Signature; gain: Gain } | undefined => {
  const [callee, count] = [calleeOf(call), argumentsOf(call).length];
  if (ts.isNewExpression(call) || (ts.isIdentifier(callee) && NAMES.componentInput.test(callee.text))) return undefined;
  const isChosenHere = !shortcuts.suppliedTypeArguments || call.typeArguments !== undefined || mayHaveContext(call);
  const spotsFor = (one: ts.Signature): Spot[] =>
    spotsOf(model, one).filter(({ isComputed }) => !isComputed || brandedTypeArgumentsOf(model, call).length > 0);
  const isSuspect = (one: ts.Signature): boolean =>
    one.getTypeParameters() !== undefined &&
    count < argumentsThatFeed(model, one) &&
    (isChosenHere || hasBrandedDefault(model, one)) &&
    spotsFor(one).length > 0;
  const suspects = candidatesOf(model, call).filter(isSuspect);
  const instance = suspects.length > 0 ? model.checker.getResolvedSignature(call) : undefined;
  const generic = instance && suspects.find(({ declaration }) => declaration === instance.declaration);
  if (!generic || libraryOf(generic.declaration)?.inputFunctions?.test(callee.getText())) return undefined;
  const spots = spotsFor(generic).filter((spot) => isFilled(model, spot, call));
  const gain = unsuppliedGain(model, call, generic, instance, count, spots);
  return gain && !passesOnBrand(model, call, gain) ? { generic, gain } : undefined;
});

/** Whether a helper such as `brand<T>(value)` is given what a cast could be given without gaining anything. */
function passesOnBrand(model: Model, call: Call, { brand, path }: Gain): boolean {
  const [value, other] = argumentsOf(call);
  return !!value && !other && path.length === 0 && valueGains(model, value, brand.type, { mode: "claim" }).length === 0;
}

/** The store's reader at which a call is reported instead. A call that asks for the bare brand is reported itself. */
function answeringReaderOf(model: Model, call: Call): ts.Node | undefined {
  const choice = choiceAt(model, call);
  const isBare = choice?.gain.path.every(({ kind }) => kind === "awaited");
  return choice && !isBare ? readerCalledBy(model, call, choice.generic) : undefined;
}

/** The readers of stores in a file that some caller asks for a brand. */
export function storeForgeriesIn(model: Model, file: ts.SourceFile): Forgery[] {
  return nodesOf(file, ts.isFunctionLike).flatMap((reader): Forgery[] => {
    const name = reader.typeParameters && readerNameOf(reader);
    const node = name && hasBody(reader) ? storeReadIn(model, reader) : undefined;
    if (!name || !node) return [];
    const [first] = callsOfName(model, name)
      .filter((call) => !isTestFile(model, call.getSourceFile()) && answeringReaderOf(model, call) === reader)
      .sort(bySourceOrder);
    return first ? [{ kind: "store", node, gain: choiceAt(model, first)!.gain, names: [name] }] : [];
  });
}

/** Calls, and functions passed on, whose result has a brand that came from a type argument alone. */
export function typeArgumentForgeriesIn(model: Model, file: ts.SourceFile): Forgery[] {
  const mayGoUnfed = (one: ts.Signature): boolean =>
    one.getTypeParameters() !== undefined && argumentsThatFeed(model, one) > 0;
  const calls = callsTo(model, file, mayGoUnfed).flatMap((call) => {
    const choice = answeringReaderOf(model, call) ? undefined : choiceAt(model, call);
    return choice ? forged(call, calleeOf(call), choice.generic, choice.gain) : [];
  });
  const passed = nodesOf(file, ts.isExpressionWithTypeArguments).flatMap((node) => {
    const [generic] = ts.isHeritageClause(node.parent) ? [] : callSignaturesOf(model, typeOf(model, node.expression));
    const [instance] = generic ? callSignaturesOf(model, typeOf(model, node)) : [];
    const spots = generic
      ? spotsOf(model, generic).filter(({ path }) => path.every(({ kind }) => kind === "awaited"))
      : [];
    return generic && instance
      ? forged(
          node,
          node.expression,
          generic,
          unsuppliedGain(model, node, generic, instance, generic.getParameters().length, spots),
        )
      : [];
  });
  return [...calls, ...passed];
}
