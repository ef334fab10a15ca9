import path from "node:path";
import vm from "node:vm";
import ts from "typescript";
import { evaluatorFor } from "../../../src/evaluate/interpreter/index.js";

const options = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ["lib.es2023.d.ts"],
  types: [],
  allowJs: true,
};
const parsed = new Map();

/** A program of files that exist only in memory, placed where the installed packages resolve. */
function programOf(files, folder) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [path.resolve(folder, name), text]));
  const disk = ts.createCompilerHost(options, true);
  const host = {
    ...disk,
    fileExists: (name) => texts.has(path.resolve(name)) || disk.fileExists(name),
    getSourceFile(name, version) {
      const text = texts.get(path.resolve(name));
      if (text !== undefined) return ts.createSourceFile(name, text, version, true);
      if (!parsed.has(name)) parsed.set(name, disk.getSourceFile(name, version));
      return parsed.get(name);
    },
  };
  return ts.createProgram([...texts.keys()], options, host);
}

/** The evaluator of a module, and the module's expression statements. */
export function load(code, { files = {}, folder = import.meta.dirname, loadSchemaLibraries = true } = {}) {
  const program = programOf({ "main.ts": code, ...files }, folder);
  const { statements } = program.getSourceFile(path.join(folder, "main.ts"));
  return {
    evaluator: evaluatorFor(program, { loadSchemaLibraries }),
    expressions: statements.filter(ts.isExpressionStatement).map(({ expression }) => expression),
  };
}

export const UNKNOWN = Symbol("unknown");

/** The value of a module's last expression statement. */
export function valueOf(code, settings) {
  const { evaluator, expressions } = load(code, settings);
  const constant = evaluator.constantOf(expressions.at(-1));
  return constant ? constant.value : UNKNOWN;
}

/** The outcome of the call that is a module's last expression statement. */
export function outcomeOf(code, settings) {
  const { evaluator, expressions } = load(code, settings);
  return evaluator.outcomeOfCall(expressions.at(-1));
}

/** What Node makes of the last expression statement of a test's own script. */
export function valueInNode(code) {
  const { outputText } = ts.transpileModule(code, { compilerOptions: { target: ts.ScriptTarget.ES2023 } });
  return vm.runInThisContext(`"use strict"; { ${outputText} }`);
}
