import path from "node:path";
import ts from "typescript";
import { projectFilesOf } from "../brands/program-index.js";
import type { Offer } from "../brands/companions/exports.js";
import { packageOf } from "../brands/libraries/packages.js";
import { perModel, type Model } from "../brands/model.js";
import { resolveAlias } from "../brands/types.js";

function importsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  return file.statements.filter(ts.isImportDeclaration).filter((node) => ts.isStringLiteral(node.moduleSpecifier));
}

function specifierOf(node: ts.ImportDeclaration): string {
  return (node.moduleSpecifier as ts.StringLiteral).text;
}

/** Whether an import's module gives the offer. A type-only re-export gives no value. */
export function provides(model: Model, node: ts.ImportDeclaration, { exportName, symbol, isType }: Offer): boolean {
  const { checker } = model;
  const module = checker.getSymbolAtLocation(node.moduleSpecifier);
  if (!module) return false;
  const exported = isType
    ? checker.tryGetMemberInModuleExports(exportName, module)
    : checker.getPropertyOfType(checker.getTypeOfSymbol(module), exportName);
  return exported !== undefined && resolveAlias(model, exported) === symbol;
}

/** One use of each package name and path alias that the project's sources import. */
const bareImportsOf = perModel((model): ts.ImportDeclaration[] => {
  const sources = projectFilesOf(model).filter((file) => !file.isDeclarationFile);
  const bare = sources.flatMap(importsOf).filter((node) => !specifierOf(node).startsWith("."));
  return [...new Map(bare.map((node) => [specifierOf(node), node])).values()];
});

const SOURCE_EXTENSION = /(\.d)?\.([cm]?)[jt]sx?$/;

function relativeSpecifier({ program }: Model, from: ts.SourceFile, to: ts.SourceFile): string {
  const relative = path.relative(path.dirname(from.fileName), to.fileName).replaceAll("\\", "/");
  const anchored = relative.startsWith("../") ? relative : `./${relative}`;
  const written = importsOf(from)
    .map(specifierOf)
    .filter((specifier) => specifier.startsWith("."));
  if (written.some((specifier) => /\.[cm]?tsx?$/.test(specifier)) && !to.isDeclarationFile) return anchored;
  const { module = ts.ModuleKind.ESNext } = program.getCompilerOptions();
  const needsExtension = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const writesExtension =
    written.length > 0 ? written.some((specifier) => /\.[cm]?jsx?$/.test(specifier)) : needsExtension;
  return anchored.replace(SOURCE_EXTENSION, writesExtension || /\.[cm][jt]s$/.test(anchored) ? ".$2js" : "");
}

const bareSpecifierOf = perModel((model, offer: Offer): string | undefined => {
  const found = bareImportsOf(model).find((node) => provides(model, node, offer));
  return found && specifierOf(found);
});

/** How a file that does not import an offer's module would name it. Another package's only by a name known to work. */
export function newSpecifierFor(model: Model, from: ts.SourceFile, offer: Offer): string | undefined {
  if (packageOf(from)?.folder !== packageOf(offer.file)?.folder) return bareSpecifierOf(model, offer);
  const prefersAliases = !importsOf(from).some((node) => specifierOf(node).startsWith("."));
  return (prefersAliases ? bareSpecifierOf(model, offer) : undefined) ?? relativeSpecifier(model, from, offer.file);
}
