// Nothing here may import the compiler or the rules: they run in workers, and a cached run needs neither.
import type { Arguments } from "../arguments.js";
import { CliError } from "../cli-error.js";
import { CLEAN, COULD_NOT_RUN, FINDINGS, type ExitCode } from "../exit-codes.js";
import { counted, printNote, printResult, showProgress, shownPath } from "../terminal.js";
import { loadFormatter } from "./formatter.js";
import type { FileOutcome, ProjectNotes } from "./lint-project.js";
import { finishedProjects } from "./outcomes.js";
import { Selector } from "./selection.js";
import { summaryOfCauses } from "./summary.js";

export async function check(paths: string[], options: Arguments["options"]): Promise<ExitCode> {
  const selectors = paths.map((written) => new Selector(written));
  // A wrong name should fail before the long work.
  const formatter = await loadFormatter(options.format ?? "stylish");

  const files = new Map<string, FileOutcome>();
  const notes: ProjectNotes[] = [];
  const failures: string[] = [];
  for await (const project of finishedProjects({ paths, options }, selectors)) {
    if ("failure" in project) {
      failures.push(`error: Cannot lint ${shownPath(project.configFile)}: ${project.failure}. ${MORE_MEMORY}`);
      continue;
    }
    // A file that no tsconfig lists belongs to the first project that imports it.
    const fresh = project.files.filter(({ fileName }) => !files.has(fileName));
    for (const file of fresh) files.set(file.fileName, file);
    printResult(formatter.formatEarly?.(fresh.flatMap(({ result }) => result ?? [])) ?? "");
    notes.push(project.notes);
  }
  const results = [...files.values()].flatMap(({ result }) => result ?? []);
  if (failures.length === 0) requireFiles(selectors, [...files.keys()], results.length);

  showProgress("");
  const reportCount = results.reduce((sum, { messages }) => sum + messages.length, 0);
  printResult(await formatter.format(results));
  const causes = [...files.values()].flatMap((file) => file.causes);
  const summary = summaryOfCauses(causes, reportCount);
  if (summary) printNote(summary);
  if (reportCount + failures.length === 0) printNote(`No problems in ${counted(results.length, "file")}.`);
  for (const failure of failures) printNote(failure);
  if (failures.length > 0) return COULD_NOT_RUN;
  return results.some(({ errorCount }) => errorCount > 0) ? FINDINGS : CLEAN;
}

const MORE_MEMORY = "Give Node more memory, as with NODE_OPTIONS=--max-old-space-size=8192, or split the project.";

function requireFiles(selectors: Selector[], fileNames: string[], lintedCount: number): void {
  const unmatched = selectors.find(({ matches }) => !fileNames.some(matches));
  if (unmatched) throw unmatched.matchedNothing();
  if (lintedCount > 0) return;
  throw new CliError(
    "Every file is JavaScript, or is ignored by the ESLint config",
    "Name other paths, or pass --no-config.",
  );
}
