import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { typeOf, type Model } from "../../../compiler/model.js";
import { uncast } from "../../../compiler/syntax/nodes.js";
import { builtInNameOf, constraintOf, valueMembersOf } from "../../../compiler/types.js";
import { globalNameOf } from "../../facts/origin.js";
import { ANY_PROPERTY, effectsOf, isAccessor, isPrimitive } from "./effects.js";
import {
  isAssignmentOperator,
  isFixed,
  isStep,
  runOf,
  symbolOf,
  variableOf,
  writesIn,
  type Variable,
} from "./variables.js";

/** The expression being traced. Its value stays the same until something it reads changes, so guards apply to it. */
export interface Subject {
  readonly node: ts.Expression;
  readonly variables: Variable[];
  /** The names of the properties that it reads. */
  readonly properties: Set<string>;
  /** Whether code that is not analysed may change it. */
  isExposed: boolean;
  readsThis: boolean;
}

function isReadonlyCollection(model: Model, type: ts.Type): boolean {
  const isOne = (part: ts.Type): boolean =>
    model.checker.isTupleType(part)
      ? (part as ts.TupleTypeReference).target.readonly
      : (builtInNameOf(model, part)?.startsWith("Readonly") ?? false);
  return valueMembersOf(constraintOf(model, type)).every((member) =>
    tsutils.intersectionConstituents(member).some(isOne),
  );
}

function isReadonlyProperty(model: Model, node: ts.PropertyAccessExpression): boolean {
  const owner = model.checker.getNonNullableType(constraintOf(model, typeOf(model, node.expression)));
  const symbol = symbolOf(model, node.name);
  if (!symbol) return false;
  // A Map's `size` is read-only too, and yet it changes.
  const isBuiltIn = symbol.declarations?.some((one) => model.program.isSourceFileDefaultLibrary(one.getSourceFile()));
  return isBuiltIn || node.name.text === "length"
    ? isReadonlyCollection(model, owner)
    : tsutils.isPropertyReadonlyInType(owner, symbol.escapedName, model.checker);
}

function readVariable(model: Model, name: ts.Node, subject: Subject): void {
  const variable = variableOf(model, name);
  if (!variable) return;
  subject.variables.push(variable);
  const home = runOf(variable.declaration);
  const isElsewhere = (node: ts.Node): boolean => runOf(node) !== home;
  subject.isExposed ||=
    variable.isShared || (variable.writes.length > 0 && [subject.node, ...variable.writes].some(isElsewhere));
}

function isPureCall(model: Model, callee: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(callee))
    return ["Number", "String", "parseInt", "parseFloat"].includes(globalNameOf(model, callee) ?? "");
  if (globalNameOf(model, callee.expression) === "Math") return callee.name.text !== "random";
  return isPrimitive(typeOf(model, callee.expression));
}

/** Collects what an expression reads. False if it may differ from one evaluation to the next. */
function read(model: Model, expression: ts.Expression, subject: Subject): boolean {
  const node = uncast(expression);
  const all = (...parts: ts.Expression[]): boolean => parts.every((part) => read(model, part, subject));
  if (ts.isIdentifier(node)) {
    readVariable(model, node, subject);
    return true;
  }
  if (node.kind === ts.SyntaxKind.ThisKeyword) return (subject.readsThis = true);
  if (ts.isPropertyAccessExpression(node)) {
    if (globalNameOf(model, node.expression) === "Math" || isPrimitive(typeOf(model, node.expression)))
      return all(node.expression);
    if (variableOf(model, node.name)) readVariable(model, node.name, subject);
    else subject.isExposed ||= !isReadonlyProperty(model, node);
    subject.properties.add(node.name.text);
    return !isAccessor(model, node) && all(node.expression);
  }
  if (ts.isElementAccessExpression(node)) {
    subject.properties.add(ANY_PROPERTY);
    subject.isExposed ||= !isReadonlyCollection(model, typeOf(model, node.expression));
    return all(node.expression, node.argumentExpression);
  }
  if (ts.isCallExpression(node)) {
    const takesPrimitives = node.arguments.every((argument) => isPrimitive(typeOf(model, argument)));
    return isPureCall(model, node.expression) && takesPrimitives && all(node.expression, ...node.arguments);
  }
  if (ts.isBinaryExpression(node)) return !isAssignmentOperator(node.operatorToken.kind) && all(node.left, node.right);
  if (ts.isPrefixUnaryExpression(node) && !isStep(node)) return all(node.operand);
  return ts.isStringLiteralLike(node) || ts.isNumericLiteral(node) || ts.isBigIntLiteral(node);
}

export function subjectOf(model: Model, node: ts.Expression): Subject | undefined {
  const subject: Subject = { node, variables: [], properties: new Set(), isExposed: false, readsThis: false };
  if (!read(model, node, subject)) return undefined;
  const type = constraintOf(model, typeOf(model, node));
  if (!isPrimitive(type)) {
    // What is known of an array or an object is known of its contents.
    subject.properties.add(ANY_PROPERTY);
    subject.isExposed ||= !isReadonlyCollection(model, type);
  }
  return subject;
}

export const neverChanges = ({ variables, properties, isExposed }: Subject): boolean =>
  !isExposed && variables.every(isFixed) && properties.size === 0;

/** Whether running a node may change the subject other than by assigning one of its variables. */
export function isDisturbedBy(model: Model, { isExposed, properties }: Subject, node: ts.Node): boolean {
  if (!isExposed && properties.size === 0) return false;
  const { runsOtherCode, writtenProperties: written } = effectsOf(model, node);
  if (isExposed && runsOtherCode) return true;
  if (properties.size === 0 || written.size === 0) return false;
  // Any object may be an alias of the one that is read, so only the property's name tells them apart.
  return written.has(ANY_PROPERTY) || properties.has(ANY_PROPERTY) || [...properties].some((name) => written.has(name));
}

export function isChangedBy(model: Model, subject: Subject, node: ts.Node): boolean {
  return (
    subject.variables.some((variable) => writesIn(variable, node).length > 0) || isDisturbedBy(model, subject, node)
  );
}

/** Whether two expressions are written alike and mean the same things by their names. */
export function isSame(model: Model, first: ts.Expression, second: ts.Expression): boolean {
  const [a, b] = [uncast(first), uncast(second)];
  const same = (x: ts.Expression, y: ts.Expression | undefined): boolean => y !== undefined && isSame(model, x, y);
  if (a.kind !== b.kind) return false;
  if (ts.isIdentifier(a) && ts.isIdentifier(b)) {
    return a.text === b.text && symbolOf(model, a)?.valueDeclaration === symbolOf(model, b)?.valueDeclaration;
  }
  if (ts.isPropertyAccessExpression(a) && ts.isPropertyAccessExpression(b))
    return a.name.text === b.name.text && same(a.expression, b.expression);
  if (ts.isElementAccessExpression(a) && ts.isElementAccessExpression(b))
    return same(a.expression, b.expression) && same(a.argumentExpression, b.argumentExpression);
  if (ts.isBinaryExpression(a) && ts.isBinaryExpression(b))
    return a.operatorToken.kind === b.operatorToken.kind && same(a.left, b.left) && same(a.right, b.right);
  if (ts.isPrefixUnaryExpression(a) && ts.isPrefixUnaryExpression(b))
    return a.operator === b.operator && same(a.operand, b.operand);
  if (ts.isCallExpression(a) && ts.isCallExpression(b)) {
    return (
      a.arguments.length === b.arguments.length &&
      same(a.expression, b.expression) &&
      a.arguments.every((one, index) => same(one, b.arguments[index]))
    );
  }
  if (ts.isLiteralExpression(a) && ts.isLiteralExpression(b)) return a.text === b.text;
  return a.kind === ts.SyntaxKind.ThisKeyword;
}
