import path from "node:path";
import type { Linter } from "eslint";
import type ts from "typescript";
import { readSettings } from "../../brands/settings.js";
import { modelOf, type Model, type Settings } from "../../compiler/model.js";
import type { Arguments } from "../arguments.js";
import { isCheckedJavaScript } from "./checked-javascript.js";
import { blamingConfig, ConfigFiles, isWithin } from "./config-files.js";
import { readEntry, RULES_BY_ID, type RuleEntry } from "./rule-entries.js";

/** What one file is linted with. It is plain data. */
export interface FileConfig {
  /** The folder that globs in the settings start from. */
  root: string;
  /** The rules that are on unless `rules` says otherwise. JavaScript that the compiler does not check has none. */
  preset: "recommended" | "strict" | undefined;
  settings: Settings;
  rules: Record<string, RuleEntry>;
  readsComments: boolean;
}

/** Takes this plugin's settings, rule entries and the ignored files from a project's ESLint config, if it has one. */
export class ProjectSettings {
  readonly #configFiles: ConfigFiles | undefined;

  /** `starts` are the folders that the command was pointed at. */
  constructor(
    private readonly options: Arguments["options"],
    starts = [process.cwd()],
  ) {
    this.#configFiles = options["no-config"] ? undefined : new ConfigFiles(starts);
  }

  /** `undefined` for a file that is not to be linted. Given its compiler options, checked JavaScript is linted too. */
  async configFor(fileName: string, compilerOptions?: ts.CompilerOptions): Promise<FileConfig | undefined> {
    const file = path.resolve(fileName);
    const isChecked = /\.[cm]?tsx?$/.test(file) || (!!compilerOptions && isCheckedJavaScript(file, compilerOptions));
    const configFile = await this.#configFiles?.governing(file);
    if (!configFile) {
      const root = folderAbove(file);
      const isInstalled = path.relative(root, file).split(path.sep).includes("node_modules");
      return isInstalled ? undefined : this.#combine(isChecked, root, {});
    }
    return blamingConfig(configFile, async () => {
      const own = await this.#configFiles?.read(configFile, file);
      return own && this.#combine(isChecked, path.dirname(configFile), own);
    });
  }

  #combine(isChecked: boolean, root: string, own: Linter.Config): FileConfig | undefined {
    const entries = Object.entries(own.rules ?? {}).flatMap(([id, written]) => {
      const rule = RULES_BY_ID.get(id);
      return rule ? [[id, readEntry(rule, written)] as const] : [];
    });
    if (!isChecked && entries.length === 0) return undefined;
    const preset = isChecked ? (this.options.strict ? "strict" : "recommended") : undefined;
    const written = own.settings?.["newtype"] as Partial<Settings> | undefined;
    return {
      root,
      preset,
      settings: {
        ...readSettings(written),
        checkLabels: written?.checkLabels ?? preset === "strict",
        ...(this.options["no-schema-libraries"] && { loadSchemaLibraries: false }),
      },
      rules: Object.fromEntries(entries),
      readsComments: !own.linterOptions?.noInlineConfig,
    };
  }
}

export function modelFor(program: ts.Program, config: FileConfig | undefined): Model {
  return modelOf(program, config?.settings ?? readSettings(undefined), [config?.root ?? process.cwd()]);
}

/** The current folder, or its nearest ancestor that holds the file. */
function folderAbove(file: string, folder = process.cwd()): string {
  return isWithin(folder, file) ? folder : folderAbove(file, path.dirname(folder));
}
