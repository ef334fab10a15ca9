import path from "node:path";
import ts from "typescript";
import type { Offer } from "../brands/companions/exports.js";
import { perModel, type Model } from "../compiler/model.js";
import { packageOf } from "../compiler/packages.js";
import { projectFilesOf } from "../compiler/program-index.js";
import { resolveAlias } from "../compiler/types.js";

export type ModuleStatement = (ts.ImportDeclaration | ts.ExportDeclaration) & { moduleSpecifier: ts.StringLiteral };

export function moduleStatements(file: ts.SourceFile): ModuleStatement[] {
  return file.statements.filter(
    (node): node is ModuleStatement =>
      (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) &&
      node.moduleSpecifier !== undefined &&
      ts.isStringLiteral(node.moduleSpecifier),
  );
}

export function moduleAt(checker: ts.TypeChecker, specifier: ts.Node | undefined): ts.SourceFile | undefined {
  return specifier && checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}

/** How relative imports of TypeScript files end, going by the first one found. */
function extensionHabit(program: ts.Program, files: readonly ts.SourceFile[]): "ts" | "js" | "none" {
  const checker = program.getTypeChecker();
  for (const file of files) {
    for (const { moduleSpecifier } of moduleStatements(file)) {
      const { text } = moduleSpecifier;
      if (!text.startsWith(".") || !/\.tsx?$/.test(moduleAt(checker, moduleSpecifier)?.fileName ?? "")) continue;
      if (/\.tsx?$/.test(text)) return "ts";
      if (/\.jsx?$/.test(text)) return "js";
      if (files[0]?.impliedNodeFormat === file.impliedNodeFormat) return "none";
    }
  }
  const { module = ts.ModuleKind.None } = program.getCompilerOptions();
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext ? "js" : "none";
}

/** A relative specifier for `target`, ending the way that `from` or else its `neighbours` end theirs. */
export function relativeSpecifier(
  program: ts.Program,
  from: ts.SourceFile,
  target: string,
  neighbours: readonly ts.SourceFile[],
): string {
  const relative = path.posix.relative(path.posix.dirname(from.fileName), target);
  const specifier = relative.startsWith("../") ? relative : `./${relative}`;
  const habit = extensionHabit(program, [from, ...neighbours]);
  if (habit === "ts" && !/\.d\.[cm]?ts$/.test(target)) return specifier;
  return specifier.replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, (_, format: string) =>
    habit !== "none" || format ? `.${format}js` : "",
  );
}

export function importsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  return file.statements.filter(ts.isImportDeclaration).filter((node) => ts.isStringLiteral(node.moduleSpecifier));
}

export function specifierOf(node: ts.ImportDeclaration): string {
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

const bareSpecifierOf = perModel((model, offer: Offer): string | undefined => {
  const found = bareImportsOf(model).find((node) => provides(model, node, offer));
  return found && specifierOf(found);
});

/** How a file that does not import an offer's module would name it. Another package's only by a name known to work. */
export function newSpecifierFor(model: Model, from: ts.SourceFile, offer: Offer): string | undefined {
  if (packageOf(from)?.folder !== packageOf(offer.file)?.folder) return bareSpecifierOf(model, offer);
  const prefersAliases = !importsOf(from).some((node) => specifierOf(node).startsWith("."));
  return (
    (prefersAliases ? bareSpecifierOf(model, offer) : undefined) ??
    relativeSpecifier(model.program, from, offer.file.fileName, projectFilesOf(model))
  );
}
