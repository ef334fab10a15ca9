import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { fixtureDir, parserOptionsFor } from "./rule-tester.js";
import { createProject } from "./runtime/project.js";

const projects = [];
export const removeProjects = () => projects.splice(0).forEach((project) => project.remove());

const OPTIONS = { strict: true, target: "es2023", lib: ["es2023"], module: "nodenext", jsx: "preserve", types: [] };

/** A project on disk with an empty `file.ts` to lint. It is removed after the test file has run. */
export function projectWith(files: Record<string, string>, { libraries = [] as string[], options = {} } = {}) {
  const project = createProject({ libraries });
  projects.push(project);
  const compilerOptions = { ...OPTIONS, skipLibCheck: true, allowJs: true, noEmit: true, ...options };
  const all = { "tsconfig.json": JSON.stringify({ compilerOptions }), "file.ts": "export {};", ...files };
  for (const [name, text] of Object.entries(all)) project.write(name, text);
  return project;
}

/** What the compiler says of code that stands in for a file of a fixture. */
export function compilerErrors(fixture: string, code: string, file = "file.ts") {
  const cwd = path.isAbsolute(fixture) ? fixture : fixtureDir(fixture);
  const errors = [];
  const create = ({ sourceCode }) => {
    const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices;
    errors.push(...program.getSemanticDiagnostics(esTreeNodeToTSNodeMap.get(sourceCode.ast)));
    return {};
  };
  const config = {
    files: ["**/*.{ts,tsx,js}"],
    languageOptions: { parser, parserOptions: parserOptionsFor(cwd) },
    plugins: { compiler: { rules: { errors: { create } } } },
    rules: { "compiler/errors": "error" },
  };
  const fatal = new Linter({ cwd }).verify(code, config, path.join(cwd, file));
  return [
    ...fatal.map(({ message }) => message),
    ...errors.map(({ start, messageText }) => {
      const [line] = code.slice(code.lastIndexOf("\n", start) + 1).split("\n");
      return `${line.trim()}: ${messageText.messageText ?? messageText}`;
    }),
  ];
}
