import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { isSupportedCompiler } from "../compiler/installation.js";
import { isCast, uncast } from "../compiler/syntax/nodes.js";
import { spanOf } from "../compiler/syntax/spans.js";
import { metadataOf } from "../rules/metadata.js";
import { findingsOf, type Finding, type Rule } from "../rules/rule.js";
import { rulesOn } from "./bundles.js";
import { compilerOf, hostFileOf } from "./host-compiler.js";
import { esNodeOf, lintedFileOf, type LintedFile } from "./linted-file.js";
import { placeEdits } from "./place-edits.js";

function placeOf(
  linted: LintedFile,
  blamed: ts.Node,
): { node: TSESTree.Node } | { loc: TSESTree.SourceLocation } | undefined {
  const { services, sourceCode } = linted;
  if (!services) {
    const { pos, end } = spanOf(blamed);
    return { loc: { start: sourceCode.getLocFromIndex(pos), end: sourceCode.getLocFromIndex(end) } };
  }
  // ESLint may have no node for the parentheses of a JSDoc cast.
  const node = esNodeOf(linted, blamed) ?? (isCast(blamed) ? esNodeOf(linted, uncast(blamed)) : undefined);
  return node && { node };
}

function reportOf(linted: LintedFile, finding: Finding): TSESLint.ReportDescriptor<string> | undefined {
  const { node, messageId, data, suggestions = [] } = finding;
  const place = placeOf(linted, node);
  const suggest = suggestions.flatMap(({ edits, ...wording }) => {
    const fixes = placeEdits(linted, edits);
    return fixes ? { ...wording, fix: () => fixes } : [];
  });
  return place && { ...place, messageId, data, suggest };
}

export function toEslintRule(rule: Rule): TSESLint.RuleModule<string, [object?]> & { name: string } {
  return {
    name: rule.name,
    meta: metadataOf(rule) as TSESLint.RuleMetaData<string, unknown, [object?]>,
    create(context) {
      const parsed = hostFileOf(context);
      const compiler = parsed ? compilerOf(parsed) : ts;
      if (compiler !== ts && isSupportedCompiler(compiler)) return rulesOn(compiler)[rule.name]!.create(context);
      const linted = lintedFileOf(context);
      if (!linted) return {};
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
