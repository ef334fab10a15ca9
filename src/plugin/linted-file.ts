import {
  ESLintUtils,
  type ParserServicesWithTypeInformation,
  type TSESLint,
  type TSESTree,
} from "@typescript-eslint/utils";
import type ts from "typescript";
import { readSettings } from "../brands/settings.js";
import { logLinting } from "../compiler/limits.js";
import { modelOf, type Analysis } from "../compiler/model.js";

type RuleContext = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** The file being linted, as the compiler and as ESLint see it. All rules share it. */
export interface LintedFile extends Analysis {
  readonly services: ParserServicesWithTypeInformation;
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
}

function read(context: RuleContext): LintedFile {
  const settings = readSettings(context.settings["newtype"]);
  const services = ESLintUtils.getParserServices(context);
  const configRoot = context.languageOptions.parserOptions?.tsconfigRootDir;
  const model = modelOf(services.program, settings, configRoot ? [context.cwd, configRoot] : [context.cwd]);
  const { sourceCode } = context;
  logLinting(context.filename);
  // Svelte's parser gives a Program node of its own, which is not in the map.
  const file =
    services.esTreeNodeToTSNodeMap.get(sourceCode.ast) ?? services.program.getSourceFile(context.physicalFilename);
  return { model, file, services, sourceCode };
}

// Keyed by the settings too, as a caller may lint one parsed file under several configs.
const files = new WeakMap<object, { settings: unknown; linted: LintedFile }>();

export function lintedFileOf(context: RuleContext): LintedFile {
  const known = files.get(context.sourceCode);
  if (known?.settings === context.settings) return known.linted;
  const linted = read(context);
  files.set(context.sourceCode, { settings: context.settings, linted });
  return linted;
}

/** Absent for the code that a Vue or Svelte parser generates around the user's. */
export function esNodeOf({ services }: LintedFile, node: ts.Node): TSESTree.Node | undefined {
  const found = services.tsNodeToESTreeNodeMap.get(node) as TSESTree.Node | undefined;
  return found?.parent && found.range[0] < found.range[1] ? found : undefined;
}
