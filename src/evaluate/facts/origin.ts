import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { bare, lastNameOf, uncast } from "../../compiler/syntax/nodes.js";
import { isBuiltIn, symbolAt } from "../../compiler/types.js";

const MAX_HOPS = 32;

export function isConst(declaration: ts.VariableDeclaration): boolean {
  return (declaration.parent.flags & ts.NodeFlags.BlockScoped) === Number(ts.NodeFlags.Const);
}

/** The name of the built-in global that an expression is, such as `Math`. */
export function globalNameOf(model: Model, node: ts.Expression): string | undefined {
  const declaration = ts.isIdentifier(node) ? symbolAt(model, node)?.valueDeclaration : undefined;
  return declaration && model.program.isSourceFileDefaultLibrary(declaration.getSourceFile())
    ? lastNameOf(node)
    : undefined;
}

/** The object that `const { name } = object` takes a property from. */
export function destructuredFrom(declaration: ts.Node): { object: ts.Expression; key: ts.Node } | undefined {
  if (!ts.isBindingElement(declaration) || declaration.initializer || declaration.dotDotDotToken) return undefined;
  const owner = declaration.parent.parent;
  if (!ts.isObjectBindingPattern(declaration.parent) || !ts.isVariableDeclaration(owner)) return undefined;
  const key = declaration.propertyName ?? declaration.name;
  return isConst(owner) && owner.initializer ? { object: owner.initializer, key } : undefined;
}

function isReadonlyField(declaration: ts.Node): declaration is ts.PropertyDeclaration {
  return (
    ts.isPropertyDeclaration(declaration) &&
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static) !== 0 &&
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) !== 0
  );
}

/** The property of an object literal, unless a later spread may replace it. */
function propertyOf(object: ts.Node, name: string | undefined): ts.Expression | undefined {
  if (!ts.isObjectLiteralExpression(object)) return undefined;
  const found = object.properties.findLast((one) => !one.name || !ts.isIdentifier(one.name) || one.name.text === name);
  if (!found?.name || lastNameOf(found.name) !== name) return undefined;
  if (ts.isShorthandPropertyAssignment(found)) return found.name;
  return ts.isPropertyAssignment(found) ? found.initializer : undefined;
}

function hop(model: Model, node: ts.Expression, hops: number): ts.Expression | undefined {
  if (ts.isCallExpression(node)) {
    const callee = bare(node.expression);
    const keepsFirst = ts.isPropertyAccessExpression(callee) && ["assign", "freeze"].includes(callee.name.text);
    return keepsFirst && globalNameOf(model, callee.expression) === "Object" ? node.arguments[0] : undefined;
  }
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const symbol = symbolAt(model, node);
  const declaration = symbol && !isBuiltIn(model, symbol) ? symbol.valueDeclaration : undefined;
  if (!declaration) return undefined;
  if (ts.isVariableDeclaration(declaration)) return isConst(declaration) ? declaration.initializer : undefined;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (isReadonlyField(declaration)) return declaration.initializer;
  // Follow the object, since other objects of the same type share the property's declaration.
  const taken = ts.isPropertyAccessExpression(node)
    ? { object: node.expression, key: node.name }
    : destructuredFrom(declaration);
  return taken && propertyOf(originOf(model, taken.object, hops + 1), lastNameOf(taken.key));
}

/** The expression that a value was first written as, past constants, imports, namespaces and `Object.assign`. */
export function originOf(model: Model, expression: ts.Expression, hops = 0): ts.Expression {
  const node = uncast(expression);
  const next = hops < MAX_HOPS ? hop(model, node, hops) : undefined;
  return next ? originOf(model, next, hops + 1) : node;
}
