import ts from "typescript";
import { packageOf } from "../../compiler/packages.js";
import { insertion, replacement } from "../../fixes/edits.js";
import {
  afterImports,
  asValue,
  importedName,
  importText,
  namedImportsOf,
  withoutSpecifier,
  withoutTypeKeyword,
  withSpecifiers,
} from "../../fixes/import-edits.js";
import { declaredNames, freeName, occurrences } from "../../fixes/names.js";
import { moduleAt, moduleStatements, relativeSpecifier, type ModuleStatement } from "../../fixes/specifiers.js";
import { quoted, separatorBefore, styleOf } from "../../fixes/style.js";
import type { Change } from "./rewrite/changes.js";

export interface Companion {
  name: string;
  /** The file that declares it. */
  home: string;
  /** Whether files must import it from `home` itself, never through another module. */
  isImportedDirectly: boolean;
}

/** Gives files a name for the companion, and collects the changes to imports and re-exports that this takes. */
export class CompanionImports {
  readonly changes: Change[] = [];
  /** For each file, the module that it must now load. */
  readonly loads = new Map<string, string>();
  readonly #checker: ts.TypeChecker;
  readonly #exposed = new Set<string>();
  /** The modules exposed, in order. */
  readonly #chain: string[] = [];

  constructor(
    private readonly program: ts.Program,
    private readonly companion: Companion,
    /** The files of the project being changed. */
    private readonly neighbours: readonly ts.SourceFile[],
  ) {
    this.#checker = program.getTypeChecker();
  }

  /** A file that needs only the type keeps the import that it has. */
  nameIn(file: ts.SourceFile, needsValue: boolean): string {
    const { name, home } = this.companion;
    if (file.fileName === home) return name;
    const imports = moduleStatements(file).filter((node) => ts.isImportDeclaration(node));
    const isUnshadowed = (local: ts.Identifier): boolean =>
      declaredNames(file).every((other) => other === local || other.text !== local.text);
    const specifier = imports
      .flatMap((node) => [...(namedImportsOf(node)?.elements ?? [])])
      .find((each) => this.#isCompanion(this.#checker.getSymbolAtLocation(each.name)) && isUnshadowed(each.name));
    const providers = imports.filter((node) => this.#mayUse(file, node) && this.#exportedName(node) !== undefined);

    if (specifier && !needsValue) return specifier.name.text;
    if (specifier) {
      const declaration = specifier.parent.parent.parent as ModuleStatement;
      if (this.#mayUse(file, declaration)) {
        this.changes.push({ node: declaration, edits: asValue(specifier) });
        this.#load(file, declaration, importedName(specifier));
        return specifier.name.text;
      }
      const added = this.#newImport(file, specifier.name.text) + separatorBefore(declaration);
      const removed = withoutSpecifier(specifier, this.program.getCompilerOptions());
      this.changes.push({ node: declaration, edits: [insertion(declaration.getStart(), added), removed] });
      return specifier.name.text;
    }

    for (const declaration of providers) {
      const bindings = declaration.importClause?.namedBindings;
      const exported = this.#exportedName(declaration) ?? name;
      if (!bindings || (ts.isNamespaceImport(bindings) && !isUnshadowed(bindings.name))) continue;
      this.#load(file, declaration, exported);
      if (ts.isNamespaceImport(bindings)) {
        this.changes.push({ node: declaration, edits: withoutTypeKeyword(bindings.parent) });
        return `${bindings.name.text}.${exported}`;
      }
      const local = this.#freeLocal(file);
      this.changes.push({ node: declaration, edits: withSpecifiers(bindings, [renamed(exported, local)]) });
      return local;
    }
    const local = this.#freeLocal(file);
    const edit = afterImports(file, this.#newImport(file, local), styleOf(file));
    this.changes.push({ node: file.endOfFileToken, edits: [edit] });
    return local;
  }

  /** Makes a file that re-exports the type export the companion too, unless a load on the way is unsafe. */
  exposeFrom(file: ts.SourceFile, isSafe: (file: string, module: string) => boolean): void {
    const module = file.statements.some(ts.isExportDeclaration) ? this.#checker.getSymbolAtLocation(file) : undefined;
    for (const symbol of module ? this.#checker.getExportsOfModule(module) : []) {
      if (!this.#isCompanion(symbol)) continue;
      const trial = new CompanionImports(this.program, this.companion, this.neighbours);
      trial.#expose(file, symbol.name);
      const chain = trial.#chain;
      if (chain.every((each, index) => chain.slice(index + 1).every((later) => isSafe(each, later)))) {
        this.#expose(file, symbol.name);
      }
    }
  }

  #freeLocal(file: ts.SourceFile): string {
    const { name } = this.companion;
    return occurrences(file, name).length === 0 ? name : freeName(file, `${name}Companion`);
  }

  #isInOtherPackage(file: ts.SourceFile): boolean {
    const home = this.neighbours.find(({ fileName }) => fileName === this.companion.home);
    return !home || packageOf(home)?.folder !== packageOf(file)?.folder;
  }

  #mayUse(file: ts.SourceFile, declaration: ModuleStatement): boolean {
    if (!this.companion.isImportedDirectly || this.#isInOtherPackage(file) || !this.neighbours.includes(file))
      return true;
    return moduleAt(this.#checker, declaration.moduleSpecifier)?.fileName === this.companion.home;
  }

  /** The text of an import of the companion as `local`. */
  #newImport(file: ts.SourceFile, local: string): string {
    const { name, home } = this.companion;
    // Another package is reached by its name, as the neighbours reach it.
    const precedent = this.#isInOtherPackage(file)
      ? [file, ...this.neighbours]
          .flatMap(moduleStatements)
          .find((node) => !node.moduleSpecifier.text.startsWith(".") && this.#exportedName(node) !== undefined)
      : undefined;
    const exported = (precedent && this.#exportedName(precedent)) ?? name;
    const module = precedent?.moduleSpecifier.text ?? relativeSpecifier(this.program, file, home, this.neighbours);
    if (precedent) {
      this.#load(file, precedent, exported);
    } else {
      this.loads.set(file.fileName, home);
      this.#expose(this.program.getSourceFile(home), name);
    }
    return importText([renamed(exported, local)], module, styleOf(file, this.neighbours));
  }

  #load(file: ts.SourceFile, declaration: ModuleStatement, exported: string): void {
    const module = moduleAt(this.#checker, declaration.moduleSpecifier);
    if (module) this.loads.set(file.fileName, module.fileName);
    this.#expose(module, exported);
  }

  #isCompanion(symbol: ts.Symbol | undefined): boolean {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
    const declaration = target?.declarations?.find(ts.isTypeAliasDeclaration);
    const { name, home } = this.companion;
    return declaration?.name.text === name && declaration.getSourceFile().fileName === home;
  }

  /** The name under which a statement's module exports the companion. */
  #exportedName({ moduleSpecifier }: ModuleStatement): string | undefined {
    const file = moduleAt(this.#checker, moduleSpecifier);
    const module = file && !file.isDeclarationFile ? this.#checker.getSymbolAtLocation(file) : undefined;
    return module && this.#checker.getExportsOfModule(module).find((symbol) => this.#isCompanion(symbol))?.name;
  }

  /** Makes each re-export between a module and the companion's home carry the value. */
  #expose(module: ts.SourceFile | undefined, exported: string): void {
    if (!module || this.#exposed.has(`${exported} ${module.fileName}`)) return;
    this.#exposed.add(`${exported} ${module.fileName}`);
    this.#chain.push(module.fileName);
    const exports = module.statements.filter(ts.isExportDeclaration);
    for (const declaration of exports) {
      const list = declaration.exportClause;
      const specifier = list && ts.isNamedExports(list) && list.elements.find(({ name }) => name.text === exported);
      if (!specifier) continue;
      const source = declaration.moduleSpecifier && moduleAt(this.#checker, declaration.moduleSpecifier);
      const isErased = ts.isTypeOnlyExportDeclaration(specifier);
      if (source && isErased && !this.#mayUse(module, declaration as ModuleStatement)) {
        return this.#exportDirectly(module, specifier);
      }
      this.changes.push({ node: declaration, edits: asValue(specifier) });
      if (declaration.moduleSpecifier) {
        this.#expose(source, importedName(specifier));
      } else {
        this.#exposeImport(module, importedName(specifier));
      }
      return;
    }
    if (module.fileName === this.companion.home) return this.#exportFromHome(module);

    const star = moduleStatements(module).find(
      (node) => ts.isExportDeclaration(node) && !node.exportClause && this.#exportedName(node) === exported,
    );
    if (!star || !ts.isExportDeclaration(star)) return;
    if (star.isTypeOnly) {
      const statement = `export { ${exported} } from ${star.moduleSpecifier.getText()}${styleOf(module).semicolon}`;
      this.changes.push({ node: star, edits: [insertion(star.getStart(), statement + separatorBefore(star))] });
    }
    this.#expose(moduleAt(this.#checker, star.moduleSpecifier), exported);
  }

  /** Re-exports from the companion's home, in place of a module that must not be loaded for it. */
  #exportDirectly(barrel: ts.SourceFile, specifier: ts.ExportSpecifier): void {
    const { name, home } = this.companion;
    const { elements, parent: declaration } = specifier.parent;
    const style = styleOf(barrel);
    const module = quoted(relativeSpecifier(this.program, barrel, home, this.neighbours), style);
    const statement = `export { ${renamed(name, specifier.name.text)} } from ${module}${style.semicolon}`;
    const index = elements.indexOf(specifier);
    const [previous, next] = [elements[index - 1], elements[index + 1]];
    const removal = { start: next ? specifier.pos : (previous?.end ?? 0), end: next?.pos ?? specifier.end, text: "" };
    const edits =
      elements.length === 1
        ? [replacement(declaration, statement)]
        : [insertion(declaration.getStart(), statement + separatorBefore(declaration)), removal];
    this.changes.push({ node: declaration, edits });
    this.#expose(this.program.getSourceFile(home), name);
  }

  #exposeImport(module: ts.SourceFile, local: string): void {
    for (const declaration of module.statements.filter(ts.isImportDeclaration)) {
      const specifier = namedImportsOf(declaration)?.elements.find(({ name }) => name.text === local);
      if (!specifier) continue;
      this.changes.push({ node: declaration, edits: asValue(specifier) });
      this.#expose(moduleAt(this.#checker, declaration.moduleSpecifier), importedName(specifier));
    }
  }

  /** An alias that was private may still reach other files, through the types of exported values. */
  #exportFromHome(home: ts.SourceFile): void {
    for (const { parent, text } of declaredNames(home, { topLevel: true })) {
      if (
        text !== this.companion.name ||
        ts.getCombinedModifierFlags(parent as ts.Declaration) & ts.ModifierFlags.Export
      )
        continue;
      const statement = ts.isVariableDeclaration(parent) ? parent.parent.parent : parent;
      this.changes.push({ node: statement, edits: [insertion(statement.getStart(), "export ")] });
    }
  }
}

function renamed(exported: string, local: string): string {
  return exported === local ? local : `${exported} as ${local}`;
}
