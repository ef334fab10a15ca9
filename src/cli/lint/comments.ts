import { ConfigCommentParser } from "@eslint/plugin-kit";
import type { Linter } from "eslint";
import { forEachComment } from "ts-api-utils";
import ts from "typescript";
import { summaryOf } from "../cli-error.js";
import { readEntry, RULE_PREFIX, RULES_BY_ID, type RuleEntry } from "./rule-entries.js";
import { locationOf, type Location } from "../../compiler/syntax/spans.js";

/** A comment that speaks to ESLint, such as `eslint-disable-line a, b -- why`. */
export interface Directive {
  label: string;
  value: string;
  justification: string;
  location: Location;
}

const parser = new ConfigCommentParser();

/** Reading a file's comments is slow, and most directives name other rules: a rule of ours, a config, or all rules. */
const MAY_CONCERN_US = /newtype\/|\/\*\s*eslint\s|eslint-disable(-next)?(-line)?(?![-\w]|[ \t]+[\w@])/;

export function directivesIn(file: ts.SourceFile): Directive[] {
  const directives: Directive[] = [];
  if (!MAY_CONCERN_US.test(file.text)) return directives;
  forEachComment(file, (text, comment) => {
    const isBlock = comment.kind === ts.SyntaxKind.MultiLineCommentTrivia;
    const parsed = parser.parseDirective(text.slice(comment.pos + 2, comment.end - (isBlock ? 2 : 0)));
    if (!parsed || !/^eslint(-enable|-disable((-next)?-line)?)?$/.test(parsed.label)) return;
    const { label, value, justification } = parsed;
    const location = locationOf(file, comment);
    if (!isBlock && !label.endsWith("-line")) return;
    if (label === "eslint-disable-line" && location.line !== location.endLine) return;
    directives.push({ label, value, justification, location });
  });
  return directives;
}

function ruleIdsOf({ value }: Directive): string[] {
  return Object.keys(parser.parseListConfig(value));
}

/** Applies a file's `eslint` comments to its rule entries, and returns what is wrong with any comment on our rules. */
export function configureBy(directives: Directive[], entries: Map<string, RuleEntry>): Linter.LintMessage[] {
  const problems: Linter.LintMessage[] = [];
  const configured = new Set<string>();
  for (const directive of directives) {
    const complain = (ruleId: string | null, message: string, more?: { fatal: true }): void =>
      void problems.push({ ruleId, severity: 2, message, ...directive.location, ...more });
    const parsed = directive.label === "eslint" ? parser.parseJSONLikeConfig(directive.value) : undefined;
    if (parsed && !parsed.ok) {
      complain(null, parsed.error.message, { fatal: true });
      continue;
    }
    const ids = parsed ? Object.keys(parsed.config) : ruleIdsOf(directive);
    for (const id of ids.filter((one) => one.startsWith(RULE_PREFIX))) {
      const rule = RULES_BY_ID.get(id);
      if (!rule) complain(id, `Definition for rule '${id}' was not found.`);
      if (!rule || !parsed) continue;
      try {
        if (configured.has(id)) throw new TypeError("an earlier comment configures it already");
        entries.set(id, readEntry(rule, parsed.config[id], entries.get(id)));
        configured.add(id);
      } catch (error) {
        complain(id, `Inline configuration for rule "${id}" is invalid: ${summaryOf(error)}.`);
      }
    }
  }
  return problems;
}

/** The comments that silence a message: the `eslint-disable` blocks still open at it, then those for its line. */
export function silencersOf(directives: Directive[], { ruleId, line, column }: Linter.LintMessage): Directive[] {
  let open: Directive[] = [];
  const forLine: Directive[] = [];
  for (const directive of directives) {
    const { label, location } = directive;
    const ids = ruleIdsOf(directive);
    if (ids.length > 0 && !ids.some((id) => id === ruleId && RULES_BY_ID.has(id))) continue;
    const isBefore = (location.line - line || location.column - column) <= 0;
    if (label === "eslint-disable" && isBefore) open.push(directive);
    if (label === "eslint-enable" && isBefore) open = [];
    if (label === "eslint-disable-line" && location.line === line) forLine.push(directive);
    if (label === "eslint-disable-next-line" && location.endLine + 1 === line) forLine.push(directive);
  }
  return [...open, ...forLine];
}
