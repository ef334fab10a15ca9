import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { contains, declaredNameOf, walk } from "../../compiler/syntax/nodes.js";
import { constraintOf, hasFlag, symbolAt } from "../../compiler/types.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { brandsOf } from "../brand.js";
import { isFact, type Mark } from "../recognition/marks.js";
import { labelsIn } from "./declaration-index.js";

// A declaration defines a brand when it introduces a mark, rather than taking it over from a type that has it already.

type Reference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments | ts.ImportTypeNode;

function isReference(node: ts.Node): node is Reference {
  return ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node) || ts.isImportTypeNode(node);
}

export function referencedDeclarationOf(model: Model, node: ts.Node): ts.Declaration | undefined {
  if (!isReference(node)) return undefined;
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node)
      ? node.qualifier
      : node.expression;
  const declarations = name && symbolAt(model, name)?.declarations;
  return declarations?.find(
    (one) => ts.isTypeAliasDeclaration(one) || ts.isInterfaceDeclaration(one) || ts.isClassLike(one),
  );
}

export function marksIn(model: Model, type: ts.Type): Mark[] {
  return [...new Set(brandsOf(model, type).flatMap((brand) => brand.marks))];
}

function without(marks: Mark[], taken: Mark[]): Mark[] {
  return marks.filter((mark) => !taken.includes(mark));
}

const MAX_HELPER_DEPTH = 5;

/** Tells `Brand<T, N>`, which attaches a marker, from `ReturnType<F>`, which passes on what is there. */
export function attachesMarker(model: Model, node: ts.Node | undefined, depth: number): boolean {
  if (!node || depth > MAX_HELPER_DEPTH) return false;
  const either = (...parts: ts.Node[]): boolean => parts.some((part) => attachesMarker(model, part, depth));
  if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node)) return either(node.type);
  if (ts.isConditionalTypeNode(node)) return either(node.trueType, node.falseType);
  if (ts.isIntersectionTypeNode(node) || ts.isUnionTypeNode(node)) return either(...node.types);
  if (isReference(node)) {
    const helper = referencedDeclarationOf(model, node);
    // A plain name among the arguments is a type that exists already.
    const composed = node.typeArguments?.filter((argument) => !isReference(argument) || argument.typeArguments) ?? [];
    return either(...composed) || attachesMarker(model, helper, depth + 1);
  }
  if (ts.isTypeLiteralNode(node)) return node.members.length > 0;
  if (ts.isMappedTypeNode(node)) return !contains(node.typeParameter, ts.isTypeOperatorNode);
  return ts.isInterfaceDeclaration(node) || ts.isClassLike(node);
}

/** The marks that a type takes over from existing brands. A bare marker is no brand yet, so its marks do not count. */
function inheritedBy(model: Model, node: ts.TypeNode): Mark[] {
  const branded = brandsOf(model, typeOf(model, node)).filter((brand) => brand.bases.length > 0 || brand.hiddenBase);
  return without(
    branded.flatMap((brand) => brand.marks),
    introducedByType(model, node),
  );
}

function introducedByReference(model: Model, node: Reference, marks: Mark[]): Mark[] {
  const typeArguments = node.typeArguments ?? [];
  const helper = referencedDeclarationOf(model, node);
  if (typeArguments.length === 0 || !helper) return [];
  const fromArguments = typeArguments.flatMap((argument) => introducedByType(model, argument));
  const joinsMarker =
    ts.isTypeAliasDeclaration(helper) &&
    ts.isIntersectionTypeNode(helper.type) &&
    typeArguments.some(ts.isTypeLiteralNode);
  if (!joinsMarker && !attachesMarker(model, helper, 0)) return marks.filter((mark) => fromArguments.includes(mark));
  // `Sorted<number>` only names an instance of a generic brand, while `Tagged<number>` makes one from a helper.
  const ofHelper = brandsOf(model, typeOf(model, helper));
  const isGenericBrand = ofHelper.some(
    (brand) => !brand.bases.some((base) => hasFlag(base, ts.TypeFlags.TypeParameter)),
  );
  const fixed = isGenericBrand ? ofHelper.flatMap((brand) => brand.marks) : [];
  // An opaque type among the arguments is a parent, or the type that `NonNullable` hands back.
  const passed = typeArguments.flatMap((argument) =>
    without(marksIn(model, constraintOf(model, typeOf(model, argument))), fromArguments),
  );
  return without(marks, [...fixed, ...passed]);
}

export const introducedByType = perModel((model, node: ts.TypeNode): Mark[] => {
  if (ts.isParenthesizedTypeNode(node)) return introducedByType(model, node.type);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap((member) => introducedByType(model, member));
  const isWrittenOut = ts.isTypeLiteralNode(node) || ts.isMappedTypeNode(node);
  if (!isWrittenOut && !ts.isIntersectionTypeNode(node) && !(isReference(node) && node.typeArguments)) return [];
  const marks = marksIn(model, typeOf(model, node));
  if (marks.length === 0 || ts.isTypeLiteralNode(node)) return marks;
  if (isReference(node)) return introducedByReference(model, node, marks);
  if (!ts.isIntersectionTypeNode(node)) return attachesMarker(model, node, 0) ? marks : [];
  return without(
    marks,
    node.types.flatMap((operand) => (isEnum(typeOf(model, operand)) ? [] : inheritedBy(model, operand))),
  );
});

function isEnum(type: ts.Type): boolean {
  return hasFlag(type, ts.TypeFlags.EnumLike);
}

export function introducedByShape(model: Model, node: ts.InterfaceDeclaration | ts.ClassDeclaration): Mark[] {
  const parents = node.heritageClauses?.flatMap((clause) => clause.types) ?? [];
  const inherited = parents.flatMap((parent) =>
    without(marksIn(model, typeOf(model, parent)), introducedByType(model, parent)),
  );
  return without(marksIn(model, typeOf(model, node)), inherited);
}

/** A schema introduces the labels that it spells out, unless they come with a schema or a type that it builds on. */
export function introducedBySchema(model: Model, node: ts.VariableDeclaration, output: ts.Type): Mark[] {
  const marks = marksIn(model, output);
  if (marks.length === 0) return [];
  const spelled = new Set<string>();
  const inherited: Mark[] = [];
  walk(node.initializer ?? node, (inner) => {
    if (ts.isStringLiteralLike(inner)) for (const label of labelsIn(inner.text)) spelled.add(label);
    if (ts.isTypeReferenceNode(inner)) {
      inherited.push(...inheritedBy(model, inner));
      // A schema may take its label from the keys of an interface.
      const labels = referencedDeclarationOf(model, inner);
      for (const member of labels && ts.isInterfaceDeclaration(labels) ? labels.members : []) {
        const { type } = member as ts.PropertySignature;
        if (type && ts.isTypeOperatorNode(type)) spelled.add(declaredNameOf(member) ?? "");
      }
      for (const mark of introducedByType(model, inner)) spelled.add(mark.label ?? "");
    } else if (ts.isIdentifier(inner) && inner !== node.name && !ts.isDeclarationStatement(inner.parent)) {
      const type = typeOf(model, inner);
      const parent = hasFlag(type, ts.TypeFlags.Object | ts.TypeFlags.Intersection) && schemaOutputOf(model, type);
      if (parent) inherited.push(...marksIn(model, parent));
      if (type.isStringLiteral()) spelled.add(type.value);
      if (tsutils.isUniqueESSymbolType(type)) spelled.add(type.symbol.name);
    }
    return !ts.isBlock(inner);
  });
  const fresh = without(marks, inherited);
  const isNameless = marks.every(isFact);
  return fresh.filter((mark) => (isFact(mark) ? isNameless : spelled.has(mark.label ?? "")));
}

/** Whether a type could introduce a mark, by what is written. Resolving an alias that only computes can cost a lot. */
export function mayIntroduce(model: Model, node: ts.TypeNode): boolean {
  if (ts.isParenthesizedTypeNode(node)) return mayIntroduce(model, node.type);
  if (ts.isUnionTypeNode(node)) return node.types.some((member) => mayIntroduce(model, member));
  if (isReference(node)) return node.typeArguments !== undefined && attachesMarker(model, node, 0);
  return ts.isIntersectionTypeNode(node) || ts.isTypeLiteralNode(node) || ts.isMappedTypeNode(node);
}
