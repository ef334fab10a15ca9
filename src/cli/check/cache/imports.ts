import ts from "typescript";
import { perNode } from "../../../compiler/model.js";
import { isInstalled } from "../../../compiler/packages.js";
import { digest } from "./inputs.js";

/** What a file imports, seen two ways. */
export interface Imports {
  /** The files that its specifiers resolve to. Its own verdict may depend on anything in them. */
  modules: string[];
  /** The files that give its code a meaning. A named import leads past the modules that only pass the name on. */
  origins: string[];
  /** A digest of the way that each of those names takes. */
  routes: string;
}

/** The compiler has had these since 5.3, but does not declare them. */
interface ResolvingProgram extends ts.Program {
  forEachResolvedModule(
    visit: (found: ts.ResolvedModuleWithFailedLookupLocations, specifier: string) => void,
    file: ts.SourceFile,
  ): void;
}
interface ImportingFile extends ts.SourceFile {
  imports: ts.StringLiteralLike[];
  moduleAugmentations: (ts.StringLiteral | ts.Identifier)[];
}

const digestOf = perNode((statement: ts.Node) => digest(statement.getText()));

/** The declarations of each alias that a name passes and of what it ends at, unless the checker made that symbol up. */
function routeOf(checker: ts.TypeChecker, name: ts.Identifier): { hops: ts.Node[]; ends: ts.Node[] } | undefined {
  const passed = new Set<ts.Symbol>();
  let symbol = checker.getSymbolAtLocation(name);
  for (
    ;
    symbol?.flags === ts.SymbolFlags.Alias && !passed.has(symbol);
    symbol = checker.getImmediateAliasedSymbol(symbol)
  ) {
    passed.add(symbol);
  }
  if (!symbol?.declarations || symbol.flags & (ts.SymbolFlags.Alias | ts.SymbolFlags.Transient)) return undefined;
  return { hops: [...passed].flatMap(({ declarations = [] }) => declarations), ends: symbol.declarations };
}

function namesImportedBy({ parent }: ts.StringLiteralLike): ts.Identifier[] | undefined {
  const clause = ts.isImportDeclaration(parent) ? parent.importClause : undefined;
  const bindings = clause?.name ? undefined : clause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name) : undefined;
}

export function importsOf(program: ts.Program, file: ts.SourceFile): Imports {
  const checker = program.getTypeChecker();
  const { imports, moduleAugmentations } = file as ImportingFile;
  const usedWhole = new Set(moduleAugmentations.map(({ text }) => text));
  const origins = new Set<string>();
  const steps: unknown[] = [];
  for (const literal of imports) {
    const routes = isInstalled(file) ? undefined : namesImportedBy(literal)?.map((name) => routeOf(checker, name));
    if (!routes || routes.includes(undefined)) usedWhole.add(literal.text);
    for (const { hops, ends } of routes?.filter((route) => route !== undefined) ?? []) {
      for (const end of ends) origins.add(end.getSourceFile().fileName);
      steps.push(hops.map((hop) => digestOf(ts.findAncestor(hop, ts.isStatement) ?? hop)));
      steps.push(
        [...hops, ...ends].map((node) => node.getSourceFile().fileName),
        ends[0]?.pos,
      );
    }
  }

  const modules: string[] = [];
  (program as ResolvingProgram).forEachResolvedModule(({ resolvedModule }, specifier) => {
    const name = resolvedModule?.resolvedFileName ?? "";
    // A referenced project's source stands in for its output.
    const module = (name && program.getSourceFile(name)?.fileName) || name;
    modules.push(module);
    if (usedWhole.has(specifier)) origins.add(module);
  }, file);
  return { modules, origins: [...origins], routes: digest(JSON.stringify([steps, [...usedWhole]])) };
}
