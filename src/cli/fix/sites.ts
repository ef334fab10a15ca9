import type { Linter } from "eslint";
import ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import type { Analysis } from "../../compiler/model.js";
import { withoutParentheses, type Cast } from "../../compiler/syntax/nodes.js";
import { gainingCastsIn } from "../../flow/gains/casts.js";
import noBrandCast from "../../rules/no-brand-cast.js";
import { findingsOf } from "../../rules/rule.js";
import { lintFile } from "../lint/lint-file.js";
import type { FileConfig } from "../lint/project-settings.js";
import { RULE_PREFIX } from "../lint/rule-entries.js";

export const CAST_RULE = RULE_PREFIX + noBrandCast.name;

/** A cast that `check` shows. */
export interface Site extends Analysis {
  readonly cast: Cast;
  readonly brand: Brand;
}

function spans({ line, column, endLine = line, endColumn = column }: Linter.LintMessage, node: ts.Node): boolean {
  const starts = node.getSourceFile().getLineStarts();
  return starts[line - 1]! + column - 1 === node.getStart() && starts[endLine - 1]! + endColumn - 1 === node.end;
}

export function sitesIn({ model, file }: Analysis, config: FileConfig): Site[] {
  if (findingsOf(noBrandCast, { model, file }).length === 0) return [];
  // Only a full lint knows which findings the file's options and comments hide.
  const reports = lintFile(model.program, file, config).result.messages.filter(({ ruleId }) => ruleId === CAST_RULE);
  const isShown = (cast: Cast): boolean =>
    reports.some(
      (report) =>
        spans(report, cast) || (ts.isParenthesizedExpression(cast) && spans(report, withoutParentheses(cast))),
    );
  return gainingCastsIn(model, file)
    .filter(({ node }) => isShown(node))
    .map(({ node, gains }) => ({ model, file, cast: node, brand: gains[0]!.brand }))
    .sort((a, b) => a.cast.getStart() - b.cast.getStart() || b.cast.end - a.cast.end);
}
