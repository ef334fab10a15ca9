import ts from "typescript";
import { projectFilesOf } from "./companions/declaration-index.js";
import { perModel, perNode, type Model } from "./model.js";
import { BRAND_WORD } from "./recognition/keys.js";
import { declaredNameOf, lastNameOf, walk } from "./syntax.js";

// What `b` can be in any `a.b`, from how the program declares that name. It spares asking for the type of `a`.

interface Names {
  markers: Set<string>;
  functions: Set<string>;
}

const LABEL_TYPES = new Set([
  ts.SyntaxKind.AnyKeyword,
  ts.SyntaxKind.LiteralType,
  ts.SyntaxKind.NeverKeyword,
  ts.SyntaxKind.TypeOperator,
  ts.SyntaxKind.TypeQuery,
  ts.SyntaxKind.TypeReference,
  ts.SyntaxKind.UnknownKeyword,
  ts.SyntaxKind.VoidKeyword,
]);

function isBesidePrimitive({ parent }: ts.Node): boolean {
  return (
    ts.isIntersectionTypeNode(parent) &&
    parent.types.some((one) => ts.isToken(one) || ts.isTemplateLiteralTypeNode(one))
  );
}

/** A marker stands with few other members. Under a plain key it stands alone, and its type is a label. */
function markerKeyAt(node: ts.PropertySignature | ts.PropertyDeclaration): string | undefined {
  const { name, type, parent } = node;
  const { length } = (parent as ts.TypeLiteralNode).members;
  if (length > 3) return undefined;
  if (ts.isComputedPropertyName(name)) return lastNameOf(name.expression);
  const key = declaredNameOf(node) ?? "";
  const isPlain = /^\p{L}/u.test(key) && ts.isPropertySignature(node) && !isBesidePrimitive(parent);
  return !isPlain || (length === 1 && type && LABEL_TYPES.has(type.kind)) ? key : undefined;
}

/** The `"kind"` of `Record<"kind", X>`, of `{ [K in "kind"]: X }`, and of a helper's last, configurable argument. */
function isKeyArgument(node: ts.LiteralTypeNode): boolean {
  const { parent } = node;
  if (!ts.isTypeReferenceNode(parent)) return ts.isTypeParameterDeclaration(parent);
  return parent.typeArguments![lastNameOf(parent.typeName) === "Record" ? 0 : 2] === node;
}

const namesIn = perNode((file: ts.SourceFile): Names => {
  const names: Names = { markers: new Set(), functions: new Set() };
  walk(file, (node) => {
    switch (node.kind) {
      case ts.SyntaxKind.Identifier:
      case ts.SyntaxKind.ImportDeclaration:
      case ts.SyntaxKind.ExportDeclaration:
      case ts.SyntaxKind.PropertyAccessExpression:
        return false;
      case ts.SyntaxKind.PropertySignature:
      case ts.SyntaxKind.PropertyDeclaration:
        return void names.markers.add(markerKeyAt(node as ts.PropertySignature) ?? "");
      case ts.SyntaxKind.LiteralType: {
        const { literal } = node as ts.LiteralTypeNode;
        if (ts.isStringLiteral(literal) && isKeyArgument(node as ts.LiteralTypeNode)) names.markers.add(literal.text);
        return false;
      }
      case ts.SyntaxKind.Parameter: {
        const { type, parent } = node as ts.ParameterDeclaration;
        if (type && !ts.isToken(type))
          names.functions.add(declaredNameOf(parent) ?? declaredNameOf(parent.parent) ?? "");
      }
    }
  });
  return names;
});

const namesInProgram = perModel((model): Names => {
  const all: Names = { markers: new Set(), functions: new Set() };
  for (const { markers, functions } of projectFilesOf(model).map(namesIn)) {
    for (const name of markers) all.markers.add(name);
    for (const name of functions) all.functions.add(name);
  }
  return all;
});

export function mayBeMarkerKey(model: Model, key: string): boolean {
  return key.startsWith("__") || BRAND_WORD.test(key) || namesInProgram(model).markers.has(key);
}

/** Whether a function of this name has a parameter that could be branded. */
export function mayNameFunction(model: Model, name: string): boolean {
  return namesInProgram(model).functions.has(name);
}
