import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { readSettings } from "../brands/settings.js";
import { logLinting } from "../compiler/limits.js";
import { modelOf, type Analysis } from "../compiler/model.js";
import { compilerOf, hostFileOf, type RuleContext } from "./host-compiler.js";
import { programFor } from "./projects/programs.js";

/** The file being linted, as the compiler and as the host see it. All rules share it. */
export interface LintedFile extends Analysis {
  /** Absent where the host gave no types, and the plugin loaded the project itself. */
  readonly services?: ParserServicesWithTypeInformation;
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
}

type Compiled = Pick<LintedFile, "file" | "services"> & { program: ts.Program };

function compiledByHost(context: RuleContext): Compiled | undefined {
  const file = hostFileOf(context);
  const services = context.sourceCode.parserServices as ParserServicesWithTypeInformation;
  return file && compilerOf(file) === ts ? { program: services.program, file, services } : undefined;
}

function compiledHere({ filename, sourceCode }: RuleContext): Compiled | undefined {
  if (!/\.[cm]?[jt]sx?$/.test(filename)) {
    // oxlint gives a component's script to every rule, and has no parser that could be set up.
    if (Object.keys(sourceCode.parserServices ?? {}).length === 0) return undefined;
    throw new Error("The rules need type information for a component. Set parserOptions.projectService for this file.");
  }
  const program = programFor(filename, sourceCode.text);
  // JavaScript is left out unless the tsconfig allows it.
  const file = program.getSourceFile(filename);
  return file && { program, file };
}

function read(context: RuleContext): LintedFile | undefined {
  const settings = readSettings(context.settings["newtype"]);
  const compiled = compiledByHost(context) ?? compiledHere(context);
  if (!compiled) return undefined;
  const configRoot = context.languageOptions.parserOptions?.tsconfigRootDir;
  const model = modelOf(compiled.program, settings, configRoot ? [context.cwd, configRoot] : [context.cwd]);
  logLinting(context.filename);
  return { model, file: compiled.file, services: compiled.services, sourceCode: context.sourceCode };
}

// Keyed by the tree, as oxlint has one `sourceCode` for all files. A caller may lint one tree under several settings.
const files = new WeakMap<object, { settings: unknown; linted: LintedFile | undefined }>();

/** `undefined` for a file that the compiler does not read. */
export function lintedFileOf(context: RuleContext): LintedFile | undefined {
  const { ast } = context.sourceCode;
  const known = files.get(ast);
  if (known?.settings === context.settings) return known.linted;
  const linted = read(context);
  files.set(ast, { settings: context.settings, linted });
  return linted;
}

/** Absent for the code that a Vue or Svelte parser generates around the user's. */
export function esNodeOf({ services }: LintedFile, node: ts.Node): TSESTree.Node | undefined {
  const found = services?.tsNodeToESTreeNodeMap.get(node);
  return found?.parent && found.range[0] < found.range[1] ? found : undefined;
}
