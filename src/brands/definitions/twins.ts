import ts from "typescript";
import { groupBy } from "../../compiler/groups.js";
import { perModel, type Model } from "../../compiler/model.js";
import { isInstalled } from "../../compiler/packages.js";
import { programIndex } from "../../compiler/program-index.js";
import { nodesOf } from "../../compiler/syntax/nodes.js";
import { isTestFile } from "../../compiler/test-files.js";
import { primitiveKindOf, resolveAlias, symbolAt } from "../../compiler/types.js";
import { representationOf, soleBrandOf } from "../brand.js";
import { isFact, type Mark } from "../recognition/marks.js";
import { aliasOfSchema, definitionsNear, hasTypeParameters, type Definition } from "./definition.js";

// A twin is a second definition of a brand. Its values are assignable to the original, but its module is no companion.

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

/** The symbols under which other files may know a definition: its own, and that of its schema's type. */
function symbolsOf(model: Model, definition: Definition): ts.Symbol[] {
  const alias = definition.isSchema ? aliasOfSchema(model, definition) : undefined;
  return [definition.node.name, alias?.name].flatMap((name) => (name && symbolAt(model, name)) ?? []);
}

function isExported(model: Model, definition: Definition): boolean {
  const { node } = definition;
  if (ts.findAncestor(node, ts.isFunctionLike)) return false;
  const module = model.checker.getSymbolAtLocation(node.getSourceFile());
  if (!module || ts.findAncestor(node, ts.isModuleDeclaration)) return true;
  const own = symbolsOf(model, definition);
  return model.checker.getExportsOfModule(module).some((one) => own.includes(resolveAlias(model, one)));
}

const importsNamed = programIndex((file) =>
  groupBy(
    isInstalled(file) ? [] : nodesOf(file, ts.isImportSpecifier),
    (node) => (node.propertyName ?? node.name).text,
  ),
);

function importCountOf(model: Model, definition: Definition): number {
  const own = symbolsOf(model, definition);
  const imports = [...new Set(own.map(({ name }) => name))].flatMap((name) => importsNamed(model, name));
  return imports.filter(({ name }) => own.includes(symbolAt(model, name)!)).length;
}

/** Puts the original first. The last resort is the path, as the program's order changes with the imports. */
function byStanding(model: Model, a: Definition, b: Definition): number {
  const [first, second] = [a.node.getSourceFile(), b.node.getSourceFile()];
  return (
    Number(isTestFile(model, first)) - Number(isTestFile(model, second)) ||
    Number(isExported(model, b)) - Number(isExported(model, a)) ||
    (first === second
      ? a.node.pos - b.node.pos
      : importCountOf(model, b) - importCountOf(model, a) || (first.fileName < second.fileName ? -1 : 1))
  );
}

/** A type and a schema are two halves of one definition, unless the type is another module's private copy. */
function mayRepeat(model: Model, definition: Definition, other: Definition): boolean {
  if (definition.isSchema === other.isSchema) return true;
  const isElsewhere = definition.node.getSourceFile() !== other.node.getSourceFile();
  return other.isSchema && isElsewhere && !isExported(model, definition);
}

function isSameBrand(model: Model, definition: Definition, other: Definition): boolean {
  const [own, others] = [namedMarksOf(definition), namedMarksOf(other)];
  return (
    !hasTypeParameters(other.node) &&
    // `string & Tag` reduces to the enum, which is its marker and no twin.
    ts.isEnumDeclaration(definition.node) === ts.isEnumDeclaration(other.node) &&
    // The parts of a merged interface are one type.
    (other.name !== definition.name || other.node.parent !== definition.node.parent) &&
    own.length === others.length &&
    own.every((mark) => others.includes(mark)) &&
    mayRepeat(model, definition, other) &&
    haveSameBase(model, definition, other)
  );
}

/** A module's `.d.ts` may be the build of a source file, and a dependency's brands are not the project's to rename. */
function isWrittenInProject(file: ts.SourceFile): boolean {
  return !isInstalled(file) && !(file.isDeclarationFile && ts.isExternalModule(file));
}

/** The definition that another one is a twin of, if it is one. */
export const originalOf = perModel((model, definition: Definition): Definition | undefined => {
  const { node, type } = definition;
  const brand = hasTypeParameters(node) || namedMarksOf(definition).length === 0 ? undefined : soleBrandOf(model, type);
  const file = node.getSourceFile();
  const isRival = ({ node: other }: Definition): boolean =>
    other !== node && (other.getSourceFile() === file || [file, other.getSourceFile()].every(isWrittenInProject));
  const rivals = brand
    ? definitionsNear(model, brand).filter((other) => isRival(other) && isSameBrand(model, definition, other))
    : [];
  const [first] = rivals.sort((a, b) => byStanding(model, a, b));
  return first && byStanding(model, first, definition) < 0 ? first : undefined;
});
