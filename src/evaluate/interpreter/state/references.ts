import ts from "typescript";
import { perNode } from "../../../compiler/model.js";
import { programSearch } from "../../../compiler/program-index.js";
import { hasModifier } from "../../../compiler/syntax/nodes.js";
import { isNameOnly } from "../../../compiler/variables/declarations.js";
import { isShared, variableUses } from "../../../compiler/variables/locals.js";
import type { Project } from "../project.js";

/** The identifiers and strings under a node that spell a name. Subtrees whose text lacks it are not entered. */
function occurrences(root: ts.Node, name: string): ts.Node[] {
  const { text } = root.getSourceFile();
  const found: ts.Node[] = [];
  let next = text.indexOf(name, root.pos);
  const visit = (node: ts.Node): void => {
    if (next >= 0 && next < node.pos) next = text.indexOf(name, node.pos);
    if (next < 0 || next >= node.end) return;
    const spells = ts.isMemberName(node) || ts.isStringLiteralLike(node);
    if (spells && node.text === name) found.push(node);
    else node.forEachChild(visit);
  };
  visit(root);
  return found;
}

/** A place that may mention a declaration. `confirm` asks the checker, and so is left until the use looks harmful. */
export interface Mention {
  /** An expression that reads it, or an element of a pattern that takes it out of a module or a class. */
  readonly node: ts.Node;
  readonly confirm: () => boolean;
  /** The node is a whole module, of which the declaration is one export. */
  readonly isModule?: boolean;
}

function isVisibleElsewhere(declaration: ts.Node): boolean {
  if (ts.isExportAssignment(declaration)) return true;
  if (ts.isPropertyDeclaration(declaration)) {
    return !hasModifier(declaration, ts.SyntaxKind.PrivateKeyword) && !ts.isPrivateIdentifier(declaration.name);
  }
  return (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration)) && isShared(declaration);
}

const importClausesIn = perNode(({ statements, isDeclarationFile }: ts.SourceFile): ts.ImportClause[] =>
  isDeclarationFile ? [] : statements.flatMap((each) => (ts.isImportDeclaration(each) && each.importClause) || []),
);

const defaultImports = programSearch((file) => importClausesIn(file).flatMap(({ name }) => name ?? []));

/** Uses of an `import * as` that name no export, such as `Object.values(tables)`. */
const wholeModuleUses = programSearch(
  perNode((file: ts.SourceFile) =>
    importClausesIn(file).flatMap(({ namedBindings, parent: { moduleSpecifier } }) =>
      (namedBindings && ts.isNamespaceImport(namedBindings) ? variableUses(file, namedBindings.name.text) : [])
        .filter((node) => !ts.isPropertyAccessExpression(node.parent))
        .map((node) => ({ node, moduleSpecifier })),
    ),
  ),
);

/** Importing or exporting a name as it is neither uses it nor gives it another. */
const occurrencesInProgram = programSearch((file, name) =>
  (file.isDeclarationFile ? [] : occurrences(file, name)).filter(
    ({ parent }) => !(ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) || parent.propertyName,
  ),
);

/** Whether a name, or a symbol found there, is the declaration whose mentions are sought. */
type IsIt = (at: ts.Node, symbol?: ts.Symbol) => boolean;

/** Every mention of a variable, a static field or a default export, under whatever name it is imported. */
export function mentionsOf(declaration: ts.NamedDeclaration, project: Project): Mention[] {
  const isIt: IsIt = (at, symbol = project.symbolRead(at)) => project.standsFor(symbol, at, declaration);
  const programs = project.programsAround(declaration.getSourceFile().fileName);
  const names = new Set([ts.isExportAssignment(declaration) ? "default" : (declaration.name as ts.Identifier).text]);
  const home = ts.findAncestor(declaration, (node) => ts.isFunctionLike(node) || ts.isSourceFile(node))!;
  const isExport = ({ parent }: ts.Node): boolean => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
  const isExported =
    isVisibleElsewhere(declaration) || [...names].some((name) => occurrences(home, name).some(isExport));

  const mentions: Mention[] = [];
  for (const name of names) {
    if (name === "default") {
      for (const local of programs.flatMap((each) => defaultImports(each))) {
        if (isIt(local)) names.add(local.text);
      }
    }
    for (const node of isExported
      ? programs.flatMap((each) => occurrencesInProgram(each, name))
      : occurrences(home, name)) {
      const { parent } = node;
      const confirm = (): boolean => isIt(node);
      if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) {
        if (parent.propertyName === node && isIt(parent.name)) names.add(parent.name.text);
      } else if (ts.isExportAssignment(parent)) {
        if (confirm()) names.add("default");
      } else if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === node) {
        const taken = (): boolean => {
          const checker = project.checkerAt(node);
          const property = checker.getPropertyOfType(checker.getTypeAtLocation(parent.parent), name);
          return property !== undefined && isIt(node, property);
        };
        if (parent !== declaration) mentions.push({ node: parent, confirm: taken });
      } else if (ts.isPropertyAccessExpression(parent) && parent.name === node) {
        mentions.push({ node: parent, confirm });
      } else if (ts.isStringLiteralLike(node)) {
        if (ts.isElementAccessExpression(parent)) mentions.push({ node: parent, confirm });
      } else if (!isNameOnly(node)) {
        mentions.push({ node, confirm });
      }
    }
  }
  return isExported ? [...mentions, ...moduleMentions(programs, project, isIt)] : mentions;
}

function moduleMentions(programs: ts.Program[], project: Project, isIt: IsIt): Mention[] {
  const uses = programs.flatMap((each) => wholeModuleUses(each));
  return uses.map(({ node, moduleSpecifier }) => {
    const confirm = (): boolean => {
      const checker = project.checkerAt(node);
      const module = checker.getSymbolAtLocation(moduleSpecifier);
      return module !== undefined && checker.getExportsOfModule(module).some((each) => isIt(node, each));
    };
    return { node, confirm, isModule: true };
  });
}
