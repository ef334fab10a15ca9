import type { TSESLint } from "@typescript-eslint/utils";
import { isCast, uncast } from "../compiler/syntax/nodes.js";
import { metadataOf } from "../rules/metadata.js";
import { findingsOf, type Finding, type Rule } from "../rules/rule.js";
import { esNodeOf, lintedFileOf, type LintedFile } from "./linted-file.js";
import { placeEdits } from "./place-edits.js";

function reportOf(linted: LintedFile, finding: Finding): TSESLint.ReportDescriptor<string> | undefined {
  const { node: blamed, messageId, data, suggestions = [] } = finding;
  // ESLint may have no node for the parentheses of a JSDoc cast.
  const node = esNodeOf(linted, blamed) ?? (isCast(blamed) ? esNodeOf(linted, uncast(blamed)) : undefined);
  const suggest = suggestions.flatMap(({ edits, ...wording }) => {
    const fixes = placeEdits(linted, edits);
    return fixes ? { ...wording, fix: () => fixes } : [];
  });
  return node && { node, messageId, data, suggest };
}

export function toEslintRule(rule: Rule): TSESLint.RuleModule<string, [object?]> & { name: string } {
  return {
    name: rule.name,
    meta: metadataOf(rule) as TSESLint.RuleMetaData<string, unknown, [object?]>,
    create(context) {
      const linted = lintedFileOf(context);
      return {
        "Program:exit"() {
          for (const finding of findingsOf(rule, linted, context.options[0])) {
            const report = reportOf(linted, finding);
            if (report) context.report(report);
          }
        },
      };
    },
  };
}
