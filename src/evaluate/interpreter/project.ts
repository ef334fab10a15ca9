import ts from "typescript";
import type { Closure } from "./closures.js";
import type { Origin } from "./origins.js";

export interface EvaluatorOptions {
  readonly loadSchemaLibraries: boolean;
}

/** What the interpreter remembers about one program between evaluations. */
export class Project {
  readonly checker: ts.TypeChecker;
  readonly origins = new WeakMap<ts.Node, Origin | undefined>();
  readonly unchanged = new WeakMap<ts.Node, boolean>();
  readonly unknowable = new WeakSet<ts.Node>();
  /** Kept apart from the functions themselves, so that a library that holds on to one does not pin the program. */
  readonly closures = new WeakMap<object, Closure>();
  /** Library modules by importing file and specifier. */
  readonly modules = new Map<string, object | undefined>();
  /** For each loaded library that hides its reason in an error's `cause`, a way to put that in words. */
  readonly causeFormatters = new Map<object, (cause: unknown) => unknown>();
  values = new WeakMap<ts.Node, ReadonlyMap<string, unknown>>();

  constructor(
    readonly program: ts.Program,
    readonly options: EvaluatorOptions,
  ) {
    this.checker = program.getTypeChecker();
  }

  /** A library that was interrupted may have left its schemas half built. */
  forgetValues(): void {
    this.values = new WeakMap();
  }

  /** The symbol behind any imports and re-exports. */
  resolve(symbol: ts.Symbol | undefined): ts.Symbol | undefined {
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** The symbol that a name reads, which for `{ name }` is not the property's. */
  symbolRead(name: ts.Node): ts.Symbol | undefined {
    return ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name
      ? this.checker.getShorthandAssignmentValueSymbol(name.parent)
      : this.checker.getSymbolAtLocation(name);
  }
}
