import ts from "typescript";
import { nodesOf } from "../../../brands/syntax.js";
import { namedImportsOf } from "../../../fixes/import-edits.js";
import { moduleAt, moduleStatements, type ModuleStatement } from "../../../fixes/specifiers.js";
import type { Workspace } from "../../project/workspace.js";

type Edges = Map<string, Set<string>>;

function link(edges: Edges, from: string, to: string): void {
  edges.set(from, (edges.get(from) ?? new Set()).add(to));
}

function reachable(edges: Edges, starts: Iterable<string>): Set<string> {
  const found = new Set(starts);
  for (const file of found) for (const next of edges.get(file) ?? []) found.add(next);
  return found;
}

/** Whether a statement survives compilation. */
function loadsModule(program: ts.Program, statement: ModuleStatement): boolean {
  const checker = program.getTypeChecker();
  const isImport = ts.isImportDeclaration(statement);
  if (isImport ? statement.importClause?.isTypeOnly : statement.isTypeOnly) return false;
  const list = isImport ? namedImportsOf(statement) : statement.exportClause;
  if (!list || !("elements" in list) || (isImport && statement.importClause?.name)) return true;
  if (program.getCompilerOptions().verbatimModuleSyntax) return true;
  return list.elements.some(({ name, isTypeOnly }) => {
    const symbol = isTypeOnly ? undefined : checker.getSymbolAtLocation(name);
    return symbol && checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value;
  });
}

/** Whether loading a module does more than define things, as far as its syntax shows. */
function hasEffects(file: ts.SourceFile): boolean {
  return file.statements.some((node) => {
    if (ts.isImportDeclaration(node)) return !node.importClause;
    if (ts.isExpressionStatement(node)) return !ts.isStringLiteral(node.expression);
    if (ts.isVariableStatement(node)) {
      const isAction = ({ initializer }: ts.VariableDeclaration): boolean =>
        !!initializer &&
        (ts.isAwaitExpression(initializer) || ts.isCallExpression(initializer)) &&
        !isDefinition(initializer);
      return node.declarationList.declarations.some(isAction);
    }
    return ts.isIfStatement(node) || ts.isTryStatement(node) || ts.isIterationStatement(node, false);
  });
}

function isDefinition(call: ts.Expression): boolean {
  return /^(newtype|opaque|refined|Symbol|Object\.freeze|[zv]\.\w+|[A-Z]\w*)\(/.test(call.getText());
}

/** Which files import which, before the migration. */
export class ModuleGraph {
  readonly #importers: Edges = new Map();
  readonly #loads: Edges = new Map();
  readonly #withEffects = new Set<string>();
  /** Files whose declarations are seen without an import. */
  readonly #global = new Set<string>();
  readonly #all = new Set<string>();

  constructor(workspace: Workspace) {
    for (const project of workspace.projects) {
      const { program, files } = workspace.compile(project);
      for (const file of files) this.#add(program, file);
    }
  }

  #add(program: ts.Program, file: ts.SourceFile): void {
    const checker = program.getTypeChecker();
    const { fileName } = file;
    this.#all.add(fileName);
    if (hasEffects(file)) this.#withEffects.add(fileName);
    const augments = file.statements.some(
      (node) => ts.isModuleDeclaration(node) && /^(global$|["'])/.test(node.name.getText()),
    );
    if (augments || !ts.isExternalModule(file)) this.#global.add(fileName);

    for (const literal of nodesOf(file, ts.isStringLiteralLike).filter(mayNameModule)) {
      const imported = moduleAt(checker, literal);
      if (imported) link(this.#importers, imported.fileName, fileName);
    }
    for (const statement of moduleStatements(file)) {
      const imported = moduleAt(checker, statement.moduleSpecifier);
      if (imported && loadsModule(program, statement)) link(this.#loads, fileName, imported.fileName);
    }
  }

  /** The files whose types may change when these do, these included. */
  affectedBy(files: Iterable<string>): Set<string> {
    const affected = reachable(this.#importers, files);
    return [...affected].some((file) => this.#global.has(file)) ? new Set([...affected, ...this.#all]) : affected;
  }

  /** What could go wrong if `file` loaded `module` and used its values at once. */
  hazardOfLoading(file: string, module: string): "cycle" | "effects" | undefined {
    const loaded = reachable(this.#loads, [module]);
    if (loaded.has(file)) return "cycle";
    const before = reachable(this.#loads, [file]);
    return [...loaded].some((each) => this.#withEffects.has(each) && !before.has(each)) ? "effects" : undefined;
  }
}

function mayNameModule({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isCallExpression(parent)) return /^(import|require)$/.test(parent.expression.getText());
  if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent);
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) || ts.isExternalModuleReference(parent);
}
