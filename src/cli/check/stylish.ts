import { styleText } from "node:util";
import type { ESLint, Linter } from "eslint";
import { counted } from "../terminal.js";

type Style = Parameters<typeof styleText>[0];

const styled = (style: Style, text: string): string => styleText(style, text, { stream: process.stdout });

function rowsOf(messages: Linter.LintMessage[]): string[] {
  const rows = messages.map(({ line, column, severity, message, ruleId }) => ({
    line: String(line),
    column: String(column),
    level: severity === 2 ? "error" : "warning",
    text: message.replace(/(?<=[^ ])\.$/, ""),
    rule: ruleId ?? "",
  }));
  const [lines, columns, levels, texts] = (["line", "column", "level", "text"] as const).map((cell) =>
    rows.reduce((width, row) => Math.max(width, row[cell].length), 0),
  ) as [number, number, number, number];
  const gap = (width: number, text: string): string => " ".repeat(width - text.length + 2);
  return rows.map(({ line, column, level, text, rule }) =>
    [
      gap(lines, line) + styled("dim", `${line}:${column}`),
      gap(columns, column) + styled(level === "error" ? "red" : "yellow", level),
      gap(levels, level) + text,
      rule && gap(texts, text) + styled("dim", rule),
    ].join(""),
  );
}

/** The lines for each file that has reports. They can be printed a few files at a time. */
export function stylishFiles(results: ESLint.LintResult[]): string {
  return results
    .filter(({ messages }) => messages.length > 0)
    .map(({ filePath, messages }) => ["", styled("underline", filePath), ...rowsOf(messages), ""].join("\n"))
    .join("");
}

/** The line that follows all the files. Together they are what ESLint's default formatter prints. */
export function stylishTotal(results: ESLint.LintResult[]): string {
  const errors = results.reduce((sum, { errorCount }) => sum + errorCount, 0);
  const warnings = results.reduce((sum, { warningCount }) => sum + warningCount, 0);
  if (errors + warnings === 0) return "";
  const total = `✖ ${counted(errors + warnings, "problem")} (${counted(errors, "error")}, ${counted(warnings, "warning")})`;
  return `\n${styled(errors > 0 ? "red" : "yellow", styled("bold", total))}\n`;
}
