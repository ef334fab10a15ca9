import path from "node:path";
import ts from "typescript";
import type { Offer } from "../brands/companions/exports.js";
import { perNode, type Model } from "../compiler/model.js";
import { packageOf } from "../compiler/packages.js";
import { programFact } from "../compiler/program-index.js";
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

type Habit = "ts" | "js" | "none";

/** How relative imports of TypeScript files end, going by the first one found that a file of this format may copy. */
function habitIn(checker: ts.TypeChecker, files: readonly ts.SourceFile[], format: string): Habit | undefined {
  for (const file of files) {
    for (const { moduleSpecifier } of moduleStatements(file)) {
      const { text } = moduleSpecifier;
      if (!text.startsWith(".") || !/\.tsx?$/.test(moduleAt(checker, moduleSpecifier)?.fileName ?? "")) continue;
      if (/\.tsx?$/.test(text)) return "ts";
      if (/\.jsx?$/.test(text)) return "js";
      if (format === formatOf(file)) return "none";
    }
  }
  return undefined;
}

function formatOf(file: ts.SourceFile): string {
  return String(file.impliedNodeFormat);
}

const habitOfProgram = programFact(({ checker }, format: string, files) => habitIn(checker, files, format));

function defaultHabit(program: ts.Program): Habit {
  const { module = ts.ModuleKind.None } = program.getCompilerOptions();
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext ? "js" : "none";
}

function specifierIn(habit: Habit, from: ts.SourceFile, target: string): string {
  const relative = path.posix.relative(path.posix.dirname(from.fileName), target);
  const specifier = relative.startsWith("../") ? relative : `./${relative}`;
  if (habit === "ts" && !/\.d\.[cm]?ts$/.test(target)) return specifier;
  return specifier.replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, (_, format: string) =>
    habit !== "none" || format ? `.${format}js` : "",
  );
}

/** A relative specifier for `target`, ending the way that `from` or else its `neighbours` end theirs. */
export function relativeSpecifier(
  program: ts.Program,
  from: ts.SourceFile,
  target: string,
  neighbours: readonly ts.SourceFile[],
): string {
  const habit = habitIn(program.getTypeChecker(), [from, ...neighbours], formatOf(from));
  return specifierIn(habit ?? defaultHabit(program), from, target);
}

export function importsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  return file.statements.filter(ts.isImportDeclaration).filter((node) => ts.isStringLiteral(node.moduleSpecifier));
}

export function specifierOf(node: ts.ImportDeclaration): string {
  return (node.moduleSpecifier as ts.StringLiteral).text;
}

type ExportName = Pick<Offer, "exportName" | "isType">;

function exportOf(model: Model, node: ts.ImportDeclaration, { exportName, isType }: ExportName): ts.Symbol | undefined {
  const { checker } = model;
  const module = checker.getSymbolAtLocation(node.moduleSpecifier);
  if (!module) return undefined;
  const exported = isType
    ? checker.tryGetMemberInModuleExports(exportName, module)
    : checker.getPropertyOfType(checker.getTypeOfSymbol(module), exportName);
  return exported && resolveAlias(model, exported);
}

/** Whether an import's module gives the offer. A type-only re-export gives no value. */
export function provides(model: Model, node: ts.ImportDeclaration, offer: Offer): boolean {
  return exportOf(model, node, offer) === offer.symbol;
}

const bareImportsIn = perNode((file: ts.SourceFile): ts.ImportDeclaration[] =>
  file.isDeclarationFile ? [] : importsOf(file).filter((node) => !specifierOf(node).startsWith(".")),
);

/** Tells a symbol from all others, as plain data. */
function addressOf({ name, declarations }: ts.Symbol): string {
  return `${name} ${declarations?.[0]?.pos} ${declarations?.[0]?.getSourceFile().fileName}`;
}

/** The package names and path aliases that the project's sources import and that give an export, with what it is. */
const bareSpecifiersGiving = programFact((model, exportName: string, files) => {
  const imports = new Map(files.flatMap(bareImportsIn).map((node) => [specifierOf(node), node]));
  return [...imports].flatMap(([specifier, node]) => {
    const symbol = exportOf(model, node, JSON.parse(exportName) as ExportName);
    return symbol ? [{ specifier, address: addressOf(symbol) }] : [];
  });
});

function bareSpecifierOf(model: Model, { exportName, isType, symbol }: Offer): string | undefined {
  const found = bareSpecifiersGiving(model, JSON.stringify({ exportName, isType }));
  return found.find(({ address }) => address === addressOf(symbol))?.specifier;
}

/** How a file that does not import an offer's module would name it. Another package's only by a name known to work. */
export function newSpecifierFor(model: Model, from: ts.SourceFile, offer: Offer): string | undefined {
  if (packageOf(from)?.folder !== packageOf(offer.file)?.folder) return bareSpecifierOf(model, offer);
  const prefersAliases = !importsOf(from).some((node) => specifierOf(node).startsWith("."));
  const bare = prefersAliases ? bareSpecifierOf(model, offer) : undefined;
  if (bare !== undefined) return bare;
  const habit = habitIn(model.checker, [from], formatOf(from)) ?? habitOfProgram(model, formatOf(from));
  return specifierIn(habit ?? defaultHabit(model.program), from, offer.file.fileName);
}
