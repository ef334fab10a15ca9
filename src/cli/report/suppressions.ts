import fs from "node:fs";
import path from "node:path";
import type { Linter } from "eslint";
import type ts from "typescript";
import { CliError, summaryOf } from "../cli-error.js";
import { lintFile } from "../lint/lint-file.js";
import type { FileConfig } from "../lint/project-settings.js";
import { decode, readBytes } from "../project/encoding.js";
import { shownPath } from "../terminal.js";
import type { Suppression } from "./entries.js";

/** ESLint's bulk suppressions: how many reports of each rule each file may have. */
type Allowances = Partial<Record<string, Partial<Record<string, { count?: number }>>>>;

const allowancesByRoot = new Map<string, Allowances>();

function readAllowances(root: string): Allowances {
  const file = path.join(root, "eslint-suppressions.json");
  if (!fs.existsSync(file)) return {};
  const text = decode(file, readBytes(file));
  try {
    return (JSON.parse(text) as Allowances | null) ?? {};
  } catch (error) {
    throw new CliError(
      `${shownPath(file)} is broken: ${summaryOf(error)}`,
      "Write it again with: eslint --suppress-all",
    );
  }
}

/** Lints a file as the project would, to tell what hides each of its gains. */
export function suppressionsIn(
  program: ts.Program,
  file: ts.SourceFile,
  config: FileConfig | undefined,
): (node: ts.Node, rule: string) => Suppression | null {
  if (!config) return () => "config";
  const { messages, suppressedMessages } = lintFile(program, file, config).result;
  // ESLint fails a file that does not parse, so nothing in it is hidden.
  if (messages.some(({ fatal }) => fatal)) return () => null;
  const allowances = allowancesByRoot.get(config.root) ?? readAllowances(config.root);
  allowancesByRoot.set(config.root, allowances);
  const allowed = allowances[path.relative(config.root, file.fileName).replaceAll(path.sep, "/")];

  return (node, rule) => {
    const isHere = ({ ruleId, line, column }: Linter.LintMessage): boolean => {
      const start = (file.getLineStarts()[line - 1] ?? 0) + column - 1;
      return ruleId === rule && node.getStart() <= start && start < node.end;
    };
    if (!messages.some(isHere)) return suppressedMessages.some(isHere) ? "comment" : "config";
    const errors = messages.filter(({ ruleId }) => ruleId === rule).length;
    return errors <= (allowed?.[rule]?.count ?? 0) ? "suppressions-file" : null;
  };
}
