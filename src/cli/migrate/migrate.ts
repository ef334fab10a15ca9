import type { Arguments } from "../arguments.js";
import { CliError } from "../cli-error.js";
import { CLEAN, FINDINGS, type ExitCode } from "../exit-codes.js";
import { ProjectSettings } from "../lint/project-settings.js";
import { diffOfChanges } from "../project/diff.js";
import { ModuleGraph } from "../project/module-graph.js";
import { loadRecoveredProjects } from "../project/recovery.js";
import { checksNulls } from "../project/tsconfigs.js";
import { Workspace } from "../project/workspace.js";
import { writeChanges } from "../project/write-files.js";
import { counted, printNote, printResult, shownPath } from "../terminal.js";
import { findAlias, requireConvertibleArray } from "./alias.js";
import { findLeftovers, type Leftover } from "./leftovers.js";
import { planMigration } from "./plan.js";
import { unseenFilesNaming } from "./unseen-files.js";

const HAZARDS = { cycle: "would make an import cycle", effects: "would run code that did not run before" };

function describeLeftovers(leftovers: Leftover[], isWritten: boolean): string {
  const errors = leftovers.filter(({ breaksBuild }) => breaksBuild).length;
  return [
    `${counted(leftovers.length, "place")} left to convert by hand${errors > 0 ? ` (the compiler rejects ${errors})` : ""}:`,
    ...leftovers.map(
      ({ file, line, originalLine, message }) => `  ${shownPath(file)}:${isWritten ? line : originalLine}: ${message}`,
    ),
  ].join("\n");
}

export async function migrate(operands: string[], options: Arguments["options"]): Promise<ExitCode> {
  const [name] = operands;
  if (!name || operands.length > 1) {
    throw new CliError("migrate takes the name of one type alias", "For example: eslint-plugin-newtype migrate UserId");
  }
  const workspace = new Workspace(loadRecoveredProjects(options.project));
  const settings = new ProjectSettings(options);
  const alias = findAlias(workspace, name, options.file);
  requireConvertibleArray(alias, workspace.projects, options.opaque ?? false);
  const graph = new ModuleGraph(workspace);
  const plan = planMigration(workspace, graph, alias, options.opaque ?? false);
  const changed = [...workspace.changes.keys()].sort();
  const leftovers = await findLeftovers(workspace, graph.affectedBy(changed), name, plan, settings);
  const unseen = unseenFilesNaming(workspace, name);

  if (options.write) writeChanges(workspace);
  else printResult(diffOfChanges(workspace));

  const outcome = `${name} ${options.opaque ? "an opaque type" : "a newtype"}`;
  const files = counted(changed.length, "file");
  printNote(
    options.write
      ? `Changed ${files} to make ${outcome}.`
      : `Would change ${files} to make ${outcome}. Add --write to do it.`,
  );
  if (plan.hazard) {
    const old = shownPath(alias.node.getSourceFile().fileName);
    printNote(
      `Its constructor is in a new file, ${shownPath(plan.home)}: loading ${old} for it ${HAZARDS[plan.hazard]}.`,
    );
  }
  if (workspace.lacksRuntime)
    printNote("The project needs the runtime: install eslint-plugin-newtype as a dependency.");
  if (!workspace.projects.every(({ config }) => checksNulls(config.options))) {
    printNote(`strictNullChecks is off, so a value that may be missing is written \`value && ${name}(value)\`.`);
  }
  if (leftovers.length > 0) printNote(describeLeftovers(leftovers, options.write ?? false));
  if (unseen.length > 0) {
    printNote(
      `No loaded tsconfig includes these files that mention ${name}; add theirs with --project, or convert them by hand:`,
    );
    printNote(unseen.map((file) => `  ${shownPath(file)}`).join("\n"));
  }
  return leftovers.length > 0 ? FINDINGS : CLEAN;
}
