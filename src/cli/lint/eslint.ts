import { createRequire } from "node:module";
import type { ESLint } from "eslint";
import { installationsOf, isAtLeast } from "../../compiler/installation.js";
import { installCommand } from "../package-manager.js";

interface EslintModule {
  /** Before ESLint 10, this chooses between the classes for flat configs and for .eslintrc files. */
  loadESLint: (options: { useFlatConfig: true }) => Promise<typeof ESLint>;
}

/** Loads the project's ESLint, which a run needs only for a config or one of its formatters. */
export async function createEslint(options: ESLint.Options): Promise<ESLint> {
  const installed = installationsOf("eslint", [options.cwd ?? process.cwd()]);
  const fit = installed.find(({ version }) => isAtLeast(version, 8, 57));
  if (!fit) {
    const found = installed[0] ? `${installed[0].version} is installed` : "none is installed";
    throw new Error(`it needs ESLint 8.57 or later, and ${found} (${installCommand("eslint")})`);
  }
  const { loadESLint } = createRequire(import.meta.url)(fit.folder) as EslintModule;
  const Eslint = await loadESLint({ useFlatConfig: true });
  const emitWarning = process.emitWarning.bind(process);
  // The constructor warns of an old .eslintignore file, which is beside the point when no config is read.
  if (options.overrideConfigFile === true) process.emitWarning = () => undefined;
  try {
    return new Eslint(options);
  } finally {
    process.emitWarning = emitWarning;
  }
}
