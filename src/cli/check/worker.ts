// The process that holds the compiler. It answers one request at a time, and the command itself stays small.
import createDebug from "debug";
import type { Arguments } from "../arguments.js";
import { CliError, summaryOf } from "../cli-error.js";
import { ProjectSettings } from "../lint/project-settings.js";
import { loadProjects } from "../project/tsconfigs.js";
import { Workspace } from "../project/workspace.js";
import { lintProject, type ProjectOutcome, type Run } from "./lint-project.js";
import { foldersOf, Selector, type Listing } from "./selection.js";

export interface Command {
  paths: string[];
  options: Arguments["options"];
}

/** With no `configFile`, it asks which projects there are. */
export interface Request extends Command {
  configFile?: string;
}

export type Reply =
  { status: string } | { answer: Listing[] | ProjectOutcome } | { error: string; isExplained: boolean };

const debug = createDebug("eslint-plugin-newtype:cli");
const send = (reply: Reply): void => void process.send!(reply);

function start({ paths, options }: Command): Run {
  const selectors = paths.map((written) => new Selector(written));
  return {
    selectors,
    workspace: new Workspace(loadProjects(options.project, foldersOf(selectors)), { isReadOnly: true }),
    settings: new ProjectSettings({ readsConfig: !options["no-config"], strict: options.strict }),
    showProgress: (status) => send({ status }),
  };
}

let run: Run | undefined;

async function answer(request: Request): Promise<Listing[] | ProjectOutcome> {
  run ??= start(request);
  const { projects } = run.workspace;
  const project = projects.find(({ configFile }) => configFile === request.configFile);
  if (project) return lintProject(project, run);
  return projects.map(({ configFile, config }) => ({ configFile, fileNames: config.fileNames }));
}

process.on("message", (request: Request) => {
  answer(request).then(
    (found) => send({ answer: found }),
    (error: unknown) => {
      debug("%O", error);
      send({ error: summaryOf(error), isExplained: error instanceof CliError });
    },
  );
});
// A config may have left a timer or a socket open.
process.on("disconnect", () => process.exit());
