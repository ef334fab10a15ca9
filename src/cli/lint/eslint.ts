import type { ESLint } from "eslint";

/** Loads ESLint, which a run needs only for a config or a formatter. */
export async function createEslint(options: ESLint.Options): Promise<ESLint> {
  const { ESLint } = await import("eslint");
  const emitWarning = process.emitWarning.bind(process);
  // The constructor warns of an old .eslintignore file, which is beside the point when no config is read.
  if (options.overrideConfigFile === true) process.emitWarning = () => undefined;
  try {
    return new ESLint(options);
  } finally {
    process.emitWarning = emitWarning;
  }
}
