import path from "node:path";
import { logLookUpsIn } from "../../../compiler/look-ups.js";
import type { Project } from "../../project/tsconfigs.js";
import { shownPath } from "../../terminal.js";
import { lintProject, type FileOutcome, type ProjectOutcome, type Run } from "../lint-project.js";
import { isSelected } from "../selection.js";
import { joinedInputs, type Inputs } from "./inputs.js";
import type { Recorder } from "./recorder.js";
import { Comparison, type Snapshot } from "./snapshot.js";

/** A project's outcome, with all that it depends on. */
export interface ProjectEntry {
  outcome: ProjectOutcome;
  /** Outcomes that still hold, of files that this run did not select. */
  unselected: FileOutcome[];
  /** The plugin, the compiler, the configs and the libraries that were loaded. A change there voids every verdict. */
  tools: Inputs;
  /** What was read to build the program. After a change there, the snapshot tells which verdicts hold. */
  sources: Inputs;
  snapshot: Snapshot;
}

/** Lints the files of a project that an earlier entry, whose tools are unchanged, does not answer for. */
export async function relint(
  project: Project,
  run: Run,
  recorder: Recorder,
  earlier: ProjectEntry | undefined,
): Promise<ProjectEntry> {
  run.showProgress(`Reading ${shownPath(project.configFile)}`);
  recorder.noteInstallsAbove(path.dirname(project.configFile));
  const [program, sources] = recorder.apart(() => {
    const { program } = run.workspace.compile(project);
    for (const { fileName } of program.getSourceFiles()) recorder.noteKept(fileName);
    return program;
  });
  logLookUpsIn(program);
  const comparison = new Comparison(program);
  const affected = earlier && comparison.affectedSince(earlier.snapshot);
  const known = (affected ? [...earlier.outcome.files, ...earlier.unselected] : []).filter(
    ({ fileName }) => !affected?.has(fileName) && program.getSourceFile(fileName),
  );
  const outcome = await lintProject(project, run, known);
  return {
    outcome,
    unselected: known.filter(({ fileName }) => !isSelected(fileName, run.selectors)),
    tools: joinedInputs(affected ? earlier.tools : {}, recorder.lasting),
    sources,
    snapshot: comparison.snapshot(),
  };
}
