import path from "node:path";
import type { ESLint, Linter } from "eslint";
import type ts from "typescript";
import { logLinting } from "../../compiler/limits.js";
import type { Analysis } from "../../compiler/model.js";
import { isTestFile } from "../../compiler/test-files.js";
import { recommendedRules, rulesOffInTests } from "../../rules/index.js";
import { findingsOf, type Finding } from "../../rules/rule.js";
import { CliError, summaryOf } from "../cli-error.js";
import { shownPath } from "../terminal.js";
import { configureBy, directivesIn, silencersOf } from "./comments.js";
import { messageOf, parsingErrorOf } from "./messages.js";
import { modelFor, type FileConfig } from "./project-settings.js";
import { RULES_BY_ID, type RuleEntry } from "./rule-entries.js";

/** A file's result, which is plain data, and the findings behind its messages, which hold on to the program. */
export interface Linted {
  result: ESLint.LintResult;
  findings: (Finding & { ruleId: string })[];
  /** Set where a rule ran out of stack, so that reports may be missing. */
  overflowed?: boolean;
}

type Found = Map<Linter.LintMessage, Linted["findings"][number]>;

/** The preset, then what `configs.tests` turns off, then the project's own entries. */
function entriesFor({ model, file }: Analysis, { preset, rules }: FileConfig): Map<string, RuleEntry> {
  const entries = new Map<string, RuleEntry>();
  for (const [id, { name }] of RULES_BY_ID) {
    const isInPreset = preset === "strict" || (preset === "recommended" && name in recommendedRules);
    if (isInPreset) entries.set(id, { severity: isTestFile(model, file) && rulesOffInTests.includes(name) ? 0 : 2 });
  }
  return new Map([...entries, ...Object.entries(rules)]);
}

function resultOf(
  file: ts.SourceFile,
  messages: Linter.LintMessage[],
  suppressedMessages: Linter.SuppressedLintMessage[],
): ESLint.LintResult {
  const errorCount = messages.filter(({ severity }) => severity === 2).length;
  return {
    filePath: path.resolve(file.fileName),
    messages,
    suppressedMessages,
    errorCount,
    fatalErrorCount: messages.filter(({ fatal }) => fatal).length,
    warningCount: messages.length - errorCount,
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    ...(messages.length > 0 && { source: file.text }),
    usedDeprecatedRules: [],
  };
}

function runRules(analysis: Analysis, entries: Map<string, RuleEntry>, onOverflow: () => void): Found {
  const found: Found = new Map();
  logLinting(analysis.file.fileName);
  try {
    for (const [id, { severity, options }] of entries) {
      if (severity === 0) continue;
      const rule = RULES_BY_ID.get(id)!;
      for (const finding of findingsOf(rule, analysis, options, onOverflow)) {
        found.set(messageOf(analysis.file, rule, severity, finding), { ...finding, ruleId: id });
      }
    }
  } catch (error) {
    throw new CliError(
      `Cannot lint ${shownPath(analysis.file.fileName)}: ${summaryOf(error)}`,
      "This is a bug in the plugin. Until it is mended, ignore the file in the ESLint config.",
    );
  }
  return found;
}

/** Gives what ESLint would for a file, from the compiler's tree alone. Comments for other rules are passed over. */
export function lintFile(program: ts.Program, file: ts.SourceFile, config: FileConfig): Linted {
  const parsingError = parsingErrorOf(program, file);
  if (parsingError) return { result: resultOf(file, [parsingError], []), findings: [] };

  const analysis = { model: modelFor(program, config), file };
  const entries = entriesFor(analysis, config);
  const directives = config.readsComments ? directivesIn(file) : [];
  const problems = configureBy(directives, entries);
  let overflowed = false;
  const found = runRules(analysis, entries, () => (overflowed = true));

  const messages: Linter.LintMessage[] = [];
  const suppressed: Linter.SuppressedLintMessage[] = [];
  for (const message of [...problems, ...found.keys()].sort((a, b) => a.line - b.line || a.column - b.column)) {
    const suppressions = silencersOf(directives, message).map(({ justification }) => ({
      kind: "directive",
      justification,
    }));
    if (suppressions.length > 0) suppressed.push({ ...message, suppressions });
    else messages.push(message);
  }
  return {
    result: resultOf(file, messages, suppressed),
    findings: messages.flatMap((one) => found.get(one) ?? []),
    overflowed,
  };
}
