import ts from "typescript";
import { perNode, typeOf, type Model } from "../brands/model.js";
import {
  bare,
  contains,
  declaredNameOf,
  hasBody,
  hasModifier,
  isAccess,
  isAssignment,
  isCast,
  isFunctionLiteral,
  isJavaScript,
  lastNameOf,
  nodesOf,
} from "../brands/syntax.js";
import { outermost, returnedExpressionsOf, type FunctionWithBody } from "../brands/syntax.js";
import { isAny } from "../brands/types.js";
import {
  argumentsOf,
  calleeOf,
  callSignaturesOf,
  callsTo,
  candidatesOf,
  constructSignaturesOf,
  isConstruction,
  parametersOf,
} from "./calls.js";
import { parameterTypeAt, signatureOf, type Call } from "./calls.js";
import { elementTypesOf, heldPlacesOf } from "./source-places.js";

/** A value, and the type that it is given to. */
export interface Slot {
  readonly value: ts.Expression | ts.JsxSpreadAttribute;
  readonly type: ts.Type;
  /** What arrives, where that is not the expression's own value: the items of a spread, or the result of `+=`. */
  readonly sources?: readonly ts.Type[];
  readonly awaits?: boolean;
  readonly call?: Call;
  /** For an argument, the types that its parameter is declared with. A value that suits them all suits `type` too. */
  readonly declared?: readonly ts.Type[];
}

/** Which slots a caller cares for. It is asked before the checker's costly questions, so as to spare them. */
export interface Interest {
  type(type: ts.Type): boolean;
  value?(value: ts.Expression): boolean;
  /** Whether to include the slots that leave a value its own type: `satisfies`, and those inferred from arguments. */
  inferred: boolean;
}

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

/** Undefined where the signature has no declaration to tell. */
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

/** A parameter's type, where it is the same whichever overload and type arguments the call turns out to have. */
function writtenTypeAt(model: Model, call: Call, position: number): ts.Type | undefined {
  const constructs = isConstruction(call);
  const [first, ...others] = candidatesOf(model, call).map((signature) => {
    // A subclass may inherit its constructor under type parameters of other names.
    const isFixed = !signature.getTypeParameters() || (!constructs && namedAt(signature)?.[position]?.length === 0);
    return isFixed ? parameterTypeAt(model, signature, position) : undefined;
  });
  return others.every((type) => type === first) ? first : undefined;
}

function mayTake(model: Model, call: Call, signature: ts.Signature, position: number, interest: Interest): boolean {
  const type = parameterTypeAt(model, signature, position);
  if (type && interest.type(type)) return true;
  if (!interest.inferred || !signature.getTypeParameters()) return false;
  // The type arguments of `super(…)` stand in the `extends` clause.
  if (calleeOf(call).kind === ts.SyntaxKind.SuperKeyword) return true;
  if (call.typeArguments)
    return call.typeArguments.some((node) => interest.type(typeOf(model, node)) || ts.isLiteralTypeNode(node));
  // A callback's result takes part in the inference, so it fits whatever comes of it.
  return isDependent(signature, position) && !isFunctionLiteral(argumentsOf(call)[position]!);
}

function* spreadSlots(
  model: Model,
  call: Call,
  signature: ts.Signature,
  spread: ts.SpreadElement,
  position: number,
): Generator<Slot> {
  const type = typeOf(model, spread.expression);
  const isTuple = model.checker.isTupleType(type);
  const held = isTuple ? heldPlacesOf(model, type).map((place) => [place.type]) : [elementTypesOf(model, type)];
  const count = isTuple ? held.length : Math.max(1, signature.getParameters().length - position);
  for (let offset = 0; offset < count; offset++) {
    const slotType = parameterTypeAt(model, signature, position + offset);
    if (slotType) yield { value: spread, type: slotType, sources: held[offset] ?? held[0], call };
  }
}

/** Resolving a generic or overloaded call checks all its arguments, so it waits until `type` is read. */
function unresolvedSlot(model: Model, call: Call, position: number, isName: boolean): Slot {
  const candidates = candidatesOf(model, call);
  const declared = candidates.flatMap((signature) => parameterTypeAt(model, signature, position) ?? []);
  return {
    value: argumentsOf(call)[position]!,
    call,
    declared: isName && !candidates.some((signature) => isDependent(signature, position)) ? declared : undefined,
    get type() {
      const signature = signatureOf(model, call);
      const resolved = signature && parameterTypeAt(model, signature, position);
      // An `any` argument makes `T` any too, which loses the brand in `T extends UserId`.
      const isLost = resolved !== undefined && isAny(resolved) && candidates.length === 1;
      return (isLost ? declared[0] : resolved) ?? model.checker.getAnyType();
    },
  };
}

function* argumentSlots(model: Model, call: Call, interest: Interest): Generator<Slot> {
  const values = argumentsOf(call);
  const isWanted = (value: ts.Expression, position: number): boolean =>
    !(position === 0 && ts.isTaggedTemplateExpression(call)) && (interest.value?.(value) ?? true);
  const mayBeTaken = (value: ts.Expression, position: number): boolean =>
    isWanted(value, position) &&
    (ts.isSpreadElement(value) ||
      candidatesOf(model, call).some((one) => mayTake(model, call, one, position, interest)));
  const taken = values.flatMap((value, position) => (mayBeTaken(value, position) ? position : []));
  if (taken.length === 0) return;
  const written = values.some(ts.isSpreadElement)
    ? [undefined]
    : taken.map((position) => writtenTypeAt(model, call, position));
  if (written.every((type) => type !== undefined)) {
    yield* taken.map((position, index) => ({ value: values[position]!, type: written[index]!, call }));
    return;
  }
  // The type of anything but a name depends on the resolved call anyway.
  const isName = (position: number): boolean => ts.isIdentifier(values[position]!) || isAccess(values[position]!);
  if (interest.inferred && !call.typeArguments && !values.some(ts.isSpreadElement)) {
    yield* taken.map((position) => unresolvedSlot(model, call, position, isName(position) && !isConstruction(call)));
    return;
  }
  const signature = signatureOf(model, call);
  if (!signature) return;
  let position = 0;
  for (const [index, value] of values.entries()) {
    if (ts.isSpreadElement(value)) {
      const slots = [...spreadSlots(model, call, signature, value, position)];
      if (isWanted(value, index)) yield* slots;
      position += slots.length;
    } else {
      const type = parameterTypeAt(model, signature, position++);
      if (type && isWanted(value, index)) yield { value, type, call };
    }
  }
}

type Initialised = ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.BindingElement;

function isInitialised(node: ts.Node): node is Initialised {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isBindingElement(node)
  );
}

function initialiserTypeOf(model: Model, node: Initialised, value: ts.Expression): ts.Type | undefined {
  if (!ts.isBindingElement(node) && node.type) return typeOf(model, node.type);
  const isTypedElsewhere = ts.isBindingElement(node) || ts.isParameter(node) || isJavaScript(node);
  return isTypedElsewhere ? model.checker.getContextualType(value) : undefined;
}

const PLAIN_ASSIGNMENTS = new Set([
  ts.SyntaxKind.EqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.AmpersandAmpersandEqualsToken,
]);

function* assignmentSlots(model: Model, node: ts.BinaryExpression, interest: Interest): Generator<Slot> {
  const target = bare(node.left);
  if (ts.isElementAccessExpression(target) && (interest.value?.(target.argumentExpression) ?? true)) {
    const record = model.checker.getNonNullableType(typeOf(model, target.expression));
    const [index, other] = model.checker.getIndexInfosOfType(record);
    const key = index && !other && interest.type(index.keyType) ? typeOf(model, target.argumentExpression) : undefined;
    if (key && !(key.isStringLiteral() && record.getProperty(key.value)))
      yield { value: target.argumentExpression, type: index!.keyType };
  }
  if (!(interest.value?.(node.right) ?? true)) return;
  const type = typeOf(model, node.left);
  if (PLAIN_ASSIGNMENTS.has(node.operatorToken.kind)) yield { value: node.right, type };
  else if (interest.type(type)) yield { value: node, type, sources: [typeOf(model, node)] };
}

/** A function in an object literal takes its result type from the object's, where a method is no place to search. */
function isTypedByItsObject(node: FunctionWithBody): boolean {
  const member = ts.isArrowFunction(node) || ts.isFunctionExpression(node) ? node.parent : node;
  if (!ts.isObjectLiteralExpression(member.parent)) return false;
  const { parent } = outermost(member.parent);
  return !isCast(parent) && !(ts.isVariableDeclaration(parent) && !parent.type && parent.initializer === member.parent);
}

function* returnSlots(model: Model, node: FunctionWithBody, interest: Interest): Generator<Slot> {
  const values = returnedExpressionsOf(node).filter((value) => interest.value?.(value) ?? true);
  if (values.length === 0) return;
  const awaits = hasModifier(node, ts.SyntaxKind.AsyncKeyword);
  const isDeclared = node.type !== undefined && !ts.isTypePredicateNode(node.type);
  if (!isDeclared && !isJavaScript(node) && !isTypedByItsObject(node)) return;
  const result =
    isDeclared && !node.asteriskToken ? typeOf(model, node.type) : model.checker.getContextualType(values[0]!);
  const type = result && awaits && interest.type(result) ? model.checker.getAwaitedType(result) : result;
  if (type) for (const value of values) yield { value, type, awaits };
}

function* yieldSlots(model: Model, { expression: value, asteriskToken, parent }: ts.YieldExpression): Generator<Slot> {
  const generator = ts.findAncestor(parent, hasBody);
  if (!value || !generator) return;
  const awaits = hasModifier(generator, ts.SyntaxKind.AsyncKeyword);
  const [declared] = generator.type ? elementTypesOf(model, typeOf(model, generator.type)) : [];
  const type = declared ?? (asteriskToken ? undefined : model.checker.getContextualType(value));
  if (type) yield { value, type, awaits, sources: asteriskToken && elementTypesOf(model, typeOf(model, value)) };
}

function* jsxSlots(model: Model, element: ts.JsxOpeningLikeElement, interest: Interest): Generator<Slot> {
  if (ts.isJsxNamespacedName(element.tagName) || /^[a-z][\w-]*$/.test(element.tagName.getText())) return;
  const component = typeOf(model, element.tagName);
  const signatures = [...callSignaturesOf(model, component), ...constructSignaturesOf(model, component)];
  const mayTakeProps = (signature: ts.Signature): boolean => {
    const props = parameterTypeAt(model, signature, 0);
    return !props || signature.getTypeParameters() !== undefined || interest.type(props);
  };
  if (!signatures.some(mayTakeProps)) return;
  const children = ts.isJsxOpeningElement(element) ? element.parent.children.filter(ts.isJsxExpression) : [];
  for (const part of [...element.attributes.properties, ...children]) {
    const written = ts.isJsxAttribute(part) ? part.initializer : part;
    const value =
      written && (ts.isJsxExpression(written) || ts.isJsxSpreadAttribute(written)) ? written.expression : written;
    const type = value && (interest.value?.(value) ?? true) ? model.checker.getContextualType(value) : undefined;
    if (value && type) yield { value: ts.isJsxSpreadAttribute(part) ? part : value, type };
  }
}

function* candidateSlots(model: Model, file: ts.SourceFile, interest: Interest): Generator<Slot> {
  const mayTakeAny = (signature: ts.Signature): boolean => {
    const { positional, rest } = parametersOf(model, signature);
    if (positional.length === 0 && !rest) return false;
    const isOpen = interest.inferred && signature.getTypeParameters() !== undefined;
    return isOpen || positional.some((type) => interest.type(type)) || (rest !== undefined && interest.type(rest));
  };
  for (const call of callsTo(model, file, mayTakeAny)) yield* argumentSlots(model, call, interest);
  for (const node of nodesOf(file, isInitialised)) {
    const value = node.initializer;
    const type = value && (interest.value?.(value) ?? true) ? initialiserTypeOf(model, node, value) : undefined;
    if (value && type) yield { value, type };
  }
  for (const node of nodesOf(file, ts.isBinaryExpression))
    if (isAssignment(node)) yield* assignmentSlots(model, node, interest);
  for (const node of nodesOf(file, ts.isFunctionLike)) if (hasBody(node)) yield* returnSlots(model, node, interest);
  for (const { expression: value, type } of nodesOf(file, ts.isSatisfiesExpression)) {
    if (interest.inferred) yield { value, type: typeOf(model, type) };
  }
  for (const node of nodesOf(file, ts.isYieldExpression)) yield* yieldSlots(model, node);
  for (const node of nodesOf(file, ts.isJsxOpeningLikeElement)) yield* jsxSlots(model, node, interest);
  for (const { initializer, expression: value } of nodesOf(file, ts.isForOfStatement)) {
    if (ts.isVariableDeclarationList(initializer)) continue;
    yield { value, type: typeOf(model, initializer), sources: elementTypesOf(model, typeOf(model, value)) };
  }
}

/** Every place in a file where a value meets a slot of interest. The members of a literal go with the literal. */
export function slotsIn(model: Model, file: ts.SourceFile, interest: Interest): Slot[] {
  return [...candidateSlots(model, file, interest)].filter((slot) => slot.declared ?? interest.type(slot.type));
}
