import { definitionsIn } from "../../brands/definitions/definition.js";
import { definedNameOf, nameOf } from "../../brands/definitions/names.js";
import type { Arguments } from "../arguments.js";
import { CliError } from "../cli-error.js";
import { CLEAN, FINDINGS, type ExitCode } from "../exit-codes.js";
import { modelFor, ProjectSettings } from "../lint/project-settings.js";
import { diffOfChanges } from "../project/diff.js";
import { ModuleGraph } from "../project/module-graph.js";
import { loadRecoveredProjects } from "../project/recovery.js";
import { Workspace } from "../project/workspace.js";
import { writeChanges } from "../project/write-files.js";
import { printNote, printResult, shownPath, showProgress } from "../terminal.js";
import { Repairer, type Place } from "./repairs.js";
import { sitesIn } from "./sites.js";
import { describeLeft, describeRepairs } from "./summary.js";
import { applyVerified } from "./verify.js";

/** Every reported cast to one of the named brands, or to any if none is named. */
async function findPlaces(workspace: Workspace, settings: ProjectSettings, names: string[]): Promise<Place[]> {
  const repairer = new Repairer(workspace, new ModuleGraph(workspace));
  const unknown = new Set(names);
  const places: Place[] = [];
  for (const project of workspace.projects) {
    const { program, files } = workspace.compile(project);
    for (const [index, file] of files.entries()) {
      showProgress(`Reading ${index + 1}/${files.length}: ${shownPath(file.fileName)}`);
      const config = await settings.configFor(file.fileName);
      const model = modelFor(program, config);
      for (const definition of unknown.size > 0 ? definitionsIn(model, file) : [])
        unknown.delete(definedNameOf(model, definition));
      for (const site of config ? sitesIn({ model, file }, config) : []) {
        const name = nameOf(model, site.brand);
        const asked = names.filter((each) => each === name || name.startsWith(`${each}<`));
        for (const each of asked) unknown.delete(each);
        if (names.length === 0 || asked.length > 0) places.push(repairer.placeOf(site));
      }
    }
  }
  for (const name of unknown) {
    throw new CliError(
      `The project neither declares a brand named ${name} nor casts to one`,
      "List its brands with: eslint-plugin-newtype report",
    );
  }
  return places;
}

export async function fix(names: string[], options: Arguments["options"]): Promise<ExitCode> {
  const workspace = new Workspace(loadRecoveredProjects(options.project));
  const settings = new ProjectSettings(options);
  const places = await findPlaces(workspace, settings, names);
  await applyVerified(workspace, settings, places);

  const isWritten = options.write ?? false;
  if (isWritten) writeChanges(workspace);
  else printResult(diffOfChanges(workspace));

  printNote(describeRepairs(workspace, places, isWritten));
  const left = places.filter(({ outcome }) => typeof outcome === "string");
  if (left.length > 0) printNote(describeLeft(workspace, left, isWritten));
  return left.length > 0 ? FINDINGS : CLEAN;
}
