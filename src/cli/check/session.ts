import type { Arguments } from "../arguments.js";
import { ProjectSettings } from "../lint/project-settings.js";
import { surveyProjects } from "../project/tsconfigs.js";
import type { Unseen } from "../project/unseen.js";
import { Workspace } from "../project/workspace.js";
import { joinedInputs, type Inputs } from "./cache/inputs.js";
import type { Recorder } from "./cache/recorder.js";
import { relint, type ProjectEntry } from "./cache/relint.js";
import { lintProject, type FileOutcome, type ProjectOutcome, type Run } from "./lint-project.js";
import { foldersOf, Selector, type Listing } from "./selection.js";

export interface Command {
  paths: string[];
  options: Arguments["options"];
}

/** With no `configFile`, it asks for the plan. */
export interface Request extends Command {
  configFile?: string;
  earlier?: ProjectEntry;
  /** Without `--cache`, what other workers have done of this project. */
  known?: FileOutcome[];
  /** Whether the command has a terminal to show progress on. */
  showsProgress?: boolean;
}

/** The projects of a run, and under `--cache` what was read to find them. */
export interface Plan {
  projects: Listing[];
  unseen: Unseen[];
  inputs: Inputs;
}

export type Session = (request: Request) => Promise<Plan | ProjectOutcome | ProjectEntry>;

/** What a worker does with its requests. It has a recorder under `--cache`, and then answers with entries. */
export function startSession(
  { paths, options }: Command,
  showProgress: Run["showProgress"],
  recorder: Recorder | undefined,
): Session {
  const start = (): Run & Pick<Plan, "unseen"> => {
    const selectors = paths.map((written) => new Selector(written));
    const { projects, unseen } = surveyProjects(options.project, foldersOf(selectors));
    return {
      selectors,
      unseen,
      workspace: new Workspace(projects, { isReadOnly: true }),
      settings: new ProjectSettings(options, foldersOf(selectors)),
      showProgress,
    };
  };
  const [run, inputs] = recorder?.apart(start) ?? [start(), {}];
  const { projects } = run.workspace;

  return async ({ configFile, earlier, known }) => {
    if (configFile === undefined) {
      return {
        projects: projects.map(({ configFile, config: { fileNames, options, projectReferences } }) => ({
          configFile,
          fileNames,
          setup: JSON.stringify([options, projectReferences]),
        })),
        unseen: run.unseen,
        inputs: joinedInputs(inputs, recorder?.lasting ?? {}),
      };
    }
    const project = projects.find((one) => one.configFile === configFile);
    if (!project) throw new Error(`${configFile} changed during the run`);
    return recorder ? relint(project, run, recorder, earlier) : lintProject(project, run, known);
  };
}
