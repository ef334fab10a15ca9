import ts from "typescript";
import type { Offer } from "../../brands/companions/exports.js";
import { groupBy } from "../../compiler/groups.js";
import { perModel, type Model } from "../../compiler/model.js";
import { isInstalled, packageOf } from "../../compiler/packages.js";
import { symbolAt } from "../../compiler/types.js";
import type { Edit } from "../../fixes/edits.js";
import { afterStatement, isPrologue } from "../../fixes/import-edits.js";
import { bindingsOf, declarationsAt, exportNameOf, type Binding } from "../../fixes/imports.js";
import { freeName } from "../../fixes/names.js";
import {
  importsOf,
  moduleAt,
  moduleStatements,
  provides,
  relativeSpecifier,
  specifierOf,
  type ModuleStatement,
} from "../../fixes/specifiers.js";
import { quoted, styleOf } from "../../fixes/style.js";
import { loadingOf } from "../project/loading.js";
import type { ModuleGraph } from "../project/module-graph.js";
import type { Workspace } from "../project/workspace.js";
import { takesCode, type NewMaker } from "./new-makers.js";
import type { Reason } from "./reasons.js";
import { worksAtRunTime } from "./runnable.js";
import type { Site } from "./sites.js";

/** An import that a repair needs. */
export interface Need {
  readonly specifier: string;
  /** The import to change, or to put a new one after. Without it, a new one follows the file's opening imports. */
  readonly at?: ts.ImportDeclaration | undefined;
  /** A name that the file imports already, perhaps as a type only, or else the specifier to add. */
  readonly binding: Binding | string;
  /** An import of the same name that carries only the type, and that this one replaces. */
  readonly replaces?: string | undefined;
}

/** How a file gets at a function. */
export interface Route {
  readonly text: string;
  readonly needs: Need[];
  /** The line that makes another package export a new maker. */
  readonly reExport?: { file: ts.SourceFile; edit: Edit } | undefined;
}

interface Target {
  readonly file: ts.SourceFile;
  readonly exportName: string;
  readonly name: string;
  /** The declaration that the name is taken for. */
  readonly owner: ts.Node;
  readonly symbol?: ts.Symbol;
  isGivenBy(node: ts.ImportDeclaration): boolean;
}

interface Way {
  readonly specifier: string;
  readonly module: ts.SourceFile;
  readonly at?: ts.ImportDeclaration;
}

/** One use of each package name and path alias, for each package that has such imports. */
const bareImportsByPackage = perModel(({ program }): Map<string | undefined, ts.ImportDeclaration[]> => {
  const all = program
    .getSourceFiles()
    .filter((file) => !isInstalled(file))
    .flatMap(importsOf)
    .filter((node) => !specifierOf(node).startsWith("."));
  const groups = groupBy(all, (node) => packageOf(node.getSourceFile())?.folder);
  return new Map(
    [...groups].map(([folder, nodes]) => [
      folder,
      [...new Map(nodes.map((node) => [specifierOf(node), node])).values()],
    ]),
  );
});

/** Whether a module hands on every value that `file` exports, also one that is yet to be written. */
function exportsAllOf(model: Model, module: ts.SourceFile | undefined, file: ts.SourceFile): boolean {
  const found = new Set(module && [module]);
  for (const each of found) {
    for (const node of moduleStatements(each)) {
      const next =
        ts.isExportDeclaration(node) &&
        !node.exportClause &&
        !node.isTypeOnly &&
        moduleAt(model.checker, node.moduleSpecifier);
      if (next) found.add(next);
    }
  }
  return [...found].some(({ fileName }) => fileName === file.fileName);
}

/** Finds imports that change nothing about what runs, or when. */
export class Router {
  constructor(
    private readonly workspace: Workspace,
    private readonly graph: ModuleGraph,
  ) {}

  toOffer(site: Site, offer: Offer): Route | Reason {
    const target = { ...offer, owner: offer.symbol.valueDeclaration ?? offer.file };
    return this.#route(site, { ...target, isGivenBy: (node) => provides(site.model, node, offer) });
  }

  /** A function of the library that a schema is made with. */
  toRunner(site: Site, { name, module }: NonNullable<Offer["through"]>): Route | Reason {
    const candidates = [...importsOf(site.file), ...this.#bareImportsAround(site)];
    const precedent = candidates.find((node) => specifierOf(node) === module);
    const file = moduleAt(site.model.checker, precedent?.moduleSpecifier);
    if (!file) return "unreachable";
    return this.#route(site, {
      file,
      name,
      exportName: name,
      owner: file,
      isGivenBy: (node) => specifierOf(node) === module,
    });
  }

  toNewMaker(site: Site, { file, name, alias }: NewMaker): Route | Reason {
    const { model } = site;
    if (file.fileName === site.file.fileName) return { text: name, needs: [] };
    const moduleOf = (node: ts.ImportDeclaration): ts.SourceFile | undefined =>
      moduleAt(model.checker, node.moduleSpecifier);
    const target = { file, name, exportName: name, owner: alias };
    const route = this.#route(site, { ...target, isGivenBy: (node) => exportsAllOf(model, moduleOf(node), file) });
    if (route !== "unreachable") return route;

    // The entry that gives the brand to other packages is to give its maker too.
    const entry = this.#bareImportsAround(site)
      .map(moduleOf)
      .find((module) => {
        const symbol = module && takesCode(this.workspace, module) && model.checker.getSymbolAtLocation(module);
        return (
          symbol &&
          packageOf(module)?.folder === packageOf(file)?.folder &&
          model.checker.tryGetMemberInModuleExports(alias.name.text, symbol)
        );
      });
    if (!entry || exportsAllOf(model, entry, file)) return route;
    const hazard = [entry, site.file]
      .map(({ fileName }) => this.graph.hazardOfLoading(fileName, file.fileName, 0))
      .find(Boolean);
    const through = hazard ?? this.#route(site, { ...target, isGivenBy: (node) => moduleOf(node) === entry });
    if (typeof through === "string") return through;
    this.graph.addLoad(entry.fileName, file.fileName);
    const style = styleOf(entry);
    const specifier = quoted(relativeSpecifier(model.program, entry, file.fileName, []), style);
    const edit = afterStatement(
      entry.statements.at(-1)!,
      `export { ${name} } from ${specifier}${style.semicolon}`,
      style,
    );
    return { ...through, reExport: { file: entry, edit } };
  }

  #bareImportsAround({ model, file }: Site): ts.ImportDeclaration[] {
    return bareImportsByPackage(model).get(packageOf(file)?.folder) ?? [];
  }

  /** The file's own imports, those that load their module first, and then new ones. */
  #waysTo(site: Site, target: Target): Way[] {
    const { model, file } = site;
    const waysBy = (nodes: ts.ImportDeclaration[]): Way[] =>
      nodes
        .filter((node) => target.isGivenBy(node))
        .flatMap((node) => {
          const module = moduleAt(model.checker, node.moduleSpecifier);
          return module ? { specifier: specifierOf(node), module, ...(nodes === own && { at: node }) } : [];
        });
    const rank = (node: ts.ImportDeclaration): number =>
      (bindingsOf(node).some((each) => exportNameOf(each) === target.exportName) ? 0 : 2) +
      (loadingOf(model.program, node as ModuleStatement) === "surely" ? 0 : 1);
    const own = importsOf(file)
      .filter((node) => target.isGivenBy(node))
      .sort((a, b) => rank(a) - rank(b));
    const bare = waysBy(this.#bareImportsAround(site));
    if (packageOf(file)?.folder !== packageOf(target.file)?.folder) return [...waysBy(own), ...bare];
    const specifier = relativeSpecifier(
      model.program,
      file,
      target.file.fileName,
      model.program.getSourceFiles().filter((each) => !isInstalled(each)),
    );
    const prefersAliases = !importsOf(file).some((node) => specifierOf(node).startsWith("."));
    return [...waysBy(own), ...(prefersAliases ? bare : []), { specifier, module: target.file }];
  }

  #route(site: Site, target: Target): Route | Reason {
    const { file } = site;
    const ways = this.#waysTo(site, target).filter((way) =>
      worksAtRunTime(this.graph, file, way.specifier, way.module),
    );
    const afterOpening = (file.statements.find((node) => !isPrologue(node))?.pos ?? file.end) - 1;
    let reason: Reason = "unreachable";
    for (const way of ways) {
      const hazard = this.graph.hazardOfLoading(file.fileName, way.module.fileName, way.at?.pos ?? afterOpening);
      if (hazard) {
        reason = hazard;
        continue;
      }
      this.graph.addLoad(file.fileName, way.module.fileName);
      return routeBy(site, target, way);
    }
    return reason;
  }
}

function routeBy(site: Site, { name, exportName, owner, symbol }: Target, { specifier, at }: Way): Route {
  const { model, file, cast } = site;
  const isVisible = (binding: Binding): boolean => declarationsAt(site, cast, binding.name.text).includes(binding);
  const bindings = (at ? bindingsOf(at) : []).filter(isVisible);
  const named = bindings.find((each) => exportNameOf(each) === exportName);
  const binding = named ?? bindings.find(ts.isNamespaceImport);
  if (binding)
    return {
      text: named ? named.name.text : `${binding.name.text}.${exportName}`,
      needs: [{ specifier, at, binding }],
    };

  // A companion that shares its brand's name may have come through an `export type`.
  const namesake = importsOf(file)
    .flatMap(bindingsOf)
    .find((each) => each.name.text === name && isVisible(each));
  const replaces =
    namesake && ts.isImportSpecifier(namesake) && symbolAt(model, namesake.name) === symbol ? name : undefined;
  const text = replaces ?? freeName(file, name, owner);
  return {
    text,
    needs: [{ specifier, at, replaces, binding: text === exportName ? text : `${exportName} as ${text}` }],
  };
}
