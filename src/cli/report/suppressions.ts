import fs from "node:fs";
import type { Linter } from "eslint";
import type ts from "typescript";
import { perModel, type Model } from "../../compiler/model.js";
import { Baseline, BASELINE_NAME } from "../lint/baseline.js";
import { lintFile } from "../lint/lint-file.js";
import type { FileConfig } from "../lint/project-settings.js";
import type { Suppression } from "./entries.js";

/** The baseline of the current folder, which `check` would use, or else the one beside the file's config. */
const baselineFor = perModel((_, root: string) => new Baseline(fs.existsSync(BASELINE_NAME) ? process.cwd() : root));

/** Lints a file as the project would, to tell what hides each of its gains. */
export function suppressionsIn(
  model: Model,
  file: ts.SourceFile,
  config: FileConfig | undefined,
): (node: ts.Node, rule: string) => Suppression | null {
  if (!config) return () => "config";
  const { result } = lintFile(model.program, file, config);
  // ESLint fails a file that does not parse, so nothing in it is hidden.
  if (result.fatalErrorCount > 0) return () => null;
  const shown = baselineFor(model, config.root).apply(result).messages;

  return (node, rule) => {
    const isHere = ({ ruleId, line, column }: Linter.LintMessage): boolean => {
      const start = (file.getLineStarts()[line - 1] ?? 0) + column - 1;
      return ruleId === rule && node.getStart() <= start && start < node.end;
    };
    if (shown.some(isHere)) return null;
    if (result.messages.some(isHere)) return "suppressions-file";
    return result.suppressedMessages.some(isHere) ? "comment" : "config";
  };
}
