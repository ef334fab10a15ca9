import v8 from "node:v8";
import type { ESLint } from "eslint";
import type ts from "typescript";
import { lintFile } from "../lint/lint-file.js";
import { modelFor, type ProjectSettings } from "../lint/project-settings.js";
import { unseenIn } from "../lint/unseen.js";
import type { Project } from "../project/tsconfigs.js";
import type { Unseen } from "../project/unseen.js";
import type { Workspace } from "../project/workspace.js";
import { shownPath } from "../terminal.js";
import { causeOf, type Cause } from "./causes.js";
import { isSelected, type Selector } from "./selection.js";

/** What one file came to. A file that is ignored has no result. */
export interface FileOutcome {
  fileName: string;
  result?: ESLint.LintResult;
  causes: (Cause & { ruleId: string })[];
  unseen: Unseen[];
}

/** It is plain data: it passes between processes as JSON, and the cache stores it. */
export interface ProjectOutcome {
  files: FileOutcome[];
  /** Whether the worker stopped before its memory ran out, and left the other files to a new one. */
  isPartial?: boolean;
}

/** What the projects of one run share. */
export interface Run {
  workspace: Workspace;
  settings: ProjectSettings;
  selectors: Selector[];
  showProgress: (status: string) => void;
}

async function outcomeOf(program: ts.Program, file: ts.SourceFile, { settings }: Run): Promise<FileOutcome> {
  const { fileName } = file;
  const config = await settings.configFor(fileName, program.getCompilerOptions());
  if (!config) return { fileName, causes: [], unseen: [] };
  const { result, findings, overflowed } = lintFile(program, file, config);
  const causes = findings.flatMap(({ ruleId, ...finding }) => {
    const cause = causeOf(modelFor(program, config), finding);
    return cause ? { ...cause, ruleId } : [];
  });
  return { fileName, result, causes, unseen: unseenIn(program, file, overflowed) };
}

/** A worker loads the whole project, which is not worth doing again for fewer files than this. */
const FEWEST_FILES_PER_WORKER = 20;

/** The checker keeps every type that it works out, so the heap grows with each file. */
function isHeapNearlyFull(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used > 0.8 * limit;
}

/** Lints the selected files of one project, except those whose outcome is `known`. It prints nothing. */
export async function lintProject(project: Project, run: Run, known: FileOutcome[] = []): Promise<ProjectOutcome> {
  const knownByName = new Map(known.map((outcome) => [outcome.fileName, outcome]));
  run.showProgress(`Reading ${shownPath(project.configFile)}`);
  const { program, files } = run.workspace.compile(project);
  const selected = files.filter(({ fileName }) => isSelected(fileName, run.selectors));
  const outcomes: FileOutcome[] = [];
  let lintedCount = 0;
  let isFull = false;
  for (const [index, file] of selected.entries()) {
    const outcome = knownByName.get(file.fileName);
    if (outcome) outcomes.push(outcome);
    if (outcome || isFull) continue;
    run.showProgress(`Linting ${index + 1}/${selected.length}: ${shownPath(file.fileName)}`);
    outcomes.push(await outcomeOf(program, file, run));
    isFull = ++lintedCount >= FEWEST_FILES_PER_WORKER && isHeapNearlyFull();
  }
  return { files: outcomes, isPartial: outcomes.length < selected.length };
}
