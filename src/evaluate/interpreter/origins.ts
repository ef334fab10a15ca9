import ts from "typescript";
import { programSearch } from "../../compiler/program-index.js";
import { literalOf } from "../../compiler/types.js";
import { isAmbient, isConst } from "../../compiler/variables/declarations.js";
import { isLibraryFile, libraryImport } from "../schemas/imports.js";
import { globalValue, nodeModule } from "./builtins/globals.js";
import type { Origin, Project } from "./project.js";
import { MAX_ALIASES, resolveAlias, type Named } from "./siblings.js";

/** What may have code in the source of a built package. Its `.d.ts` tells all there is to know of an enum. */
const MAY_HAVE_CODE = ts.SymbolFlags.Variable | ts.SymbolFlags.Function | ts.SymbolFlags.Class;

/** A declared value is known where its type spells it out: a literal, or a read-only tuple of them. */
function ambientOrigin({ symbol, checker }: Named): Origin {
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

function externalOrigin({ symbol: start, checker }: Named): Origin | undefined {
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
function starredOrigin({ symbol: target, checker }: Named, at: ts.Node, project: Project): Origin | undefined {
  if (!target.declarations?.some((each) => isLibraryFile(each.getSourceFile().fileName))) return undefined;
  const program = project.siblings.programHolding(at.getSourceFile()) ?? project.program;
  for (const { module, moduleSpecifier } of starredLibraries(program)) {
    const symbol = checker.getSymbolAtLocation(moduleSpecifier);
    const exported =
      symbol && checker.getExportsOfModule(symbol).find((each) => resolveAlias({ symbol: each, checker }) === target);
    if (exported) return { kind: "library", module, path: [exported.name] };
  }
  return undefined;
}

function declaredOrigin({ symbol, checker }: Named, project: Project): Origin | undefined {
  const declarations = symbol.declarations ?? [];
  for (const node of declarations) {
    if (ts.isEnumMember(node)) {
      const value = project.checkerAt(node).getConstantValue(node);
      return value === undefined ? undefined : { kind: "value", value };
    }
    if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
      const declaration = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
      if (!ts.isVariableDeclaration(declaration) || !isConst(declaration)) return undefined;
      if (isAmbient(declaration)) return ambientOrigin({ symbol, checker });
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

function originOfNamed(named: Named, at: ts.Node, project: Project, hops = 0): Origin | undefined {
  const target = { ...named, symbol: resolveAlias(named) };
  if (!(target.symbol.declarations ?? []).every(isAmbient)) return declaredOrigin(target, project);
  const external = externalOrigin(named) ?? starredOrigin(target, at, project);
  const declared = external ?? declaredOrigin(target, project);
  if (external || declared?.kind === "value" || !(target.symbol.flags & MAY_HAVE_CODE)) return declared;
  const source = project.siblings.inSource(named);
  const [declaration] = source?.symbol.declarations ?? [];
  const isSource = source && declaration && !isAmbient(declaration) && hops < MAX_ALIASES;
  return (isSource ? originOfNamed(source, declaration, project, hops + 1) : undefined) ?? declared;
}

function originOfSymbol(symbol: ts.Symbol | undefined, at: ts.Node, project: Project): Origin | undefined {
  return symbol && originOfNamed({ symbol, checker: project.checkerAt(at) }, at, project);
}

export function originOfName(name: ts.Identifier, project: Project): Origin | undefined {
  const symbol = project.symbolRead(name);
  const global = globalValue(name.text);
  return global && isGlobal(symbol) ? { kind: "value", ...global } : originOfSymbol(symbol, name, project);
}

/** The origin of `a.b`, where `b` is declared in its own right: in a module, a namespace, an enum or a `.d.ts`. */
export function originOfMember(
  access: ts.PropertyAccessExpression,
  owner: Origin,
  project: Project,
): Origin | undefined {
  const checker = project.checkerAt(access);
  const symbol = checker.getSymbolAtLocation(access.name);
  if (!symbol) return undefined;
  if (!(symbol.flags & ts.SymbolFlags.ClassMember)) return originOfSymbol(symbol, access, project);
  // An object with an initialiser is read by interpreting it. An ambient one is known only by its type.
  const isDeclared = owner.kind === "container" && !(symbol.flags & ts.SymbolFlags.Optional);
  return isDeclared && symbol.declarations?.every(isAmbient) ? ambientOrigin({ symbol, checker }) : undefined;
}
