import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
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
} from "../../compiler/syntax/nodes.js";
import { hasFlag } from "../../compiler/types.js";
import { elementTypesOf } from "../gains/source-places.js";
import { argumentSlotsIn } from "./argument-slots.js";
import { indirectSlotsIn } from "./indirect-slots.js";
import { jsxSlots } from "./jsx-slots.js";
import type { Interest, Slot } from "./slot.js";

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

/** The `key` of `record[key] = value`. */
function keySlots(model: Model, target: ts.Expression, interest: Interest): Slot[] {
  if (!ts.isElementAccessExpression(target) || !(interest.value?.(target.argumentExpression) ?? true)) return [];
  const record = model.checker.getNonNullableType(typeOf(model, target.expression));
  const [index, other] = model.checker.getIndexInfosOfType(record);
  if (!index || other || !interest.type(index.keyType)) return [];
  const key = typeOf(model, target.argumentExpression);
  const isNamed = key.isStringLiteral() && record.getProperty(key.value);
  return isNamed ? [] : [{ value: target.argumentExpression, type: index.keyType }];
}

function assignmentSlots(model: Model, node: ts.BinaryExpression, interest: Interest): Slot[] {
  const slots = keySlots(model, bare(node.left), interest);
  if (!(interest.value?.(node.right) ?? true)) return slots;
  const type = typeOf(model, node.left);
  if (PLAIN_ASSIGNMENTS.has(node.operatorToken.kind)) slots.push({ value: node.right, type });
  else if (interest.type(type)) slots.push({ value: node, type, sources: [typeOf(model, node)] });
  return slots;
}

/** Whether a function in an object literal gets its return type from the literal's contextual type. */
function isTypedByItsObject(node: FunctionWithBody): boolean {
  const member = ts.isArrowFunction(node) || ts.isFunctionExpression(node) ? node.parent : node;
  if (!ts.isObjectLiteralExpression(member.parent)) return false;
  const { parent } = outermost(member.parent);
  return !isCast(parent) && !(ts.isVariableDeclaration(parent) && !parent.type && parent.initializer === member.parent);
}

function returnSlots(model: Model, node: FunctionWithBody, interest: Interest): Slot[] {
  const isDeclared = node.type !== undefined && !ts.isTypePredicateNode(node.type);
  if (!isDeclared && !isJavaScript(node) && !isTypedByItsObject(node)) return [];
  const values = returnedExpressionsOf(node).filter((value) => interest.value?.(value) ?? true);
  if (values.length === 0) return [];
  const awaits = hasModifier(node, ts.SyntaxKind.AsyncKeyword);
  const result =
    isDeclared && !node.asteriskToken ? typeOf(model, node.type) : model.checker.getContextualType(values[0]!);
  const type = result && awaits && interest.type(result) ? model.checker.getAwaitedType(result) : result;
  return type ? values.map((value) => ({ value, type, awaits })) : [];
}

function yieldSlots(model: Model, { expression: value, asteriskToken, parent }: ts.YieldExpression): Slot[] {
  const generator = ts.findAncestor(parent, hasBody);
  if (!value || !generator) return [];
  const awaits = hasModifier(generator, ts.SyntaxKind.AsyncKeyword);
  const [declared] = generator.type ? elementTypesOf(model, typeOf(model, generator.type)) : [];
  const type = declared ?? (asteriskToken ? undefined : model.checker.getContextualType(value));
  return type ? [{ value, type, awaits, sources: asteriskToken && elementTypesOf(model, typeOf(model, value)) }] : [];
}

function initialiserSlots(model: Model, node: Initialised, interest: Interest): Slot[] {
  const value = node.initializer;
  const type = value && (interest.value?.(value) ?? true) ? initialiserTypeOf(model, node, value) : undefined;
  return value && type ? [{ value, type }] : [];
}

function loopSlots(model: Model, { initializer, expression: value }: ts.ForOfStatement): Slot[] {
  if (ts.isVariableDeclarationList(initializer)) return [];
  return [{ value, type: typeOf(model, initializer), sources: elementTypesOf(model, typeOf(model, value)) }];
}

/** A class expression is assignable to `T` only if it extends a value of type `T`, so its brands cannot change. */
function isMixin({ value, type }: Slot): boolean {
  return ts.isClassExpression(value) && hasFlag(type, ts.TypeFlags.TypeParameter);
}

/** The slots in a file that pass the filter. An object or array literal is one value, and its members are not listed. */
export function slotsIn(model: Model, file: ts.SourceFile, interest: Interest): Slot[] {
  const satisfied = interest.inferred ? nodesOf(file, ts.isSatisfiesExpression) : [];
  return [
    ...argumentSlotsIn(model, file, interest),
    ...(interest.inferred ? indirectSlotsIn(model, file) : []),
    ...nodesOf(file, isInitialised).flatMap((node) => initialiserSlots(model, node, interest)),
    ...nodesOf(file, ts.isBinaryExpression)
      .filter(isAssignment)
      .flatMap((node) => assignmentSlots(model, node, interest)),
    ...nodesOf(file, ts.isFunctionLike)
      .filter(hasBody)
      .flatMap((node) => returnSlots(model, node, interest)),
    ...satisfied.map(({ expression: value, type }): Slot => ({ value, type: typeOf(model, type) })),
    ...nodesOf(file, ts.isYieldExpression).flatMap((node) => yieldSlots(model, node)),
    ...nodesOf(file, ts.isJsxOpeningLikeElement).flatMap((node) => jsxSlots(model, node, interest)),
    ...nodesOf(file, ts.isForOfStatement).flatMap((node) => loopSlots(model, node)),
  ].filter((slot) => slot.declared ?? (!isMixin(slot) && interest.type(slot.type)));
}
