import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { groupBy } from "../../compiler/groups.js";
import { perModel, perNode, typeOf, type Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import { programIndex, projectFilesOf } from "../../compiler/program-index.js";
import {
  declaredNameOf,
  isBesidePrimitive,
  isWrittenPrimitive,
  lastNameOf,
  nodesOf,
} from "../../compiler/syntax/nodes.js";
import { NAMES } from "../../libraries/index.js";
import { BRAND_WORD } from "../recognition/keys.js";
import { mayBeLabel, readBesidePrimitive } from "../recognition/markers.js";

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

function holdsLiteral(member: ts.Node): boolean {
  return ts.isPropertySignature(member) && member.type !== undefined && ts.isLiteralTypeNode(member.type);
}

/** Away from its primitive, a marker stands with few other members. Under a plain key it stands alone, or among labels. */
function mayBeMarker(node: Property): boolean {
  const { name, type, parent, modifiers } = node;
  const { members } = parent as ts.TypeLiteralNode;
  if (isBesidePrimitive(parent)) return true;
  if (members.length > 3 || (ts.isTypeLiteralNode(parent) && !mayBeJoined(parent))) return false;
  if (!ts.isIdentifier(name) && !ts.isStringLiteral(name)) return true;
  if (!/^\p{L}/u.test(name.text)) return true;
  if (ts.isPropertyDeclaration(node) && modifiers) return members.every(isProperty);
  if (members.every(holdsLiteral)) return true;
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

/** The name of the function or type that a node is a part of, or of what holds that. */
function ownerNameOf({ parent }: ts.Node): string | undefined {
  return declaredNameOf(parent) ?? declaredNameOf(parent.parent);
}

const writtenKeys = programIndex((file) =>
  groupBy(
    [...nodesOf(file, isProperty).filter(mayBeMarker), ...nodesOf(file, ts.isLiteralTypeNode).filter(keyArgumentAt)],
    (node) => (ts.isLiteralTypeNode(node) ? keyArgumentAt(node) : keyAt(node)),
  ),
);

/** The parts of `string & Tag` whose members are not written out there. */
const namedPartsIn = perNode((file: ts.SourceFile): ts.TypeNode[] =>
  nodesOf(file, ts.isIntersectionTypeNode).flatMap(({ types }) =>
    types.some(isWrittenPrimitive)
      ? types.filter((part) => ts.isTypeReferenceNode(part) || ts.isMappedTypeNode(part))
      : [],
  ),
);

const keysOfNamedParts = perModel((model): Set<string> => {
  const parts = projectFilesOf(model)
    .flatMap(namedPartsIn)
    .flatMap((node) => tsutils.typeConstituents(typeOf(model, node)));
  return new Set(parts.flatMap((part) => readBesidePrimitive(model, part).markers.map(({ key }) => key.name)));
});

export function isSpeltLikeMarker(key: string): boolean {
  return key.startsWith("__") || BRAND_WORD.test(key);
}

/** A plain key that holds data marks nothing, even beside a primitive. */
function mayMark(model: Model, node: Property | ts.LiteralTypeNode): boolean {
  if (ts.isLiteralTypeNode(node) || !ts.isPropertySignature(node) || !node.type || !ts.isIdentifier(node.name))
    return true;
  const { text } = node.name;
  return !/^\p{L}/u.test(text) || NAMES.markerHint.test(text) || mayBeLabel(typeOf(model, node.type));
}

export const mayBeMarkerKey = perModel(
  (model, key: string): boolean =>
    !shortcuts.markerKeys ||
    isSpeltLikeMarker(key) ||
    keysOfNamedParts(model).has(key) ||
    (key !== "length" && writtenKeys(model, key).some((node) => mayMark(model, node))),
);

/** The parameters that could be branded, across all the functions of a name. */
export const typedParametersOf = programIndex((file) =>
  groupBy(
    nodesOf(file, ts.isParameter).filter(({ type }) => type && !ts.isToken(type)),
    ownerNameOf,
  ),
);
