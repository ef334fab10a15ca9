import ts from "typescript";
import { brandOf, type Brand } from "../../brands/brand.js";
import { mayBeMarkerKey, mayHave } from "../../brands/census.js";
import { typeOf, type Model } from "../../brands/model.js";
import { foreignOpaquesOf } from "../../brands/opacity.js";
import {
  bare,
  declaredNameOf,
  globalMethodOf,
  isAccess,
  isWritten,
  lastNameOf,
  nodesOf,
  outermost,
} from "../../brands/syntax.js";
import { constraintOf, primitiveKindOf, propertyTypeOf, valueMembersOf } from "../../brands/types.js";
import { exposedBy, markedBy, type Test } from "./tests.js";

/** A place where code looks at what a brand hides, or at a marker that is not there. */
export type Inspection = { node: ts.Node; brand: Brand } & (
  | { kind: "test"; test: Test; subject?: ts.Expression }
  | { kind: "marker"; key: string }
  | { kind: "destructure" | "exhaustive" }
);

const { SyntaxKind } = ts;
const EQUALITY = new Set([
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
]);

export function isEquality(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && EQUALITY.has(node.operatorToken.kind);
}

export function isAbsence(node: ts.Node): boolean {
  return node.kind === SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === "undefined");
}

export function valueTest(model: Model, type: ts.Type): Test | undefined {
  const members = valueMembersOf(constraintOf(model, type));
  const isRaw = members.length > 0 && members.every((member) => primitiveKindOf(member) && !brandOf(model, member));
  return isRaw ? { kind: "value", type } : undefined;
}

export function instanceTest(model: Model, constructor: ts.Expression): Test | undefined {
  const type = propertyTypeOf(model, typeOf(model, constructor), "prototype");
  return type && { kind: "instance", type };
}

function tested(model: Model, node: ts.Node, subject: ts.Expression, test: Test | undefined): Inspection[] {
  const brand = test && exposedBy(model, node, typeOf(model, subject), test);
  return brand ? [{ kind: "test", node, brand, test, subject }] : [];
}

function compared(model: Model, node: ts.Node, one: ts.Expression, other: ts.Expression): Inspection[] {
  const [subject, value] = [bare(one), bare(other)];
  if (ts.isTypeOfExpression(subject)) {
    const name = ts.isStringLiteralLike(value) ? value.text : "undefined";
    return name === "undefined" ? [] : tested(model, node, subject.expression, { kind: "typeof", name });
  }
  if (isAbsence(subject) || isAbsence(value) || ts.isLiteralExpression(subject) || ts.isTypeOfExpression(value))
    return [];
  if (foreignOpaquesOf(model, typeOf(model, subject), node).length === 0) return [];
  return tested(model, node, subject, valueTest(model, typeOf(model, value)));
}

function keyTextOf(node: ts.Expression): string | undefined {
  return ts.isStringLiteralLike(node) ? node.text : lastNameOf(node);
}

function markerUse(model: Model, node: ts.Node, key: string | undefined, subject: () => ts.Type): Inspection[] {
  const brand = key !== undefined && mayBeMarkerKey(model, key) ? markedBy(model, node, subject(), key) : undefined;
  return brand ? [{ kind: "marker", node, brand, key: key! }] : [];
}

function operatorInspections(model: Model, node: ts.BinaryExpression, withOpaques: boolean): Inspection[] {
  const { left, right, operatorToken } = node;
  if (operatorToken.kind === SyntaxKind.InKeyword) {
    const marker = markerUse(model, node, keyTextOf(left), () => typeOf(model, right));
    const test: Test | undefined = ts.isStringLiteralLike(left) ? { kind: "key", name: left.text } : undefined;
    return marker.length > 0 || !withOpaques ? marker : tested(model, node, right, test);
  }
  if (!withOpaques) return [];
  if (operatorToken.kind === SyntaxKind.InstanceOfKeyword) return tested(model, node, left, instanceTest(model, right));
  return isEquality(node)
    ? [...compared(model, node, left, right), ...compared(model, node, right, left)].slice(0, 1)
    : [];
}

type Pattern = ts.BindingPattern | ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;

function destructured(model: Model, pattern: Pattern, source: ts.Node, withOpaques: boolean): Inspection[] {
  const parts: readonly ts.Node[] = ts.isObjectLiteralExpression(pattern) ? pattern.properties : pattern.elements;
  const isKeyed = ts.isObjectBindingPattern(pattern) || ts.isObjectLiteralExpression(pattern);
  const markers = (isKeyed ? parts : []).flatMap((part) => {
    const name = (part as ts.BindingElement).propertyName ?? (part as ts.NamedDeclaration).name;
    const key =
      name && ts.isComputedPropertyName(name)
        ? keyTextOf(name.expression)
        : declaredNameOf({ name } as ts.NamedDeclaration);
    return markerUse(model, part, key, () => typeOf(model, source));
  });
  if (markers.length > 0 || !withOpaques || parts.length === 0) return markers;
  const [brand] = foreignOpaquesOf(model, typeOf(model, source), pattern);
  return brand ? [{ kind: "destructure", node: pattern, brand }] : [];
}

export function mayHaveOpaques(model: Model): boolean {
  return mayHave(model, "evidentMarkers") || mayHave(model, "declaredOpaque");
}

/** The inspections that a file makes with the language's own operators. */
export function inspectionsIn(model: Model, file: ts.SourceFile): Inspection[] {
  const withOpaques = mayHaveOpaques(model);
  const found = nodesOf(file, ts.isBinaryExpression).flatMap((node) => {
    const { left, right, operatorToken } = node;
    const isPattern =
      operatorToken.kind === SyntaxKind.EqualsToken &&
      (ts.isObjectLiteralExpression(left) || ts.isArrayLiteralExpression(left));
    return isPattern ? destructured(model, left, right, withOpaques) : operatorInspections(model, node, withOpaques);
  });
  for (const node of nodesOf(file, isAccess)) {
    const key = ts.isPropertyAccessExpression(node) ? node.name.text : keyTextOf(node.argumentExpression);
    found.push(
      ...markerUse(model, node, key, () => typeOf(model, node.expression)).filter(() => !isWritten(outermost(node))),
    );
  }
  for (const pattern of [...nodesOf(file, ts.isObjectBindingPattern), ...nodesOf(file, ts.isArrayBindingPattern)]) {
    found.push(...destructured(model, pattern, pattern, withOpaques));
  }
  if (!withOpaques) return found;
  for (const { expression, caseBlock } of nodesOf(file, ts.isSwitchStatement)) {
    const cases = caseBlock.clauses.filter(ts.isCaseClause);
    found.push(...cases.flatMap((clause) => compared(model, expression, expression, clause.expression)).slice(0, 1));
  }
  for (const call of nodesOf(file, ts.isCallExpression)) {
    const isArrayTest = globalMethodOf(call, "Array") === "isArray";
    if (isArrayTest && call.arguments[0]) found.push(...tested(model, call, call.arguments[0], { kind: "array" }));
  }
  return found;
}
