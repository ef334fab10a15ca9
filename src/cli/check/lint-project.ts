import type { ESLint } from "eslint";
import type ts from "typescript";
import { lintFile } from "../lint/lint-file.js";
import { modelFor, type ProjectSettings } from "../lint/project-settings.js";
import type { Project } from "../project/tsconfigs.js";
import type { Workspace } from "../project/workspace.js";
import { shownPath } from "../terminal.js";
import { causeOf, type Cause } from "./causes.js";
import { isSelected, type Selector } from "./selection.js";

/** What one file came to. A file that is ignored has no result. */
export interface FileOutcome {
  fileName: string;
  result?: ESLint.LintResult;
  causes: Cause[];
}

/** What is to be said of a project besides its reports. */
export type ProjectNotes = Record<string, never>;

/** It is plain data: it passes between processes as JSON, and the cache stores it. */
export interface ProjectOutcome {
  files: FileOutcome[];
  notes: ProjectNotes;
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
  const config = await settings.configFor(fileName);
  if (!config) return { fileName, causes: [] };
  const { result, findings } = lintFile(program, file, config);
  return { fileName, result, causes: findings.flatMap((finding) => causeOf(modelFor(program, config), finding) ?? []) };
}

/** Lints the selected files of one project, except those whose outcome is `known`. It prints nothing. */
export async function lintProject(project: Project, run: Run, known: FileOutcome[] = []): Promise<ProjectOutcome> {
  const knownByName = new Map(known.map((outcome) => [outcome.fileName, outcome]));
  run.showProgress(`Reading ${shownPath(project.configFile)}`);
  const { program, files } = run.workspace.compile(project);
  const selected = files.filter(({ fileName }) => isSelected(fileName, run.selectors));
  const outcomes: FileOutcome[] = [];
  for (const [index, file] of selected.entries()) {
    const outcome = knownByName.get(file.fileName);
    if (!outcome) run.showProgress(`Linting ${index + 1}/${selected.length}: ${shownPath(file.fileName)}`);
    outcomes.push(outcome ?? (await outcomeOf(program, file, run)));
  }
  return { files: outcomes, notes: {} };
}
