import path from "node:path";
import ts from "typescript";
import { buildOptionsOf, packageFolderOf, sourceOfBuilt } from "../../compiler/built-sources.js";
import { isInstalled } from "../../compiler/packages.js";
import { isLibraryFile } from "../schemas/imports.js";

/** A symbol, with the checker that may be asked about it. */
export interface Named {
  readonly symbol: ts.Symbol;
  readonly checker: ts.TypeChecker;
}

/** Re-exports are followed this far. */
export const MAX_ALIASES = 20;

/** The interpreter follows names and knows the built-ins itself. A bundler's resolution accepts every style of import. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  noLib: true,
  types: [],
};

export function resolveAlias({ symbol, checker }: Named): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function remembered<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key) as Value;
}

/**
 * The sources of the workspace packages that a program knows only by their built `.d.ts` files.
 * Each package is parsed into a small program of its own, when one of its values is first asked for.
 */
export class Siblings {
  readonly #homes = new Map<ts.SourceFile, ts.Program>();
  readonly #folderOf = remembered((file) => packageFolderOf(file) ?? path.posix.dirname(file));
  readonly #buildOptionsOf = remembered(buildOptionsOf);
  readonly #sourceOf = remembered((built) => sourceOfBuilt(built, this.#buildOptionsOf));
  readonly #programOf = remembered((folder) => this.#compile(folder));
  /** The programs share their trees, so that a class or a constant is the same one however it is reached. */
  readonly #parse = remembered((file) => {
    const known = this.main.getSourceFile(file);
    // It is read even if known, which is how the commands' cache learns that a verdict depends on it.
    const text = ts.sys.readFile(file);
    // A tree from another compiler, such as TypeScript 7's, cannot be shared.
    if (known?.fileName === file && known instanceof this.#treeClass) return known;
    return text === undefined ? undefined : ts.createSourceFile(file, text, ts.ScriptTarget.ESNext, true);
  });
  readonly #treeClass = ts.createSourceFile("", "", ts.ScriptTarget.ESNext).constructor;

  constructor(private readonly main: ts.Program) {}

  /** The small program that holds a file, unless that is the main program's. */
  programHolding(file: ts.SourceFile): ts.Program | undefined {
    return this.#homes.get(file);
  }

  programNaming(fileName: string): ts.Program | undefined {
    return [...this.#homes].find(([file]) => file.fileName === fileName)?.[1];
  }

  /** What an export of a built package, or an import of one, is in the package's source. */
  inSource({ symbol: start, checker }: Named): Named | undefined {
    let symbol: ts.Symbol | undefined = start;
    for (let hops = 0; symbol && hops < MAX_ALIASES; hops++) {
      const found = this.#counterpartOf({ symbol, checker });
      if (found) return found;
      symbol = symbol.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
    }
    return undefined;
  }

  /** Goes by the exported name, which a bundler keeps even where it renames the declaration. */
  #counterpartOf({ symbol, checker }: Named): Named | undefined {
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
    const file = declaration?.getSourceFile();
    const source = file?.isDeclarationFile && !isInstalled(file) ? this.#sourceOf(file.fileName) : undefined;
    if (!declaration || !file || !source) return undefined;
    if (declaration === file) {
      const program = this.#programOf(this.#folderOf(source));
      const tree = program.getSourceFile(source);
      const home = tree && (this.programHolding(tree) ?? this.main).getTypeChecker();
      const module = home?.getSymbolAtLocation(tree!);
      return module && { symbol: module, checker: home! };
    }

    const namespace = ts.findAncestor(declaration.parent, ts.isModuleDeclaration);
    const holder = checker.getSymbolAtLocation(namespace?.name ?? file);
    const exports = holder ? checker.getExportsOfModule(holder) : [];
    const exported = exports.includes(symbol)
      ? symbol
      : exports.find((each) => resolveAlias({ symbol: each, checker }) === symbol);
    const twin = holder && exported && this.#counterpartOf({ symbol: holder, checker });
    const found = twin?.checker.getExportsOfModule(resolveAlias(twin)).find(({ name }) => name === exported?.name);
    return twin && found && { symbol: found, checker: twin.checker };
  }

  #compile(folder: string): ts.Program {
    const rootNames = this.main
      .getSourceFiles()
      .flatMap((file) => (file.isDeclarationFile && !isInstalled(file) && this.#sourceOf(file.fileName)) || [])
      .filter((source) => this.#folderOf(source) === folder);
    const host: ts.CompilerHost = {
      ...ts.createCompilerHost(OPTIONS),
      getSourceFile: (file) => (this.#isNeeded(file) ? this.#parse(file) : undefined),
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => ({ resolvedModule: this.#resolve(text, importer, host) })),
    };
    const program = ts.createProgram({ rootNames, options: OPTIONS, host });
    for (const file of program.getSourceFiles()) {
      const isNew = this.main.getSourceFile(file.fileName) !== file && !this.#homes.has(file);
      if (isNew) this.#homes.set(file, program);
    }
    return program;
  }

  /** Of the dependencies, only a schema library's types tell anything, and they are not worth parsing again. */
  #isNeeded(file: string): boolean {
    return !file.includes("/node_modules/") || (isLibraryFile(file) && this.main.getSourceFile(file) !== undefined);
  }

  readonly #resolutionOf = remembered((folder) => {
    const [own] = this.#buildOptionsOf(folder);
    const aliasing = ["paths", "pathsBasePath", "baseUrl", "rootDirs", "customConditions"];
    const options = { ...OPTIONS, ...Object.fromEntries(aliasing.map((name) => [name, own?.[name]])) };
    return { options, cache: ts.createModuleResolutionCache(folder, (file) => file, options) };
  });

  #resolve(specifier: string, importer: string, host: ts.CompilerHost): ts.ResolvedModuleFull | undefined {
    const { options, cache } = this.#resolutionOf(this.#folderOf(importer));
    const found = ts.resolveModuleName(specifier, importer, options, host, cache).resolvedModule;
    if (!found || !this.#isNeeded(found.resolvedFileName)) return undefined;
    const source = found.resolvedFileName.includes("/node_modules/")
      ? undefined
      : this.#sourceOf(found.resolvedFileName);
    return source
      ? { resolvedFileName: source, extension: path.extname(source) }
      : { resolvedFileName: found.resolvedFileName, extension: found.extension };
  }
}

const siblingsByChecker = new WeakMap<ts.TypeChecker, Siblings>();

export function siblingsOf(program: ts.Program): Siblings {
  const checker = program.getTypeChecker();
  const siblings = siblingsByChecker.get(checker) ?? new Siblings(program);
  siblingsByChecker.set(checker, siblings);
  return siblings;
}
