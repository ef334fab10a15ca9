import path from "node:path";
import { ESLint, type Linter } from "eslint";
import type ts from "typescript";
import plugin from "../../index.js";
import { CliError, summaryOf } from "../cli-error.js";
import { shownPath } from "../terminal.js";
import { RULE_PREFIX, type FileConfig } from "./project-settings.js";

const linters = new WeakMap<ts.Program, Map<string, ESLint>>();

function linterFor(program: ts.Program, { presets, settings, rules, root }: FileConfig): ESLint {
  const known = linters.get(program) ?? new Map<string, ESLint>();
  linters.set(program, known);
  const key = JSON.stringify([root, presets.map(({ name }) => name), settings, rules]);
  const linter =
    known.get(key) ??
    new ESLint({
      cwd: root,
      overrideConfigFile: true,
      ruleFilter: ({ ruleId }) => ruleId.startsWith(RULE_PREFIX),
      overrideConfig: [
        ...presets,
        {
          files: ["**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}"],
          plugins: { newtype: plugin },
          // A comment may be there for a rule that is not run here.
          linterOptions: { reportUnusedDisableDirectives: "off" },
          languageOptions: {
            parser: plugin.configs.setup.languageOptions?.["parser"],
            parserOptions: { programs: [program], tsconfigRootDir: root },
          },
          settings,
          rules,
        },
      ],
    });
  known.set(key, linter);
  return linter;
}

function isOurs({ ruleId, fatal }: Linter.LintMessage): boolean {
  return fatal === true || (ruleId?.startsWith(RULE_PREFIX) ?? false);
}

/** Lints a file as the program has it. Complaints about comments for other plugins' rules are dropped. */
export async function lintFile(
  program: ts.Program,
  file: ts.SourceFile,
  config: FileConfig,
): Promise<ESLint.LintResult> {
  let results: ESLint.LintResult[];
  try {
    results = await linterFor(program, config).lintText(file.text, { filePath: path.resolve(file.fileName) });
  } catch (error) {
    throw new CliError(
      `Cannot lint ${shownPath(file.fileName)}: ${summaryOf(error)}`,
      "Correct the setting if it names one; otherwise this is a bug in the plugin.",
    );
  }
  const result = results[0] as ESLint.LintResult;
  const messages = result.messages.filter(isOurs);
  const errorCount = messages.filter(({ severity }) => severity === 2).length;
  return {
    ...result,
    messages,
    suppressedMessages: result.suppressedMessages.filter(isOurs),
    errorCount,
    warningCount: messages.length - errorCount,
  };
}
