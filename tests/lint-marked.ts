import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { expect } from "vitest";
import plugin from "../src/index.js";
import { fixtureDir, parserOptionsFor } from "./rule-tester.js";

/** Lints code as a file of a fixture, with every rule of a config on, as users run them. */
export function lint(fixture, code, { file = "file.ts", config = "recommended", rules = {}, settings = {} } = {}) {
  const cwd = path.isAbsolute(fixture) ? fixture : fixtureDir(fixture);
  return new Linter({ cwd }).verify(
    code,
    [
      { ...plugin.configs[config], files: ["**/*.{ts,tsx,js}"] },
      { languageOptions: { parser, parserOptions: parserOptionsFor(cwd) }, rules, settings },
    ],
    path.join(cwd, file),
  );
}

/**
 * Checks that the spans between « and » are exactly the ones reported, all by `rule`, and that no other rule reports.
 * Returns the reports.
 */
export function expectMarked(fixture, rule, marked, options) {
  const code = marked.replaceAll(/[«»]/g, "");
  const reports = lint(fixture, code, options);
  const lineStarts = [0, ...[...code.matchAll(/\n/g)].map((match) => match.index + 1)];
  const offset = (line, column) => lineStarts[line - 1] + column - 1;
  const others = reports.filter((report) => report.ruleId !== `newtype/${rule}`);
  expect(others.map((report) => `${report.line}: ${report.ruleId} ${report.message}`)).toEqual([]);

  const brackets = reports.flatMap((report) => [
    { at: offset(report.line, report.column), text: "«" },
    { at: offset(report.endLine, report.endColumn), text: "»" },
  ]);
  const actual = brackets
    .sort((a, b) => b.at - a.at)
    .reduce((text, bracket) => text.slice(0, bracket.at) + bracket.text + text.slice(bracket.at), code);
  expect(actual).toBe(marked);
  return reports;
}

export function applySuggestion(code, report, index = 0) {
  const { range, text } = report.suggestions[index].fix;
  return code.slice(0, range[0]) + text + code.slice(range[1]);
}
