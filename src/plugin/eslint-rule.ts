import type { JSONSchema, TSESLint } from "@typescript-eslint/utils";
import { isCast, uncast } from "../brands/syntax.js";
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
  const { name, type, description, messages, hasSuggestions, options } = rule;
  // The package has no web site, so a rule links to the page that is installed with it.
  const url = new URL(`../../rules-docs/${name}.md`, import.meta.url).href;
  const properties = options?.schema as Record<string, JSONSchema.JSONSchema4>;
  return {
    name,
    meta: {
      type,
      docs: { description, url },
      messages,
      schema: options ? [{ type: "object", additionalProperties: false, properties }] : [],
      ...(hasSuggestions && { hasSuggestions }),
      ...(options && { defaultOptions: [options.defaults] }),
    },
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
