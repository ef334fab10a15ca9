import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandsOf, collapsesToNever, soleBrandOf } from "../brand.js";
import { isInstalled } from "../libraries/packages.js";
import { typeOf, type Model } from "../model.js";
import { representationOf } from "../opacity.js";
import { isFact, type Mark } from "../recognition/marks.js";
import { isTestFile } from "../test-files.js";
import { hasFlag, primitiveKindOf } from "../types.js";
import { topDeclarationsOf } from "./declaration-index.js";
import { definitionAt, definitionsNear, hasTypeParameters, type Definition } from "./definitions.js";
import { attachesMarker, referencedDeclarationOf } from "./introduced-marks.js";
import { isIgnored } from "./ownership.js";

function namedMarksOf({ marks }: Definition): Mark[] {
  return marks.filter((mark) => !isFact(mark));
}

function haveSameBase(model: Model, a: Definition, b: Definition): boolean {
  const [one, other] = [a, b].map(({ type }) => {
    const brand = soleBrandOf(model, type);
    return brand && representationOf(brand);
  });
  if (!one || !other) return one === other;
  const { checker } = model;
  if (a.isSchema && primitiveKindOf(one)) return primitiveKindOf(one) === primitiveKindOf(other);
  return checker.isTypeAssignableTo(one, other) && checker.isTypeAssignableTo(other, one);
}

/** By path rather than by the program's order, which changes with the imports. A test copies the source, so it is later. */
function isEarlier({ node: a }: Definition, { node: b }: Definition): boolean {
  const [first, second] = [a.getSourceFile(), b.getSourceFile()];
  if (first === second) return a.pos < b.pos;
  return isTestFile(first) === isTestFile(second) ? first.fileName < second.fileName : isTestFile(second);
}

/** A type and its schema are two halves of one definition, so only two of a kind are compared. */
function isSameBrand(model: Model, definition: Definition, other: Definition): boolean {
  const [own, others] = [namedMarksOf(definition), namedMarksOf(other)];
  return (
    definition.isSchema === other.isSchema &&
    !hasTypeParameters(other.node) &&
    // `string & Tag` reduces to the enum, which is its marker and no twin.
    ts.isEnumDeclaration(definition.node) === ts.isEnumDeclaration(other.node) &&
    own.length === others.length &&
    own.every((mark) => others.includes(mark)) &&
    haveSameBase(model, definition, other)
  );
}

/** Each definition in a file that repeats an earlier one in the project, with the first of those. */
export function duplicatesIn(model: Model, file: ts.SourceFile): [Definition, Definition][] {
  return topDeclarationsOf(file).flatMap((node): [Definition, Definition][] => {
    const definition = hasTypeParameters(node) ? undefined : definitionAt(model, node);
    const brand = definition && namedMarksOf(definition).length > 0 ? soleBrandOf(model, definition.type) : undefined;
    if (!definition || !brand || isIgnored(model, brand)) return [];
    const isProjects = ({ node: other }: Definition): boolean =>
      other.getSourceFile() === file ||
      !(isInstalled(other.getSourceFile()) || other.getSourceFile().isDeclarationFile);
    const earlier = definitionsNear(model, brand)
      .filter((other) => isProjects(other) && isEarlier(other, definition) && isSameBrand(model, definition, other))
      // The parts of a merged interface are one type.
      .filter((other) => other.name !== definition.name || other.node.parent !== node.parent)
      .sort((a, b) => (isEarlier(a, b) ? -1 : 1));
    return earlier[0] ? [[definition, earlier[0]]] : [];
  });
}

function isEmptyEnum(type: ts.Type): boolean {
  const declarations = type.getSymbol()?.declarations ?? [];
  return declarations.some((node) => ts.isEnumDeclaration(node) && node.members.length === 0);
}

function isNever(model: Model, type: ts.Type): boolean {
  return tsutils
    .unionConstituents(type)
    .every((one) => hasFlag(one, ts.TypeFlags.Never) || collapsesToNever(model, one));
}

function operandsOf(node: ts.TypeNode): readonly ts.TypeNode[] | undefined {
  if (ts.isIntersectionTypeNode(node)) return node.types;
  return ts.isTypeReferenceNode(node) ? node.typeArguments : undefined;
}

/** Why an alias that is meant as a brand has no values at all, if it has none. */
export function collapseOf(model: Model, alias: ts.TypeAliasDeclaration): "enum" | "conflict" | undefined {
  const node = alias.type;
  const operands = alias.typeParameters ? undefined : operandsOf(node);
  if (!operands || model.settings.ignore.includes(alias.name.text)) return undefined;
  const isIntersection = ts.isIntersectionTypeNode(node);
  // `Exclude<Sku, Sku>` and the like are meant to give `never`.
  const addsMarker = isIntersection || attachesMarker(model, referencedDeclarationOf(model, node), 0);
  if (!addsMarker || !isNever(model, typeOf(model, node))) return undefined;
  const types = operands.map((operand) => typeOf(model, operand));
  // A part that has no values itself is the one to blame.
  if (types.some((type) => isNever(model, type))) return undefined;
  if (isIntersection && types.some(isEmptyEnum)) return "enum";
  return types.some((type) => brandsOf(model, type).length > 0) ? "conflict" : undefined;
}
