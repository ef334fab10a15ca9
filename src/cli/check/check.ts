import type { ESLint } from "eslint";
import type { Arguments } from "../arguments.js";
import { CliError } from "../cli-error.js";
import { CLEAN, FINDINGS, type ExitCode } from "../exit-codes.js";
import { lintFile } from "../lint/lint-file.js";
import { modelFor, ProjectSettings } from "../lint/project-settings.js";
import { loadProjects } from "../project/tsconfigs.js";
import { Workspace } from "../project/workspace.js";
import { counted, printNote, printResult, showProgress, shownPath } from "../terminal.js";
import { causeOf, type Cause } from "./causes.js";
import { loadFormatter } from "./formatter.js";
import { projectsToRead, Selector } from "./selection.js";
import { summaryOfCauses } from "./summary.js";

export async function check(paths: string[], options: Arguments["options"]): Promise<ExitCode> {
  const selectors = paths.map((written) => new Selector(written));
  const folders = selectors.length > 0 ? selectors.map(({ folder }) => folder) : undefined;
  const workspace = new Workspace(loadProjects(options.project, folders));
  // A wrong name should fail before the long work. The default formatter is needed only if there are problems.
  const chosen = options.format === undefined ? undefined : await loadFormatter(options.format);
  const settings = new ProjectSettings({ readsConfig: !options["no-config"], strict: options.strict });

  const unmatched = new Set(selectors);
  const results: ESLint.LintResult[] = [];
  const causes: Cause[] = [];
  for (const project of projectsToRead(workspace.projects, selectors)) {
    showProgress(`Reading ${shownPath(project.configFile)}`);
    const { program, files } = workspace.compile(project);
    for (const [index, file] of files.entries()) {
      const matching = selectors.filter(({ matches }) => matches(file.fileName));
      if (selectors.length > 0 && matching.length === 0) continue;
      for (const selector of matching) unmatched.delete(selector);
      showProgress(`Linting ${index + 1}/${files.length}: ${shownPath(file.fileName)}`);
      const config = await settings.configFor(file.fileName);
      if (!config) continue;
      const { result, findings } = lintFile(program, file, config);
      results.push(result);
      causes.push(...findings.flatMap((finding) => causeOf(modelFor(program, config), finding) ?? []));
    }
  }
  for (const selector of unmatched) throw selector.matchedNothing();
  if (results.length === 0) {
    throw new CliError(
      "Every file is JavaScript, or is ignored by the ESLint config",
      "Name other paths, or pass --no-config.",
    );
  }

  showProgress("");
  const reportCount = results.reduce((sum, { messages }) => sum + messages.length, 0);
  const formatter = chosen ?? (reportCount > 0 ? await loadFormatter("stylish") : undefined);
  if (formatter) printResult(await formatter.format(results));
  const note =
    reportCount > 0 ? summaryOfCauses(causes, reportCount) : `No problems in ${counted(results.length, "file")}.`;
  if (note) printNote(note);
  return results.some(({ errorCount }) => errorCount > 0) ? FINDINGS : CLEAN;
}
