import ts from "typescript";
import { projectFilesOf } from "./companions/declaration-index.js";
import { perModel, perNode, typeOf, type Model } from "./model.js";
import { groupBy } from "./nodes-by-name.js";
import { BRAND_WORD } from "./recognition/keys.js";
import { readBesidePrimitive } from "./recognition/markers.js";
import { declaredNameOf, isBesidePrimitive, isWrittenPrimitive, lastNameOf, nodesOf } from "./syntax.js";

// What `b` can be in any `a.b`, from how the program declares that name. It spares asking for the type of `a`.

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

type Property = ts.PropertySignature | ts.PropertyDeclaration;

function isProperty(node: ts.Node): node is Property {
  return ts.isPropertySignature(node) || ts.isPropertyDeclaration(node);
}

/** Whether a type with no name could be joined to a primitive: it is an operand, an alias's body or a type argument. */
function mayBeJoined({ parent }: ts.Node): boolean {
  return ts.isTypeAliasDeclaration(parent) || (ts.isTypeNode(parent) && !ts.isFunctionLike(parent));
}

/** Away from its primitive, a marker stands with few other members. Under a plain key it stands alone, as a label. */
function mayBeMarker(node: Property): boolean {
  const { name, type, parent, modifiers } = node;
  const { members } = parent as ts.TypeLiteralNode;
  if (isBesidePrimitive(parent)) return true;
  if (members.length > 3 || (ts.isTypeLiteralNode(parent) && !mayBeJoined(parent))) return false;
  if (!ts.isIdentifier(name) && !ts.isStringLiteral(name)) return true;
  if (!/^\p{L}/u.test(name.text)) return true;
  if (ts.isPropertyDeclaration(node) && modifiers) return members.every(isProperty);
  return members.length === 1 && type !== undefined && LABEL_TYPES.has(type.kind);
}

function keyAt({ name }: Property): string | undefined {
  return ts.isComputedPropertyName(name) ? lastNameOf(name.expression) : name.text;
}

/** The `"kind"` of `Record<"kind", X>`, of `{ [K in "kind"]: X }`, and of a helper's last, configurable argument. */
function keyArgumentAt(node: ts.LiteralTypeNode): string | undefined {
  const { parent, literal } = node;
  const isKey = ts.isTypeReferenceNode(parent)
    ? parent.typeArguments![lastNameOf(parent.typeName) === "Record" ? 0 : 2] === node
    : ts.isTypeParameterDeclaration(parent);
  return isKey && ts.isStringLiteral(literal) ? literal.text : undefined;
}

const writtenKeysIn = perNode((file: ts.SourceFile) =>
  [
    ...nodesOf(file, isProperty).filter(mayBeMarker).map(keyAt),
    ...nodesOf(file, ts.isLiteralTypeNode).map(keyArgumentAt),
  ].filter((key) => key !== undefined),
);

/** The `Tag` of `string & Tag`. */
const namedPartsIn = perNode((file: ts.SourceFile) =>
  nodesOf(file, ts.isIntersectionTypeNode).flatMap(({ types }) =>
    types.some(isWrittenPrimitive) ? types.filter(ts.isTypeReferenceNode) : [],
  ),
);

const markerKeysOf = perModel((model): Set<string> => {
  const keys = new Set<string>();
  for (const file of projectFilesOf(model)) {
    for (const key of writtenKeysIn(file)) keys.add(key);
    for (const part of namedPartsIn(file)) {
      for (const { key } of readBesidePrimitive(model, typeOf(model, part)).markers) keys.add(key.name);
    }
  }
  keys.delete("length");
  return keys;
});

export function isSpeltLikeMarker(key: string): boolean {
  return key.startsWith("__") || BRAND_WORD.test(key);
}

export function mayBeMarkerKey(model: Model, key: string): boolean {
  return markerKeysOf(model).has(key) || isSpeltLikeMarker(key);
}

const typedParametersByFunction = perNode((file: ts.SourceFile) =>
  groupBy(
    nodesOf(file, ts.isParameter).filter(({ type }) => type && !ts.isToken(type)),
    ({ parent }) => declaredNameOf(parent) ?? declaredNameOf(parent.parent),
  ),
);

const functionNamesOf = perModel((model): Set<string | undefined> => {
  const names = new Set<string | undefined>();
  for (const file of projectFilesOf(model)) typedParametersByFunction(file).forEach((_, name) => names.add(name));
  return names;
});

/** Whether a function of this name has a parameter that could be branded. */
export function mayNameFunction(model: Model, name: string): boolean {
  return functionNamesOf(model).has(name);
}

/** Those parameters, across all the functions of the name. */
export function typedParametersOf(model: Model, name: string): ts.ParameterDeclaration[] {
  return projectFilesOf(model).flatMap((file) => typedParametersByFunction(file).get(name) ?? []);
}

const guardNamesIn = perNode((file: ts.SourceFile) =>
  nodesOf(file, ts.isTypePredicateNode).map(({ parent }) => declaredNameOf(parent) ?? declaredNameOf(parent.parent)),
);

const guardNamesOf = perModel((model) => new Set(projectFilesOf(model).flatMap(guardNamesIn)));

/** Whether a method of this name could be a type guard or an assertion function. */
export function mayNameGuard(model: Model, name: string): boolean {
  return guardNamesOf(model).has(name) || /^(is|assert)/.test(name);
}
