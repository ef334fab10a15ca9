import ts from "typescript";
import type { LibraryImport } from "../schemas/imports.js";
import type { Closure } from "./closures.js";
import { resolveAlias, siblingsOf, type Siblings } from "./siblings.js";

export type Declaration =
  | ts.VariableDeclaration
  | ts.PropertyDeclaration
  | ts.FunctionDeclaration
  | ts.ClassDeclaration
  | ts.EnumDeclaration
  | ts.ExportAssignment;

/** Where a name that no running function declares gets its value. */
export type Origin =
  | { kind: "value"; value: unknown }
  | { kind: "declaration"; declaration: Declaration; name: string }
  /** A member, at the end of `path`, of a library's or of Node's module. */
  | { kind: "library"; module: LibraryImport; path: string[] }
  | { kind: "node"; module: unknown; path: string[] }
  /** A namespace or a declared object, whose members have origins although it has no value. */
  | { kind: "container" };

/** The result of running a declaration's initialiser. */
export interface Constant {
  /** The value of each name that it declares, or `undefined` where they are unknown. */
  readonly values: ReadonlyMap<string, unknown> | undefined;
  /** How deep the initialiser's calls nested. */
  readonly depth: number;
}

export interface EvaluatorOptions {
  readonly loadSchemaLibraries: boolean;
}

/** What the interpreter remembers about one program between evaluations. */
export class Project {
  readonly siblings: Siblings;
  readonly origins = new WeakMap<ts.Node, Origin | undefined>();
  readonly unchanged = new WeakMap<ts.Node, boolean>();
  /** How many milliseconds of each reserve in `TIME_LIMITS` are spent. */
  readonly reserveSpent = { regExp: 0, library: 0 };
  /** Kept apart from the functions themselves, so that a library that holds on to one does not pin the program. */
  readonly closures = new WeakMap<object, Closure>();
  /** Library modules by importing file and specifier. */
  readonly modules = new Map<string, object | undefined>();
  /** For each loaded library that hides its reason in an error's `cause`, a way to put that in words. */
  readonly causeFormatters = new Map<object, (cause: unknown) => unknown>();
  constants = new WeakMap<ts.Node, Constant>();

  constructor(
    readonly program: ts.Program,
    readonly options: EvaluatorOptions,
  ) {
    this.siblings = siblingsOf(program);
  }

  /** A node of a built workspace package's source belongs to another program. */
  checkerAt(node: ts.Node): ts.TypeChecker {
    return (this.siblings.programHolding(node.getSourceFile()) ?? this.program).getTypeChecker();
  }

  /** The programs whose code runs along with a file. */
  programsAround(fileName: string): ts.Program[] {
    const home = this.siblings.programNaming(fileName);
    return home ? [this.program, home] : [this.program];
  }

  /** A library that was interrupted may have left its schemas half built. */
  forgetValues(): void {
    this.constants = new WeakMap();
  }

  /** The symbol behind any imports and re-exports, for one that was found at a node. */
  resolve(symbol: ts.Symbol | undefined, at: ts.Node): ts.Symbol | undefined {
    return symbol && resolveAlias({ symbol, checker: this.checkerAt(at) });
  }

  /** Whether a symbol found at a node stands for a declaration, be it through a built package's `.d.ts`. */
  standsFor(symbol: ts.Symbol | undefined, at: ts.Node, declaration: ts.Declaration): boolean {
    if (this.resolve(symbol, at)?.declarations?.includes(declaration)) return true;
    if (!symbol || !this.siblings.programHolding(declaration.getSourceFile())) return false;
    const source = this.siblings.inSource({ symbol, checker: this.checkerAt(at) });
    return (source && resolveAlias(source).declarations?.includes(declaration)) ?? false;
  }

  /** The symbol that a name reads, which for `{ name }` is not the property's. */
  symbolRead(name: ts.Node): ts.Symbol | undefined {
    return ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name
      ? this.checkerAt(name).getShorthandAssignmentValueSymbol(name.parent)
      : this.checkerAt(name).getSymbolAtLocation(name);
  }
}
