import type { Linter } from "eslint";
import ts from "typescript";
import { applyEdits, type Edit } from "../../fixes/edits.js";
import type { Finding, Rule } from "../../rules/rule.js";
import { RULE_PREFIX } from "./rule-entries.js";
import { locationOf, spanOf } from "../../compiler/syntax/spans.js";

function textOf(rule: Rule, { messageId, data }: Pick<Finding, "messageId" | "data">): string {
  return rule.messages[messageId]!.replaceAll(/\{\{(\w+)\}\}/g, (whole, key: string) =>
    key in data ? String(data[key]) : whole,
  );
}

/** ESLint gives a suggestion as one replacement, from its first edit to its last. */
function joined(file: ts.SourceFile, edits: Edit[]): Linter.LintSuggestion["fix"] {
  const [start, end] = [Math.min(...edits.map((edit) => edit.start)), Math.max(...edits.map((edit) => edit.end))];
  return { range: [start, end], text: applyEdits(file.text.slice(0, end), edits).slice(start) };
}

/** A finding in the shape of ESLint's messages. */
export function messageOf(file: ts.SourceFile, rule: Rule, severity: 1 | 2, finding: Finding): Linter.LintMessage {
  const suggestions = (finding.suggestions ?? [])
    .filter(({ edits }) => edits.length > 0)
    .map(({ edits, ...wording }) => ({ ...wording, fix: joined(file, edits), desc: textOf(rule, wording) }));
  return {
    ruleId: RULE_PREFIX + rule.name,
    severity,
    message: textOf(rule, finding),
    messageId: finding.messageId,
    ...locationOf(file, spanOf(finding.node)),
    ...(suggestions.length > 0 && { suggestions }),
  };
}

export function parsingErrorOf(program: ts.Program, file: ts.SourceFile): Linter.LintMessage | undefined {
  const [error] = program.getSyntacticDiagnostics(file);
  if (!error) return undefined;
  const { line, column } = locationOf(file, { pos: error.start, end: error.start });
  const message = `Parsing error: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`;
  // typescript-eslint counts this one column from 0.
  return { ruleId: null, fatal: true, severity: 2, message, line, column: column - 1 };
}
