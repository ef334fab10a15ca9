import path from "node:path";
import ts from "typescript";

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
  if (habit === "ts") return specifier;
  return specifier.replace(/\.([cm]?)tsx?$/, (_, format: string) => (habit === "js" || format ? `.${format}js` : ""));
}
