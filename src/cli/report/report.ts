import type { Arguments } from "../arguments.js";
import { CliError } from "../cli-error.js";
import { CLEAN, COULD_NOT_RUN, FINDINGS, type ExitCode } from "../exit-codes.js";
import { modelFor, ProjectSettings } from "../lint/project-settings.js";
import { unseenIn } from "../lint/unseen.js";
import { surveyProjects } from "../project/tsconfigs.js";
import { describeUnseen } from "../project/unseen.js";
import { Workspace } from "../project/workspace.js";
import { printNote, printResult, showProgress, shownPath } from "../terminal.js";
import { Inventory } from "./inventory.js";
import { tableOf } from "./table.js";

export async function report(names: string[], options: Arguments["options"]): Promise<ExitCode> {
  const { format = "table" } = options;
  if (format !== "table" && format !== "json")
    throw new CliError(`report has no format "${format}"`, "Use table or json.");
  const { projects, unseen } = surveyProjects(options.project);
  const workspace = new Workspace(projects, { isReadOnly: true });
  const searched = new Set<string>();
  const settings = new ProjectSettings(options);

  const inventory = new Inventory();
  for (const project of workspace.projects) {
    showProgress(`Reading ${shownPath(project.configFile)}`);
    const { program, files } = workspace.compile(project);
    const configs = await Promise.all(
      files.map(({ fileName }) => settings.configFor(fileName, project.config.options)),
    );
    // A file that ESLint ignores can forge a brand like any other, so it borrows its neighbours' settings.
    const fallback = configs.find(Boolean);
    for (const [index, file] of files.entries()) {
      // A file that no tsconfig lists comes with each project that imports it.
      if (searched.has(file.fileName)) continue;
      searched.add(file.fileName);
      unseen.push(...unseenIn(program, file));
      showProgress(`Searching ${index + 1}/${files.length}: ${shownPath(file.fileName)}`);
      inventory.add(modelFor(program, configs[index] ?? fallback), file, configs[index]);
    }
  }

  const all = inventory.entries();
  const unknown = names.find((name) => !all.some((brand) => brand.name === name));
  if (unknown !== undefined) {
    throw new CliError(`The project has no brand named ${unknown}`, "Run report with no name to list them.");
  }
  const brands = all.filter(({ name }) => names.length === 0 || names.includes(name));
  printResult(format === "json" ? JSON.stringify({ brands }, undefined, 2) : tableOf(brands));
  const note = describeUnseen(unseen);
  if (note) printNote(note);
  if (unseen.some(({ kind }) => kind === "broken")) return COULD_NOT_RUN;
  return brands.some(({ gains }) => gains.length > 0) ? FINDINGS : CLEAN;
}
