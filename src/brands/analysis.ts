import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import { ESLintUtils } from "@typescript-eslint/utils";
import type ts from "typescript";
import { logLinting } from "./limits.js";
import { modelOf, typeOf, type Model } from "./model.js";
import { readSettings, type Settings } from "./settings.js";

export type RuleContext = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** The file being linted, as all rules share it. */
export interface Analysis {
  readonly model: Model;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly settings: Settings;
  readonly file: ts.SourceFile;
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
  typeOf(node: ts.Node): ts.Type;
  tsNodeOf<Node extends TSESTree.Node>(node: Node): ReturnType<typeof toTsNode<Node>>;
  /** Absent for the code that a Vue or Svelte parser generates around the user's. */
  esNodeOf(node: ts.Node): TSESTree.Node | undefined;
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the map's own result type is the point
function toTsNode<Node extends TSESTree.Node>(services: ParserServicesWithTypeInformation, node: Node) {
  return services.esTreeNodeToTSNodeMap.get(node);
}

function analyse(context: RuleContext): Analysis {
  const settings = readSettings(context.settings["newtype"]);
  const services = ESLintUtils.getParserServices(context);
  const configRoot = context.languageOptions.parserOptions?.tsconfigRootDir;
  const model = modelOf(services.program, settings, configRoot ? [context.cwd, configRoot] : [context.cwd]);
  logLinting(context.filename);
  return {
    model,
    program: model.program,
    checker: model.checker,
    settings,
    // Svelte's parser gives a Program node of its own, which is not in the map.
    file:
      services.esTreeNodeToTSNodeMap.get(context.sourceCode.ast) ??
      services.program.getSourceFile(context.physicalFilename),
    sourceCode: context.sourceCode,
    typeOf: (node) => typeOf(model, node),
    tsNodeOf: (node) => toTsNode(services, node),
    esNodeOf: (node) => {
      const found = services.tsNodeToESTreeNodeMap.get(node) as TSESTree.Node | undefined;
      return found?.parent && found.range[0] < found.range[1] ? found : undefined;
    },
  };
}

// Keyed by the settings too, as a caller may lint one parsed file under several configs.
const analyses = new WeakMap<object, { settings: unknown; analysis: Analysis }>();

export function analysisOf(context: RuleContext): Analysis {
  const known = analyses.get(context.sourceCode);
  if (known?.settings === context.settings) return known.analysis;
  const analysis = analyse(context);
  analyses.set(context.sourceCode, { settings: context.settings, analysis });
  return analysis;
}
