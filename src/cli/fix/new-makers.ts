import path from "node:path";
import ts from "typescript";
import { definitionsOf } from "../../brands/definitions/definitions.js";
import { makersOf } from "../../brands/makers/makers.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { isInstalled, packageOf } from "../../compiler/packages.js";
import { hasModifier } from "../../compiler/syntax/nodes.js";
import { resolveAlias, symbolAt, type PrimitiveKind } from "../../compiler/types.js";
import { insertion, type Edit } from "../../fixes/edits.js";
import { afterImports, afterStatement, importText } from "../../fixes/import-edits.js";
import { freeName } from "../../fixes/names.js";
import { relativeSpecifier } from "../../fixes/specifiers.js";
import { styleOf } from "../../fixes/style.js";
import type { ModuleGraph } from "../project/module-graph.js";
import { freeFileBeside } from "../project/new-files.js";
import type { Project } from "../project/tsconfigs.js";
import type { Workspace } from "../project/workspace.js";
import type { Reason } from "./reasons.js";
import type { Site } from "./sites.js";

/** A function to write for a label that has none: `asPixels(value: number): Pixels`. */
export interface NewMaker {
  readonly name: string;
  readonly alias: ts.TypeAliasDeclaration;
  /** The module that gets it, which may be a new one. */
  readonly file: ts.SourceFile;
  readonly project: Project;
  readonly edits: Edit[];
}

function isTopLevel({ parent }: ts.Node): boolean {
  return ts.isSourceFile(parent) || (parent.parent.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

function isGlobal(alias: ts.TypeAliasDeclaration): boolean {
  return !ts.isSourceFile(alias.parent) || !ts.isExternalModule(alias.parent);
}

/** Whether a file is a module that a function can be added to. */
export function takesCode(workspace: Workspace, file: ts.SourceFile): boolean {
  const isOwn = workspace.ownerOf(file.fileName) !== undefined && !isInstalled(file);
  return isOwn && !file.isDeclarationFile && /\.[cm]?tsx?$/.test(file.fileName) && ts.isExternalModule(file);
}

/** Plans one maker for each label that needs it, whichever project asks first. */
export class NewMakers {
  readonly #planned = new Map<string, NewMaker>();

  constructor(
    private readonly workspace: Workspace,
    private readonly graph: ModuleGraph,
  ) {}

  for(site: Site, kind: PrimitiveKind): NewMaker | Reason {
    const { model, brand, cast } = site;
    const [definition] = definitionsOf(model, brand);
    const alias = definition?.node;
    if (!alias || !ts.isTypeAliasDeclaration(alias) || alias.typeParameters || !isTopLevel(alias)) return "unnamed";
    const isWhole =
      definition.introduced.length === brand.marks.length &&
      model.checker.isTypeAssignableTo(definition.type, typeOf(model, cast));
    if (!isWhole || brand.hidesBase) return "unnamed";

    const key = `${alias.getSourceFile().fileName}:${alias.pos}`;
    const planned = this.#planned.get(key) ?? this.#plan(site, alias, kind);
    if (!planned) return "foreign";
    this.#planned.set(key, planned);
    return planned;
  }

  #plan(site: Site, alias: ts.TypeAliasDeclaration, kind: PrimitiveKind): NewMaker | undefined {
    const { model, brand } = site;
    const home = alias.getSourceFile();
    // A maker in the declaring module would take the right away from those elsewhere.
    const others = makersOf(model, brand)
      .map(({ node }) => node.getSourceFile())
      .filter((file) => file !== home);
    const hosts = (others.length > 0 ? others : [home]).filter((file) => takesCode(this.workspace, file));
    const file = hosts.find(({ fileName }) => this.graph.isInert(fileName)) ?? this.#newModule(site, alias) ?? hosts[0];
    const project = file && (this.workspace.ownerOf(file.fileName) ?? this.workspace.ownerOf(home.fileName));
    if (!file || !project) return undefined;

    const style = styleOf(file.text === "" ? site.file : file, [site.file]);
    const { type, imports } = typeIn(model, file, alias, site.file);
    const name = this.#freeName(model, alias.name.text);
    const indent = /^[ \t]+(?=[^\s*])/m.exec(file.text || site.file.text)?.[0] ?? "  ";
    const code = [
      `export function ${name}(value: ${kind}): ${type} {`,
      `${indent}return value as ${type}${style.semicolon}`,
      "}",
    ].join(style.newline);
    const statements = imports.map((specifier) =>
      importText(`type { ${type === alias.name.text ? type : `${alias.name.text} as ${type}`} }`, specifier, style),
    );
    const previous = file === home && ts.isSourceFile(alias.parent) ? alias : file.statements.at(-1);
    const edits = previous
      ? [
          ...statements.map((statement) => afterImports(file, statement, style)),
          afterStatement(previous, style.newline + code, style),
        ]
      : [insertion(0, [...statements, code].join(style.newline.repeat(2)) + style.newline)];
    return { name, alias, file, project, edits };
  }

  /** A module of its own, for an ambient brand or one whose module runs code. It has the right only where that module has no maker. */
  #newModule({ model, brand, file: user }: Site, alias: ts.TypeAliasDeclaration): ts.SourceFile | undefined {
    const home = alias.getSourceFile();
    const project = this.workspace.ownerOf(home.fileName);
    const isVisible = isGlobal(alias) || home.isDeclarationFile || hasModifier(alias, ts.SyntaxKind.ExportKeyword);
    const isMadeAtHome = makersOf(model, brand).some(({ node }) => node.getSourceFile() === home);
    if (!project || isInstalled(home) || !isVisible || isMadeAtHome) return undefined;
    // A folder of declarations alone may lie outside what is compiled.
    const folder = path.posix.dirname(home.fileName);
    const source = project.config.fileNames.find(
      (name) => path.posix.dirname(name) === folder && /(?<!\.d)\.tsx?$/.test(name),
    );
    const neighbour = source ?? (packageOf(user)?.folder === packageOf(home)?.folder ? user.fileName : undefined);
    const taken = new Set([...this.#planned.values()].map(({ file }) => file.fileName));
    const fileName = neighbour && freeFileBeside(neighbour, alias.name.text);
    return fileName && !taken.has(fileName)
      ? ts.createSourceFile(fileName, "", ts.ScriptTarget.Latest, true)
      : undefined;
  }

  /** A name that no source has, so that it can clash neither with a local nor in a barrel's `export *`. */
  #freeName({ program }: Model, brand: string): string {
    const sources = program.getSourceFiles().filter((file) => !isInstalled(file));
    for (let count = 1; ; count += 1) {
      const name = `as${brand[0]!.toUpperCase()}${brand.slice(1)}${count === 1 ? "" : count}`;
      const word = new RegExp(String.raw`\b${name.replaceAll("$", "\\$")}\b`);
      const isTaken =
        [...this.#planned.values()].some((each) => each.name === name) || sources.some(({ text }) => word.test(text));
      if (!isTaken) return name;
    }
  }
}

/** How a module names a brand, and the module to import it from if it must. */
function typeIn(
  model: Model,
  file: ts.SourceFile,
  alias: ts.TypeAliasDeclaration,
  neighbour: ts.SourceFile,
): { type: string; imports: string[] } {
  const name = alias.name.text;
  const seen = file.text === "" ? undefined : model.checker.resolveName(name, file, ts.SymbolFlags.Type, false);
  if (isGlobal(alias) || (seen && resolveAlias(model, seen) === symbolAt(model, alias.name)))
    return { type: name, imports: [] };
  const specifier = relativeSpecifier(model.program, file, alias.getSourceFile().fileName, [neighbour]);
  return { type: freeName(file, name), imports: [specifier] };
}
