import ts from "typescript";
import { typeOf, type Model } from "../brands/model.js";
import {
  bare,
  hasBody,
  hasModifier,
  isAssignment,
  isCast,
  isJavaScript,
  nodesOf,
  outermost,
  returnedExpressionsOf,
  type FunctionWithBody,
} from "../brands/syntax.js";
import { argumentSlotsIn } from "./argument-slots.js";
import { callSignaturesOf, constructSignaturesOf, parameterTypeAt } from "./calls.js";
import type { Interest, Slot } from "./slot.js";
import { elementTypesOf } from "./source-places.js";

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
  yield* argumentSlotsIn(model, file, interest);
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
