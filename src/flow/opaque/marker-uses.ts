import ts from "typescript";
import { brandsOf, type Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { definitionsOf } from "../../brands/definitions/definitions.js";
import { LIST_KEY } from "../../brands/recognition/markers.js";
import type { Model } from "../../compiler/model.js";
import { accessesNamed } from "../../compiler/syntax/nodes-by-name.js";
import {
  bare,
  globalMethodOf,
  isWritten,
  lastNameOf,
  outermost,
  uncast,
  type Access,
} from "../../compiler/syntax/nodes.js";
import { constraintOf, symbolAt } from "../../compiler/types.js";
import { outlineOf } from "../outlines.js";
import type { Inspection } from "./inspection.js";

/** The brand, of any kind, whose marker a key names. */
export function markedBy(model: Model, node: ts.Node, subject: ts.Type, key: string): Brand | undefined {
  return brandsOf(model, subject).find(
    (brand) => brand.markers.some((marker) => marker.key.name === key) && !isInCompanion(model, node, brand),
  );
}

/** The text of a string key, or the name of a symbol key. */
function keyTextOf(written: ts.Expression): string | undefined {
  const node = uncast(written);
  return ts.isStringLiteralLike(node) ? node.text : lastNameOf(node);
}

export function accessedKeyOf(node: Access): string | undefined {
  return ts.isPropertyAccessExpression(node) ? node.name.text : keyTextOf(node.argumentExpression);
}

/** The key that a member of a pattern reads. */
export function patternKeyOf(member: ts.BindingElement | ts.ObjectLiteralElementLike): string | undefined {
  if (ts.isSpreadAssignment(member) || (ts.isBindingElement(member) && member.dotDotDotToken)) return undefined;
  const name = (ts.isBindingElement(member) ? member.propertyName : undefined) ?? member.name;
  if (ts.isComputedPropertyName(name)) return keyTextOf(name.expression);
  return ts.isMemberName(name) || ts.isLiteralExpression(name) ? name.text : undefined;
}

export function markerUse(
  model: Model,
  node: ts.Node,
  key: string | undefined,
  subjectType: () => ts.Type | undefined,
): Inspection | undefined {
  if (key === undefined || LIST_KEY.test(key)) return undefined;
  const type = subjectType();
  const brand = type && markedBy(model, node, type, key);
  return brand && { kind: "marker", node, brand, key };
}

/**
 * Whether the brand is only an artefact of narrowing: a guard turns a string into `string & Shape`, and `in` adds a
 * key.
 */
function isMadeByNarrowing(model: Model, subject: ts.Expression, brand: Brand): boolean {
  const symbol = lastNameOf(subject) === undefined ? undefined : symbolAt(model, subject);
  const isWrittenInline = brand.markers.some(({ property }) =>
    property.declarations?.some(({ parent }) => ts.isIntersectionTypeNode(parent.parent)),
  );
  if (!symbol || isWrittenInline || definitionsOf(model, brand).length > 0) return false;
  const declared = brandsOf(model, constraintOf(model, model.checker.getTypeOfSymbol(symbol)));
  return !declared.some(({ marks }) => marks.some((mark) => brand.marks.includes(mark)));
}

function markerUseOn(
  model: Model,
  node: ts.Node,
  key: string | undefined,
  subject: ts.Expression,
): Inspection | undefined {
  const found =
    markerUse(model, node, key, () => outlineOf(model, subject)) ??
    markerUse(model, node, key, () => outlineOf(model, uncast(subject)));
  return found && isMadeByNarrowing(model, bare(subject), found.brand) ? undefined : found;
}

/** The object and the key of `key in object`, or of a built-in function that asks the same. */
export function keyTestOf(node: ts.BinaryExpression | ts.CallExpression): [ts.Expression, ts.Expression] | undefined {
  if (ts.isBinaryExpression(node)) {
    return node.operatorToken.kind === ts.SyntaxKind.InKeyword ? [node.right, node.left] : undefined;
  }
  const [first, second] = node.arguments;
  const callee = bare(node.expression);
  if (!first || !ts.isPropertyAccessExpression(callee)) return undefined;
  if (callee.name.text === "hasOwnProperty") return [callee.expression, first];
  const takesBoth =
    globalMethodOf(node, "Object") === "hasOwn" ||
    globalMethodOf(node, "Reflect") === "has" ||
    (callee.name.text === "call" && lastNameOf(callee.expression) === "hasOwnProperty");
  return takesBoth && second ? [first, second] : undefined;
}

export function markerTest(
  model: Model,
  node: ts.Node,
  subject: ts.Expression,
  key: ts.Expression,
): Inspection | undefined {
  return markerUseOn(model, node, keyTextOf(key), subject);
}

export function markerReadsIn(model: Model, file: ts.SourceFile): Inspection[] {
  const isCalled = (node: Access): boolean => ts.isCallExpression(node.parent) && node.parent.expression === node;
  return accessesNamed(file, () => true).flatMap((node) => {
    const key = accessedKeyOf(node);
    if (key === undefined || isCalled(node)) return [];
    const found = markerUseOn(model, node, key, node.expression);
    return found && !isWritten(outermost(node)) ? found : [];
  });
}
