import ts from "typescript";
import { groupBy } from "../../compiler/groups.js";
import { lintFile } from "../lint/lint-file.js";
import type { ProjectSettings } from "../lint/project-settings.js";
import { errorsIn } from "../project/compiler-errors.js";
import { lineMap } from "../project/line-map.js";
import type { Workspace } from "../project/workspace.js";
import { shownPath, showProgress } from "../terminal.js";
import { applyRepairs, filesOf, repairedAmong, type Repaired } from "./apply.js";
import type { Place } from "./repairs.js";
import { CAST_RULE } from "./sites.js";

interface Problem {
  line: number;
  /** A rule's name, or the compiler's code. */
  kind: string | number;
}

async function problemsIn(
  workspace: Workspace,
  settings: ProjectSettings,
  names: Set<string>,
): Promise<Map<string, Problem[]>> {
  const problems = new Map<string, Problem[]>();
  for (const project of workspace.projects) {
    if (![...names].some((name) => workspace.ownerOf(name) === project)) continue;
    const { program, files } = workspace.compile(project);
    for (const file of files.filter(({ fileName }) => names.has(fileName))) {
      showProgress(`Checking the result: ${shownPath(file.fileName)}`);
      const errors = errorsIn(program, file).map(({ line, code }) => ({ line, kind: code }));
      const config = await settings.configFor(file.fileName);
      const reports = config ? lintFile(program, file, config).result.messages : [];
      problems.set(file.fileName, [...errors, ...reports.map(({ line, ruleId }) => ({ line, kind: ruleId ?? 0 }))]);
    }
  }
  return problems;
}

function coversLine({ cast }: Place, line: number): boolean {
  const statement = ts.findAncestor(cast, ts.isStatement) ?? cast;
  const lineAt = (position: number): number => cast.getSourceFile().getLineAndCharacterOfPosition(position).line + 1;
  return lineAt(statement.getStart()) <= line && line <= lineAt(statement.end);
}

/** The repairs that may have caused a problem: those in its statement, or else all that touch its file. */
function suspectsOf(repaired: Repaired[], file: string, line: number): Repaired[] {
  const touching = repaired.filter((place) => filesOf(place).includes(file));
  const near = touching.filter((place) => filesOf(place)[0] === file && coversLine(place, line));
  return near.length > 0 ? near : touching;
}

/** Makes the repairs in memory, and withdraws those after which a changed file has a new compiler error or report. */
export async function applyVerified(workspace: Workspace, settings: ProjectSettings, places: Place[]): Promise<void> {
  const before = await problemsIn(workspace, settings, new Set(repairedAmong(places).flatMap(filesOf)));
  for (;;) {
    const repaired = repairedAmong(places);
    applyRepairs(workspace, repaired);
    for (const [file, problems] of await problemsIn(workspace, settings, new Set(workspace.changes.keys()))) {
      const originalLineOf = lineMap(
        workspace.originals.has(file) ? workspace.originalText(file) : "",
        workspace.text(file),
      );
      for (const [kind, found] of groupBy(problems, (problem) => problem.kind)) {
        const old = (before.get(file) ?? []).filter((problem) => problem.kind === kind);
        const gone = kind === CAST_RULE ? repaired.filter((place) => filesOf(place)[0] === file).length : 0;
        if (found.length <= old.length - gone) continue;
        const lines = found.map(({ line }) => originalLineOf(line));
        const added = lines.filter((line) => !old.some((problem) => problem.line === line));
        const suspects: Place[] = (added.length > 0 ? added : lines).flatMap((line) =>
          suspectsOf(repaired, file, line),
        );
        for (const place of suspects) place.outcome = typeof kind === "number" ? "addsError" : "addsReport";
      }
    }
    if (repairedAmong(places).length === repaired.length) return;
  }
}
