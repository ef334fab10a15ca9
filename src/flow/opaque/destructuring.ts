import ts from "typescript";
import { foreignOpaquesOf } from "../../brands/opacity.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { isAssignment, nodesOf } from "../../compiler/syntax/nodes.js";
import { propertyTypeOf } from "../../compiler/types.js";
import { outlineOf } from "../outlines.js";
import type { Inspection } from "./inspection.js";
import { markerUse, patternKeyOf } from "./marker-uses.js";
import { mayHaveOpaques, valueUnder } from "./subjects.js";

type AssignmentPattern = ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;
type LazyType = () => ts.Type | undefined;

function isAssignmentPattern(node: ts.Node): node is AssignmentPattern {
  return ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

function destructured(model: Model, pattern: ts.BindingPattern | AssignmentPattern, source: LazyType): Inspection[] {
  const isObjectLiteral = ts.isObjectLiteralExpression(pattern);
  const members = isObjectLiteral ? pattern.properties : ts.isObjectBindingPattern(pattern) ? pattern.elements : [];
  const markers = members.flatMap((member) => markerUse(model, member, patternKeyOf(member), source) ?? []);
  const isEmpty = (isObjectLiteral ? pattern.properties : pattern.elements).length === 0;
  if (markers.length > 0 || isEmpty || !mayHaveOpaques(model)) return markers;
  const type = source();
  const [brand] = type ? foreignOpaquesOf(model, type, pattern) : [];
  return brand ? [{ kind: "destructure", node: pattern, brand }] : [];
}

/** The checker types a binding pattern by its source, but a pattern on the left of `=` by its targets. */
function assigned(model: Model, pattern: AssignmentPattern, source: LazyType): Inspection[] {
  const own = destructured(model, pattern, source);
  if (own.length > 0 || !ts.isObjectLiteralExpression(pattern)) return own;
  return pattern.properties.flatMap((member) => {
    if (!ts.isPropertyAssignment(member) || !isAssignmentPattern(member.initializer)) return [];
    return assigned(model, member.initializer, () => {
      const [holder, key] = [source(), patternKeyOf(member)];
      return holder && key !== undefined ? propertyTypeOf(model, holder, key) : undefined;
    });
  });
}

function bound(model: Model, pattern: ts.BindingPattern): Inspection[] {
  const { parent } = pattern;
  const value = ts.isVariableDeclaration(parent) && !parent.type ? parent.initializer : undefined;
  return destructured(model, pattern, () => outlineOf(model, value ? valueUnder(model, value) : pattern));
}

export function destructuringsIn(model: Model, file: ts.SourceFile): Inspection[] {
  const patterns = [...nodesOf(file, ts.isObjectBindingPattern), ...nodesOf(file, ts.isArrayBindingPattern)];
  const assignments = nodesOf(file, ts.isBinaryExpression).flatMap((node) =>
    isAssignment(node) && isAssignmentPattern(node.left)
      ? assigned(model, node.left, () => typeOf(model, valueUnder(model, node.right)))
      : [],
  );
  return [...patterns.flatMap((pattern) => bound(model, pattern)), ...assignments];
}
