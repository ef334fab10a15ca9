import { lintFile } from "../lint/lint-file.js";
import type { ProjectSettings } from "../lint/project-settings.js";
import { errorsIn } from "../project/compiler-errors.js";
import { lineMap } from "../project/line-map.js";
import { Workspace } from "../project/workspace.js";
import { showProgress, shownPath } from "../terminal.js";
import type { Plan } from "./plan.js";

/** A place that the migration could not convert. */
export interface Leftover {
  file: string;
  /** In the changed text. */
  line: number;
  originalLine: number;
  message: string;
  breaksBuild: boolean;
}

/** Compiles and lints the changed project, and lists the errors that it did not have, and the reports on the brand. */
export async function findLeftovers(
  workspace: Workspace,
  affected: Set<string>,
  name: string,
  plan: Plan,
  settings: ProjectSettings,
): Promise<Leftover[]> {
  const untouched = new Workspace(workspace.projects);
  const namesBrand = new RegExp(String.raw`(?<![\w$])${name.replaceAll("$", "\\$")}(?![\w$])`);
  const leftovers = new Map<string, Leftover>();

  for (const project of workspace.projects) {
    if (![...affected].some((file) => workspace.ownerOf(file) === project)) continue;
    const { program, files } = workspace.compile(project);
    for (const source of files.filter(({ fileName }) => affected.has(fileName))) {
      const file = source.fileName;
      showProgress(`Checking the result: ${shownPath(file)}`);
      const originalLineOf = lineMap(workspace.originals.has(file) ? workspace.originalText(file) : "", source.text);
      const add = (line: number, message: string, breaksBuild: boolean): void => {
        const explanation = plan.explanations
          .get(file)
          ?.find((each) => each.firstLine <= line && line <= each.lastLine);
        const leftover = { file, line, originalLine: originalLineOf(line), breaksBuild };
        const key = `${file}:${line}`;
        if (!leftovers.has(key)) leftovers.set(key, { ...leftover, message: explanation?.reason ?? message });
      };

      const errors = errorsIn(program, source);
      const before = errors.length > 0 ? untouched.compile(project).program : undefined;
      const oldErrors = before ? errorsIn(before, before.getSourceFile(file)) : [];
      const oldLines = new Set(oldErrors.map(({ line }) => line));
      for (const { line, message } of errors) if (!oldLines.has(originalLineOf(line))) add(line, message, true);

      const config = await settings.configFor(file);
      const reports = config ? lintFile(program, source, config).result.messages : [];
      for (const { line, message, ruleId } of reports) {
        if (ruleId && namesBrand.test(message)) add(line, `${message} (${ruleId})`, false);
      }
    }
  }
  return [...leftovers.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}
