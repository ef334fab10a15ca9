import ts from "typescript";
import { applyEdits } from "../../fixes/edits.js";
import { namedImportsOf, withoutSpecifier } from "../../fixes/import-edits.js";
import { occurrences } from "../../fixes/names.js";
import { CliError } from "../cli-error.js";
import { requireParsable } from "../project/compiler-errors.js";
import type { Hazard, ModuleGraph } from "../project/module-graph.js";
import type { Compilation, Workspace } from "../project/workspace.js";
import { shownPath, showProgress } from "../terminal.js";
import type { Alias } from "./alias.js";
import { Probe } from "./analysis/probe.js";
import { retypeWhereCheaper } from "./analysis/retyping.js";
import { Round } from "./analysis/round.js";
import { SiteVisitor } from "./analysis/sites.js";
import { CompanionImports, type Companion } from "./companion-imports.js";
import { declareInOwnFile, declareInPlace, type Declaration } from "./declaration.js";
import { COMPANION, withoutOverlaps, type Change } from "./rewrite/changes.js";

/** Each round converts one level of nested expressions, so real code needs only a few. */
const MAX_ROUNDS = 40;

/** Why a stretch of lines in the changed text was left. Lines count from 1. */
interface Explanation {
  firstLine: number;
  lastLine: number;
  reason: string;
}

type Load = [file: string, module: string];

export interface Plan {
  /** The file that declares the companion. */
  home: string;
  /** Why that is a new file, if it is. */
  hazard: Hazard | undefined;
  explanations: Map<string, Explanation[]>;
}

function byFile(changes: Change[]): Map<ts.SourceFile, Change[]> {
  const groups = new Map<ts.SourceFile, Change[]>();
  for (const change of changes) {
    const file = change.node.getSourceFile();
    if (!groups.has(file)) groups.set(file, []);
    groups.get(file)?.push(change);
  }
  return groups;
}

function namesCompanion({ edits }: Change): boolean {
  return edits.some(({ text }) => text.includes(COMPANION));
}

class Migration {
  readonly explanations = new Map<string, Explanation[]>();
  readonly loads: Load[] = [];
  #isInVain = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly graph: ModuleGraph,
    private readonly alias: Alias,
    private readonly isOpaque: boolean,
    private readonly companion: Companion,
  ) {}

  run(): void {
    const { workspace, graph } = this;
    let pending = graph.affectedBy(workspace.changes.keys());
    const unsettled = new Set<string>();
    for (let count = 1; pending.size > 0 && !this.#isInVain; count += 1) {
      const changed = workspace.projects
        .filter((project) => [...pending].some((file) => workspace.ownerOf(file) === project))
        .flatMap((project) => this.#round(workspace.compile(project), pending, count));
      if (changed[0] && count >= MAX_ROUNDS) {
        throw new CliError(
          `The changes to ${shownPath(changed[0])} keep calling for more`,
          `Annotate its inferred values with ${this.alias.name} or ${this.alias.base}, and try again.`,
        );
      }
      // The files that import the changed ones are many, so they wait until those have settled.
      for (const file of changed) unsettled.add(file);
      pending = changed.length > 0 ? new Set(changed) : graph.affectedBy(unsettled);
      if (changed.length === 0) unsettled.clear();
    }
  }

  readonly #isEditable = (file: ts.SourceFile): boolean =>
    this.workspace.ownerOf(file.fileName) !== undefined && /(?<!\.d)\.[cm]?tsx?$/.test(file.fileName);

  /** Ends a first attempt as soon as a file needs the companion and must not load its home. */
  #meetsHazard(changes: Change[]): boolean {
    const { home, isImportedDirectly } = this.companion;
    for (const [{ fileName }, own] of isImportedDirectly ? [] : byFile(changes)) {
      const isAtRisk = fileName !== home && this.workspace.ownerOf(fileName) === this.alias.project;
      if (!isAtRisk || !own.some(namesCompanion) || !this.graph.hazardOfLoading(fileName, home)) continue;
      this.loads.push([fileName, home]);
      this.#isInVain = true;
    }
    return this.#isInVain;
  }

  /** Returns the files that it changed, or put off changing. */
  #round({ program, files }: Compilation, pending: Set<string>, count: number): string[] {
    const round = new Round(
      new Probe(program, this.alias, this.companion.home, this.isOpaque),
      this.alias.name,
      this.#isEditable,
    );
    const visitor = new SiteVisitor(round);
    const due = files.filter((file) => pending.has(file.fileName) && this.#isEditable(file));
    for (const [index, file] of due.entries()) {
      showProgress(`Pass ${count}, ${index + 1}/${due.length}: ${shownPath(file.fileName)}`);
      this.explanations.delete(file.fileName);
      const known = round.changes.length;
      visitor.visit(file);
      if (this.#meetsHazard(round.changes.slice(known))) return [];
    }
    retypeWhereCheaper(round);
    for (const { node, reason } of round.obstacles) {
      const file = node.getSourceFile();
      const lineAt = (position: number): number => file.getLineAndCharacterOfPosition(position).line + 1;
      const statement = ts.findAncestor(node, ts.isStatement) ?? node;
      // The compiler may blame the name that a value is given to, on an earlier line.
      const first = ts.isVariableStatement(statement) && ts.isVariableDeclaration(node.parent) ? statement : node;
      const explanation = { firstLine: lineAt(first.getStart()), lastLine: lineAt(node.getStart()), reason };
      this.explanations.set(file.fileName, [...(this.explanations.get(file.fileName) ?? []), explanation]);
    }

    const isRetyping = round.retypings.length > 0;
    const postponed = isRetyping ? [...byFile(round.changes).keys()] : [];
    const imports = new CompanionImports(program, this.companion, files);
    const named = [...byFile(isRetyping ? round.retypings : round.changes)].flatMap(([file, all]) => {
      if (!this.workspace.changes.has(file.fileName)) requireParsable(program, file);
      const changes = withoutOverlaps(all);
      const isNeeded = changes.some(namesCompanion);
      const name = isNeeded ? imports.nameIn(file, !isRetyping) : "";
      return changes.map(({ node, edits }) => ({
        node,
        edits: edits.map((edit) => ({ ...edit, text: edit.text.replaceAll(COMPANION, () => name) })),
      }));
    });
    for (const file of count === 1 ? due : []) {
      imports.exposeFrom(file, (barrel, module) => !this.graph.hazardOfLoading(barrel, module));
    }
    this.loads.push(...imports.loads);
    const groups = [...byFile([...named, ...imports.changes.filter(({ edits }) => edits.length > 0)])];
    return groups
      .filter(([file]) => this.#isEditable(file))
      .map(([file, changes]) => {
        const edits = withoutOverlaps(changes).flatMap((change) => change.edits);
        this.workspace.change(file.fileName, applyEdits(file.text, edits));
        return file.fileName;
      })
      .concat(postponed.map(({ fileName }) => fileName));
  }
}

/** Writing `Record<string, …>` for an opaque key, or taking out a call, can leave an import with no use. */
function removeUnusedImport(workspace: Workspace, fileName: string, name: string): void {
  const parse = (text: string): ts.SourceFile => ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const file = parse(workspace.text(fileName));
  const [only, second] = occurrences(file, name);
  if (!only || second || occurrences(parse(workspace.originalText(fileName)), name).length === 1) return;
  const specifier = file.statements
    .filter(ts.isImportDeclaration)
    .flatMap((node) => [...(namedImportsOf(node)?.elements ?? [])])
    .find((each) => each.name === only);
  const options = workspace.ownerOf(fileName)?.config.options ?? {};
  if (specifier) workspace.change(fileName, applyEdits(file.text, [withoutSpecifier(specifier, options)]));
}

/** Makes the migration's changes in the workspace's memory. */
export function planMigration(workspace: Workspace, graph: ModuleGraph, alias: Alias, isOpaque: boolean): Plan {
  // An import of a type is erased, but an import of its companion loads the module at run time.
  const hazardOf = (loads: Load[]): Hazard | undefined =>
    loads
      .filter(([file]) => workspace.ownerOf(file) === alias.project)
      .map(([file, module]) => graph.hazardOfLoading(file, module))
      .find(Boolean);
  const isHomeSafe = (loads: Load[]): boolean =>
    loads.every(([file]) => !graph.hazardOfLoading(file, alias.node.getSourceFile().fileName));

  function attempt(declaration: Declaration, isImportedDirectly: boolean): Migration {
    const companion = { name: alias.name, home: declaration.home, isImportedDirectly };
    const migration = new Migration(workspace, graph, alias, isOpaque, companion);
    migration.run();
    declaration.finish();
    return migration;
  }

  let declaration = declareInPlace(workspace, alias, isOpaque);
  let migration = attempt(declaration, false);
  const hazard = hazardOf(migration.loads);
  if (hazard) {
    workspace.discardChanges();
    declaration = (isHomeSafe(migration.loads) ? declareInPlace : declareInOwnFile)(workspace, alias, isOpaque);
    migration = attempt(declaration, true);
  }
  for (const file of workspace.changes.keys()) {
    if (workspace.originals.has(file)) removeUnusedImport(workspace, file, alias.name);
  }
  const isMoved = declaration.home !== alias.node.getSourceFile().fileName;
  return { home: declaration.home, hazard: isMoved ? hazard : undefined, explanations: migration.explanations };
}
