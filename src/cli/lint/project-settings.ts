import path from "node:path";
import { ESLint, type Linter } from "eslint";
import { configs } from "../../index.js";
import { CliError, summaryOf } from "../cli-error.js";
import { shownPath } from "../terminal.js";

export const RULE_PREFIX = "newtype/";

/** What one file is linted with. */
export interface FileConfig {
  /** The folder that globs in the settings start from. */
  root: string;
  presets: Linter.Config[];
  settings: { newtype?: unknown };
  rules: Linter.RulesRecord;
}

interface Reader {
  configFile: string;
  eslint: ESLint;
}

interface Options {
  readsConfig: boolean;
  strict?: boolean;
}

/** Takes this plugin's settings, rule entries and the ignored files from a project's ESLint config, if it has one. */
export class ProjectSettings {
  readonly #presets: Linter.Config[];
  readonly #readers = new Map<string, Promise<Reader | undefined>>();

  constructor(private readonly options: Options) {
    this.#presets = [options.strict ? configs.strict : configs.recommended, configs.tests];
  }

  /** `undefined` for a file that is not to be linted. */
  async configFor(file: string): Promise<FileConfig | undefined> {
    const reader = this.options.readsConfig ? await this.#readerIn(path.dirname(file)) : undefined;
    const own = reader ? await read(reader, file) : {};
    if (!own) return undefined;
    const rules = Object.fromEntries(Object.entries(own.rules ?? {}).filter(([id]) => id.startsWith(RULE_PREFIX)));
    const isTypeScript = /\.[cm]?tsx?$/.test(file);
    if (!isTypeScript && Object.keys(rules).length === 0) return undefined;
    const newtype = own.settings?.["newtype"];
    const root = reader ? path.dirname(reader.configFile) : folderAbove(file);
    return {
      root,
      presets: this.#presets,
      settings: newtype === undefined ? {} : { newtype },
      rules: rules as Linter.RulesRecord,
    };
  }

  #readerIn(folder: string): Promise<Reader | undefined> {
    const reader = this.#readers.get(folder) ?? createReader(path.resolve(folder));
    this.#readers.set(folder, reader);
    return reader;
  }
}

async function createReader(folder: string): Promise<Reader | undefined> {
  const configFile = await new ESLint({ cwd: folder }).findConfigFile();
  if (!configFile) return undefined;
  // A config for JavaScript alone matches no TypeScript file, which ESLint would take for ignoring it.
  const overrideConfig = { files: ["**/*.{ts,tsx,mts,cts}"] };
  return { configFile, eslint: new ESLint({ cwd: path.dirname(configFile), overrideConfig }) };
}

async function read({ configFile, eslint }: Reader, file: string): Promise<Linter.Config | undefined> {
  try {
    return (await eslint.calculateConfigForFile(file)) as Linter.Config | undefined;
  } catch (error) {
    throw new CliError(
      `Cannot load ${shownPath(configFile)}: ${summaryOf(error)}`,
      "Correct it, or pass --no-config to go without it.",
    );
  }
}

/** The current folder, or its nearest ancestor that holds the file: ESLint lints nothing outside its own. */
function folderAbove(file: string, folder = process.cwd()): string {
  const isOutside = path.relative(folder, file).split(path.sep)[0] === "..";
  return isOutside ? folderAbove(file, path.dirname(folder)) : folder;
}
