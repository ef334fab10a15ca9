import { createRequire } from "node:module";
import path from "node:path";
import type * as TypeScriptParser from "@typescript-eslint/parser";
import type { Linter } from "eslint";
import ts from "typescript";
import { installationsOf, isAtLeast, isSupportedCompiler, type Installation } from "../compiler/installation.js";
import { bundledParserOn } from "./bundles.js";
import { programFor } from "./projects/programs.js";

type Parser = typeof TypeScriptParser;

const IN_NO_TSCONFIG = "was not found by the project service. ";

const require = createRequire(import.meta.url);

/** Beside TypeScript 7, the project's parser throws as it loads. */
function isUsable({ folder, version }: Installation): boolean {
  const [compiler] = installationsOf("typescript", [folder]);
  return isAtLeast(version, 8, 56) && !!compiler && isSupportedCompiler(compiler) && require(compiler.folder) === ts;
}

/** The project's own comes first, as it shares its programs with the rest of the config. */
function loadParser(): Parser {
  const folders = [process.cwd(), ...installationsOf("typescript-eslint").map(({ folder }) => folder)];
  const installed = installationsOf("@typescript-eslint/parser", folders).find(isUsable);
  const entry = installed && createRequire(path.join(installed.folder, "package.json"));
  return (entry ? entry("@typescript-eslint/parser") : bundledParserOn(ts)) as Parser;
}

let loaded: Parser | undefined;
const parser = (): Parser => (loaded ??= loadParser());

function parseForESLint(
  text: string,
  options: TypeScriptParser.ParserOptions = {},
): ReturnType<Parser["parseForESLint"]> {
  try {
    return parser().parseForESLint(text, options);
  } catch (error) {
    if (!(error instanceof Error && error.message.includes(IN_NO_TSCONFIG) && options.filePath)) throw error;
    const programs = [programFor(options.filePath, text)];
    if (!programs[0]!.getSourceFile(options.filePath)) throw error;
    return parser().parseForESLint(text, { ...options, projectService: false, programs });
  }
}

/** typescript-eslint's parser, loaded on first use. It also gives types to a file that no tsconfig includes. */
export const typedParser = {
  get meta() {
    return parser().meta;
  },
  parse: (text: string, options?: TypeScriptParser.ParserOptions) => parseForESLint(text, options).ast,
  parseForESLint,
} as Linter.Parser;
