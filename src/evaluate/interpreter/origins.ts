import ts from "typescript";
import { programSearch } from "../../compiler/program-index.js";
import { literalOf } from "../../compiler/types.js";
import { isAmbient, isConst } from "../../compiler/variables/declarations.js";
import { isLibraryFile, libraryImport } from "../schemas/imports.js";
import { globalValue, nodeModule } from "./builtins/globals.js";
import type { Origin, Project } from "./project.js";

/** Re-exports are followed this far. */
const MAX_ALIASES = 20;

/** A declared value is known where its type spells it out: a literal, or a read-only tuple of them. */
function ambientOrigin(symbol: ts.Symbol, { checker }: Project): Origin {
  const type = checker.getTypeOfSymbol(symbol);
  const literal = literalOf(type, checker);
  if (literal) return { kind: "value", ...literal };
  if (checker.isTupleType(type)) {
    const { readonly, elementFlags } = (type as ts.TupleTypeReference).target;
    const items = checker.getTypeArguments(type as ts.TypeReference).map((item) => literalOf(item, checker));
    if (readonly && items.every((item, index) => item && elementFlags[index] === ts.ElementFlags.Required)) {
      return { kind: "value", value: Object.freeze(items.map((item) => item?.value)) };
    }
  }
  return { kind: "container" };
}

/** The module that an import or a re-export names, and the export that it takes. */
function importedBy(node: ts.Node): { specifier: ts.Expression | undefined; path: string[] } | undefined {
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) {
    const statement = ts.isImportSpecifier(node) ? node.parent.parent.parent : node.parent.parent;
    return { specifier: statement.moduleSpecifier, path: [(node.propertyName ?? node.name).text] };
  }
  if (ts.isImportClause(node)) return { specifier: node.parent.moduleSpecifier, path: ["default"] };
  if (ts.isNamespaceImport(node)) return { specifier: node.parent.parent.moduleSpecifier, path: [] };
  return ts.isNamespaceExport(node) ? { specifier: node.parent.moduleSpecifier, path: [] } : undefined;
}

function externalOrigin(start: ts.Symbol, { checker }: Project): Origin | undefined {
  let symbol: ts.Symbol | undefined = start;
  for (let hops = 0; symbol && symbol.flags & ts.SymbolFlags.Alias && hops < MAX_ALIASES; hops++) {
    const declaration = symbol.declarations?.[0];
    const imported = declaration && importedBy(declaration);
    if (imported?.specifier && ts.isStringLiteral(imported.specifier)) {
      const { specifier, path } = imported;
      const builtin = nodeModule(specifier.text);
      if (builtin) return { kind: "node", module: builtin, path };
      const module = libraryImport(specifier.text, specifier.getSourceFile().fileName);
      if (module) return { kind: "library", module, path };
    }
    symbol = checker.getImmediateAliasedSymbol(symbol);
  }
  return undefined;
}

const starredLibraries = programSearch(({ statements, fileName, isDeclarationFile }) =>
  (isDeclarationFile ? [] : statements.filter(ts.isExportDeclaration)).flatMap(({ exportClause, moduleSpecifier }) => {
    if (exportClause || !moduleSpecifier || !ts.isStringLiteral(moduleSpecifier)) return [];
    const module = libraryImport(moduleSpecifier.text, fileName);
    return module ? [{ module, moduleSpecifier }] : [];
  }),
);

/** A library's export that the project passes on with `export *`, which leaves no alias to follow. */
function starredOrigin(target: ts.Symbol, project: Project): Origin | undefined {
  const { checker } = project;
  if (!target.declarations?.some((each) => isLibraryFile(each.getSourceFile().fileName))) return undefined;
  for (const { module, moduleSpecifier } of starredLibraries(project.program)) {
    const symbol = checker.getSymbolAtLocation(moduleSpecifier);
    const exported = symbol && checker.getExportsOfModule(symbol).find((each) => project.resolve(each) === target);
    if (exported) return { kind: "library", module, path: [exported.name] };
  }
  return undefined;
}

function declaredOrigin(symbol: ts.Symbol, project: Project): Origin | undefined {
  const declarations = symbol.declarations ?? [];
  for (const node of declarations) {
    if (ts.isEnumMember(node)) {
      const value = project.checker.getConstantValue(node);
      return value === undefined ? undefined : { kind: "value", value };
    }
    if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
      const declaration = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
      if (!ts.isVariableDeclaration(declaration) || !isConst(declaration)) return undefined;
      if (isAmbient(declaration)) return ambientOrigin(symbol, project);
      return { kind: "declaration", declaration, name: (node.name as ts.Identifier).text };
    }
    const hasCode =
      (ts.isFunctionDeclaration(node) && node.body !== undefined) ||
      ts.isClassDeclaration(node) ||
      ts.isExportAssignment(node) ||
      (ts.isEnumDeclaration(node) && declarations.length === 1);
    if (hasCode && !isAmbient(node)) return { kind: "declaration", declaration: node, name: "" };
  }
  return symbol.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Enum) ? { kind: "container" } : undefined;
}

/** Whether a name means what it does in every program, and is not a declaration of the project's. */
export function isGlobal(symbol: ts.Symbol | undefined): boolean {
  if (!symbol) return true;
  if (symbol.flags & ts.SymbolFlags.Alias) return false;
  const declaration = symbol.valueDeclaration;
  return !declaration || declaration.getSourceFile().isDeclarationFile;
}

function originOfSymbol(symbol: ts.Symbol | undefined, project: Project): Origin | undefined {
  const target = project.resolve(symbol);
  if (!symbol || !target) return undefined;
  const isExternal = (target.declarations ?? []).every(isAmbient);
  const external = isExternal ? (externalOrigin(symbol, project) ?? starredOrigin(target, project)) : undefined;
  return external ?? declaredOrigin(target, project);
}

export function originOfName(name: ts.Identifier, project: Project): Origin | undefined {
  const symbol = project.symbolRead(name);
  const global = globalValue(name.text);
  return global && isGlobal(symbol) ? { kind: "value", ...global } : originOfSymbol(symbol, project);
}

/** The origin of `a.b`, where `b` is declared in its own right: in a module, a namespace, an enum or a `.d.ts`. */
export function originOfMember(
  access: ts.PropertyAccessExpression,
  owner: Origin,
  project: Project,
): Origin | undefined {
  const symbol = project.checker.getSymbolAtLocation(access.name);
  if (!symbol) return undefined;
  if (!(symbol.flags & ts.SymbolFlags.ClassMember)) return originOfSymbol(symbol, project);
  // An object with an initialiser is read by interpreting it. An ambient one is known only by its type.
  const isDeclared = owner.kind === "container" && !(symbol.flags & ts.SymbolFlags.Optional);
  return isDeclared && symbol.declarations?.every(isAmbient) ? ambientOrigin(symbol, project) : undefined;
}
