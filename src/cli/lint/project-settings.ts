import fs from "node:fs";
import path from "node:path";
import type { ESLint, Linter } from "eslint";
import type ts from "typescript";
import { readSettings } from "../../brands/settings.js";
import { modelOf, type Model, type Settings } from "../../compiler/model.js";
import { EXTENSIONS } from "../../compiler/test-files.js";
import { CliError, summaryOf } from "../cli-error.js";
import { shownPath } from "../terminal.js";
import { createEslint } from "./eslint.js";
import { readEntry, RULE_PREFIX, RULES_BY_ID, type RuleEntry } from "./rule-entries.js";

/** What one file is linted with. It is plain data. */
export interface FileConfig {
  /** The folder that globs in the settings start from. */
  root: string;
  /** The rules that are on unless `rules` says otherwise. JavaScript has none. */
  preset: "recommended" | "strict" | undefined;
  settings: Settings;
  rules: Record<string, RuleEntry>;
  readsComments: boolean;
}

interface Options {
  readsConfig: boolean;
  strict?: boolean;
}

const CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

/** Takes this plugin's settings, rule entries and the ignored files from a project's ESLint config, if it has one. */
export class ProjectSettings {
  readonly #configFiles = new Map<string, string | undefined>();
  readonly #readers = new Map<string, Promise<ESLint>>();

  constructor(private readonly options: Options) {}

  /** `undefined` for a file that is not to be linted. */
  async configFor(file: string): Promise<FileConfig | undefined> {
    const configFile = this.options.readsConfig ? this.#configFileFor(path.resolve(path.dirname(file))) : undefined;
    if (!configFile) {
      const root = folderAbove(file);
      const isInstalled = path.relative(root, file).split(path.sep).includes("node_modules");
      return isInstalled ? undefined : this.#combine(file, root, {});
    }
    try {
      const own = (await (await this.#readerOf(configFile)).calculateConfigForFile(file)) as Linter.Config | undefined;
      return own && this.#combine(file, path.dirname(configFile), own);
    } catch (error) {
      throw new CliError(
        `Cannot load ${shownPath(configFile)}: ${faultOf(error)}`,
        "Correct it, or pass --no-config to go without it.",
      );
    }
  }

  #combine(file: string, root: string, own: Linter.Config): FileConfig | undefined {
    const entries = Object.entries(own.rules ?? {}).flatMap(([id, written]) => {
      const rule = RULES_BY_ID.get(id);
      return rule ? [[id, readEntry(rule, written)] as const] : [];
    });
    const isTypeScript = /\.[cm]?tsx?$/.test(file);
    if (!isTypeScript && entries.length === 0) return undefined;
    const preset = isTypeScript ? (this.options.strict ? "strict" : "recommended") : undefined;
    const written = own.settings?.["newtype"] as Partial<Settings> | undefined;
    return {
      root,
      preset,
      settings: { ...readSettings(written), checkLabels: written?.checkLabels ?? preset === "strict" },
      rules: Object.fromEntries(entries),
      readsComments: !own.linterOptions?.noInlineConfig,
    };
  }

  #configFileFor(folder: string): string | undefined {
    if (!this.#configFiles.has(folder)) {
      const own = CONFIG_NAMES.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
      const parent = path.dirname(folder);
      this.#configFiles.set(folder, own ?? (parent === folder ? undefined : this.#configFileFor(parent)));
    }
    return this.#configFiles.get(folder);
  }

  #readerOf(configFile: string): Promise<ESLint> {
    // A config for JavaScript alone matches no TypeScript file, which ESLint would take for ignoring it.
    const overrideConfig = { files: [`**/*.${EXTENSIONS}`] };
    const reader = this.#readers.get(configFile) ?? createEslint({ cwd: path.dirname(configFile), overrideConfig });
    this.#readers.set(configFile, reader);
    return reader;
  }
}

export function modelFor(program: ts.Program, config: FileConfig | undefined): Model {
  return modelOf(program, config?.settings ?? readSettings(undefined), [config?.root ?? process.cwd()]);
}

/** ESLint names a rule with bad options on one line, and says what is wrong with them on the next ones. */
function faultOf(error: unknown): string {
  return error instanceof Error && error.message.includes(`Key "${RULE_PREFIX}`) ? error.message : summaryOf(error);
}

/** The current folder, or its nearest ancestor that holds the file. */
function folderAbove(file: string, folder = process.cwd()): string {
  const isOutside = path.relative(folder, file).split(path.sep)[0] === "..";
  return isOutside ? folderAbove(file, path.dirname(folder)) : folder;
}
