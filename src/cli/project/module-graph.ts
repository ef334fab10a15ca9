import { isBuiltin } from "node:module";
import path from "node:path";
import ts from "typescript";
import { packageOf } from "../../compiler/packages.js";
import { nodesOf } from "../../compiler/syntax/nodes.js";
import { moduleAt, moduleStatements } from "../../fixes/specifiers.js";
import { hasEffects, loadingOf } from "./loading.js";
import type { Workspace } from "./workspace.js";

type Edges = Map<string, Set<string>>;

function link(edges: Edges, from: string, to: string): void {
  edges.set(from, (edges.get(from) ?? new Set()).add(to));
}

function reachable(edges: Edges, starts: Iterable<string>): Set<string> {
  const found = new Set(starts);
  for (const file of found) for (const next of edges.get(file) ?? []) found.add(next);
  return found;
}

export type Hazard = "cycle" | "effects";

/** Which files import which, before a command changes them. */
export class ModuleGraph {
  readonly #importers: Edges = new Map();
  readonly #loads: Edges = new Map();
  readonly #loaders: Edges = new Map();
  /** The loads that no compiler drops, which are the only ones to rely on. */
  readonly #sureLoads: Edges = new Map();
  readonly #sureImports = new Map<string, { position: number; module: string }[]>();
  readonly #sureSpecifiers: Edges = new Map();
  readonly #withEffects = new Set<string>();
  /** Files whose declarations are seen without an import. */
  readonly #global = new Set<string>();
  readonly #all = new Set<string>();

  constructor(workspace: Workspace) {
    for (const project of workspace.projects) {
      const { program, files } = workspace.compile(project);
      for (const file of files) this.#add(program, file);
      // A project may load the sources of a package that is not among the projects.
      for (const file of new Set([...files, ...program.getSourceFiles()])) {
        if (files.includes(file) || !this.#sureImports.has(file.fileName)) this.#addLoads(program, file);
      }
    }
  }

  #add(program: ts.Program, file: ts.SourceFile): void {
    const checker = program.getTypeChecker();
    const { fileName } = file;
    this.#all.add(fileName);
    const augments = file.statements.some(
      (node) => ts.isModuleDeclaration(node) && /^(global$|["'])/.test(node.name.getText()),
    );
    if (augments || !ts.isExternalModule(file)) this.#global.add(fileName);

    for (const literal of nodesOf(file, ts.isStringLiteralLike).filter(mayNameModule)) {
      const imported = moduleAt(checker, literal);
      if (imported) link(this.#importers, imported.fileName, fileName);
    }
  }

  #addLoads(program: ts.Program, file: ts.SourceFile): void {
    const { fileName } = file;
    const sure: { position: number; module: string }[] = [];
    this.#sureImports.set(fileName, sure);
    if (hasEffects(program, file)) this.#withEffects.add(fileName);
    for (const statement of file.isDeclarationFile ? [] : moduleStatements(file)) {
      const loading = loadingOf(program, statement);
      const { text } = statement.moduleSpecifier;
      const source = moduleAt(program.getTypeChecker(), statement.moduleSpecifier);
      if (loading === "never" || isBuiltin(text)) continue;
      // A style sheet, or a package without types, may do anything.
      const module = source?.fileName ?? (text.startsWith(".") ? path.join(fileName, "..", text) : text);
      if (!source) this.#withEffects.add(module);
      this.addLoad(fileName, module);
      if (loading === "maybe") continue;
      link(this.#sureLoads, fileName, module);
      sure.push({ position: statement.pos, module });
      link(this.#sureSpecifiers, packageOf(file)?.folder ?? "", text);
    }
  }

  /** Notes an import that a command is about to add, so that the next one cannot close a cycle with it. */
  addLoad(file: string, module: string): void {
    link(this.#loads, file, module);
    link(this.#loaders, module, file);
  }

  /** The specifiers by which the files of a file's package load code. */
  specifiersRunAround(file: ts.SourceFile): ReadonlySet<string> {
    return this.#sureSpecifiers.get(packageOf(file)?.folder ?? "") ?? new Set();
  }

  /** Whether loading a module only defines things. */
  isInert(module: string): boolean {
    return [...reachable(this.#loads, [module])].every((each) => !this.#withEffects.has(each));
  }

  /** The files whose types may change when these do, these included. */
  affectedBy(files: Iterable<string>): Set<string> {
    const affected = reachable(this.#importers, files);
    return [...affected].some((file) => this.#global.has(file)) ? new Set([...affected, ...this.#all]) : affected;
  }

  /** What could go wrong if `file` loaded `module`, after the imports up to `position`, and used its values at once. */
  hazardOfLoading(file: string, module: string, position = Infinity): Hazard | undefined {
    const loaded = reachable(this.#loads, [module]);
    if (loaded.has(file)) return "cycle";
    // A module that is in a cycle with the file may not have got to its own imports yet.
    const waiting = reachable(this.#loaders, [file]);
    const earlier = (this.#sureImports.get(file) ?? []).filter(
      (each) => each.position <= position && !waiting.has(each.module),
    );
    const before = reachable(
      this.#sureLoads,
      earlier.map((each) => each.module),
    );
    return [...loaded].some((each) => this.#withEffects.has(each) && !before.has(each)) ? "effects" : undefined;
  }
}

function mayNameModule({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isCallExpression(parent)) return /^(import|require)$/.test(parent.expression.getText());
  if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent);
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) || ts.isExternalModuleReference(parent);
}
