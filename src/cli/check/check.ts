// Nothing here may import the compiler or the rules: they run in workers, and a cached run needs neither.
import type { Arguments } from "../arguments.js";
import { CliError } from "../cli-error.js";
import { CLEAN, COULD_NOT_RUN, FINDINGS, type ExitCode } from "../exit-codes.js";
import { Baseline } from "../lint/baseline.js";
import { describeUnseen, type Unseen } from "../project/unseen.js";
import { counted, printNote, printResult, shownPath, showProgress } from "../terminal.js";
import { loadFormatter } from "./formatter.js";
import type { FileOutcome } from "./lint-project.js";
import { finishedProjects } from "./outcomes.js";
import { isSelected, Selector } from "./selection.js";
import type { Plan } from "./session.js";
import { summaryOfCauses } from "./summary.js";

export async function check(paths: string[], options: Arguments["options"]): Promise<ExitCode> {
  const selectors = paths.map((written) => new Selector(written));
  // A wrong name should fail before the long work.
  const formatter = await loadFormatter(options.format ?? "stylish");
  const baseline = new Baseline(process.cwd(), options);

  const files = new Map<string, FileOutcome>();
  let unplanned: Unseen[] = [];
  const onPlan = ({ unseen }: Plan): void => {
    unplanned = unseen.filter(
      ({ kind, file }) => kind === "broken" || kind === "option" || isSelected(file, selectors),
    );
  };
  const failures: string[] = [];
  // Reports wait until every path has matched a file, so that a mistyped path gets only its error.
  let waiting = "";
  for await (const project of finishedProjects({ paths, options }, selectors, onPlan)) {
    if ("failure" in project) {
      failures.push(`error: Cannot lint ${shownPath(project.configFile)}: ${project.failure}. ${MORE_MEMORY}`);
      continue;
    }
    // A file that no tsconfig lists belongs to the first project that imports it.
    const fresh = project.files
      .filter(({ fileName }) => !files.has(fileName))
      .map((file) => withBaseline(file, baseline));
    for (const file of fresh) files.set(file.fileName, file);
    waiting += formatter.formatEarly?.(fresh.flatMap(({ result }) => result ?? [])) ?? "";
    if (unmatchedOf(selectors, [...files.keys()])) continue;
    printResult(waiting);
    waiting = "";
  }
  const results = [...files.values()].flatMap(({ result }) => result ?? []);
  const broken = unplanned.find(({ kind }) => kind === "broken");
  if (failures.length === 0 && !broken) requireFiles(selectors, [...files.keys()], results.length);
  const standing = baseline.finish();

  showProgress("");
  const reportCount = results.reduce((sum, { messages }) => sum + messages.length, 0);
  printResult(waiting);
  printResult(await formatter.format(results));
  const causes = [...files.values()].flatMap((file) => file.causes);
  const summary = summaryOfCauses(causes, reportCount);
  if (summary) printNote(summary);
  const unseen = [...unplanned, ...[...files.values()].flatMap((file) => file.unseen)];
  const limit = unseen.length > 0 ? ", but not everything could be seen" : "";
  if (reportCount + failures.length === 0) printNote(`No problems in ${counted(results.length, "file")}${limit}.`);
  for (const note of [standing, describeUnseen(unseen), ...failures]) if (note) printNote(note);
  if (failures.length > 0 || broken) return COULD_NOT_RUN;
  return results.some(({ errorCount }) => errorCount > 0) ? FINDINGS : CLEAN;
}

function withBaseline(file: FileOutcome, baseline: Baseline): FileOutcome {
  const result =
    file.result &&
    baseline.apply(
      file.result,
      file.unseen.every(({ kind }) => kind === "component"),
    );
  const causes = file.causes.filter(({ ruleId }) => result?.messages.some((message) => message.ruleId === ruleId));
  return { ...file, result, causes };
}

const MORE_MEMORY = "Give Node more memory, as with NODE_OPTIONS=--max-old-space-size=8192, or split the project.";

function unmatchedOf(selectors: Selector[], fileNames: string[]): Selector | undefined {
  return selectors.find(({ matches }) => !fileNames.some(matches));
}

function requireFiles(selectors: Selector[], fileNames: string[], lintedCount: number): void {
  const unmatched = unmatchedOf(selectors, fileNames);
  if (unmatched) throw unmatched.matchedNothing();
  if (lintedCount > 0) return;
  throw new CliError(
    "Every file is JavaScript that the compiler does not check, or is ignored by the ESLint config",
    "Name other paths, or pass --no-config.",
  );
}
