import fs from "node:fs";
import path from "node:path";
import type { ESLint, Linter } from "eslint";
import { CliError, summaryOf } from "../cli-error.js";
import { shownPath } from "../terminal.js";
import { createEslint } from "./eslint.js";
import { RULE_PREFIX } from "./rule-entries.js";

const CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);
/** A file name that no config mentions, so that it is ignored only where its whole folder is. */
const ANY_FILE = "any.newtype-probe";
/** ESLint takes a file that no config matches for an ignored one, as TypeScript is under a config for JavaScript. */
const MATCH_ALL = { files: ["**/*.{ts,tsx,mts,cts,jsx}", `**/${ANY_FILE}`] };

export function isWithin(folder: string, file: string): boolean {
  return path.relative(folder, file).split(path.sep)[0] !== "..";
}

/** Runs a step that reads an ESLint config, and blames the config for what it throws. */
export async function blamingConfig<T>(configFile: string, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof CliError) throw error;
    // ESLint names a rule with bad options on one line, and says what is wrong with them on the next ones.
    const isAboutOptions = error instanceof Error && error.message.includes(`Key "${RULE_PREFIX}`);
    throw new CliError(
      `Cannot load ${shownPath(configFile)}: ${isAboutOptions ? error.message : summaryOf(error)}`,
      "Correct it, or pass --no-config to go without it.",
    );
  }
}

/** Finds and reads the ESLint config of each file, as the installed ESLint would if it were run on `starts`. */
export class ConfigFiles {
  readonly #nearest = new Map<string, string | undefined>();
  readonly #readers = new Map<string, Promise<ESLint>>();

  constructor(private readonly starts: string[]) {}

  async governing(file: string): Promise<string | undefined> {
    const [nearest, top] = [this.#nearestTo(path.dirname(file)), this.#nearestTo(process.cwd())];
    if (!nearest || !top || nearest === top || !isWithin(path.dirname(top), file)) return nearest;
    const { version } = (await this.#readerOf(top)).constructor as typeof ESLint;
    const looksFromFile =
      Number.parseInt(version) >= 10 || process.env.ESLINT_FLAGS?.includes("config_lookup_from_file");
    return looksFromFile ? nearest : top;
  }

  /** `undefined` for an ignored file. */
  async read(configFile: string, file: string): Promise<Linter.Config | undefined> {
    if (await this.#isPassedOver(path.dirname(configFile))) return undefined;
    return this.#calculate(configFile, file);
  }

  /** ESLint does not enter a folder that an outer config ignores, and so never meets the config inside. */
  async #isPassedOver(folder: string): Promise<boolean> {
    if (this.starts.some((start) => isWithin(folder, start))) return false;
    const outer = this.starts.some((start) => isWithin(start, folder)) && this.#nearestTo(path.dirname(folder));
    return outer ? !(await this.read(outer, path.join(folder, ANY_FILE))) : false;
  }

  #calculate(configFile: string, file: string): Promise<Linter.Config | undefined> {
    return blamingConfig(
      configFile,
      async () => (await (await this.#readerOf(configFile)).calculateConfigForFile(file)) as Linter.Config | undefined,
    );
  }

  #nearestTo(folder: string): string | undefined {
    if (!this.#nearest.has(folder)) {
      const own = CONFIG_NAMES.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
      const parent = path.dirname(folder);
      this.#nearest.set(folder, own ?? (parent === folder ? undefined : this.#nearestTo(parent)));
    }
    return this.#nearest.get(folder);
  }

  #readerOf(configFile: string): Promise<ESLint> {
    const options = { cwd: path.dirname(configFile), overrideConfigFile: configFile, overrideConfig: MATCH_ALL };
    const reader = this.#readers.get(configFile) ?? blamingConfig(configFile, () => createEslint(options));
    this.#readers.set(configFile, reader);
    return reader;
  }
}
