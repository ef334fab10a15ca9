import path from "node:path";
import ts from "typescript";
import { expect } from "vitest";
import { applySuggestion, lint } from "./lint-marked.js";
import { fixtureDir } from "./rule-tester.js";

const parsedFiles = new Map();

function compilerErrorsIn(fixture, code) {
  const name = path.join(fixtureDir(fixture), "file.ts");
  const options = { strict: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.NodeNext, types: [] };
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (file, version) => {
    if (path.resolve(file) === name) return ts.createSourceFile(file, code, version);
    if (!parsedFiles.has(file)) parsedFiles.set(file, parse(file, version));
    return parsedFiles.get(file);
  };
  const program = ts.createProgram([name], options, host);
  const file = program.getSourceFile(name);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) =>
    ts.flattenDiagnosticMessageText(error.messageText, "\n"),
  );
}

/** Checks that the code's one report suggests `fixed`, which compiles and gets no report. */
export function expectFixed(fixture, code, fixed, options) {
  const reports = lint(fixture, code, options);
  expect(reports).toHaveLength(1);
  expect(applySuggestion(code, reports[0])).toBe(fixed);
  expect(compilerErrorsIn(fixture, fixed)).toEqual([]);
  expect(lint(fixture, fixed, options)).toEqual([]);
}
