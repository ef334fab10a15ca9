import type { ESLint } from "eslint";
import { metadataOf } from "../../rules/metadata.js";
import { CliError, summaryOf } from "../cli-error.js";
import { createEslint } from "../lint/eslint.js";
import { stylishFiles, stylishTotal } from "./stylish.js";

/** `format` gets all results at the end. A format that has `formatEarly` prints each project's with that first. */
interface Formatter extends ESLint.Formatter {
  formatEarly?: (results: ESLint.LintResult[]) => string;
}

/** The two usual formats need no ESLint. Any other is one of its formatters. */
export async function loadFormatter(name: string): Promise<Formatter> {
  if (name === "stylish") return { formatEarly: stylishFiles, format: stylishTotal };
  if (name === "json") return { format: (results) => JSON.stringify(results) };

  const host = await createEslint({ overrideConfigFile: true }).catch((error: unknown) => {
    throw new CliError(`Cannot load the formatter "${name}": ${summaryOf(error)}`, "Or use stylish or json.");
  });
  const { RULES_BY_ID } = await import("../lint/rule-entries.js");
  // ESLint's own method refuses results that it did not make.
  host.getRulesMetaForResults = (results) => {
    const messages = results.flatMap((result) => [...result.messages, ...result.suppressedMessages]);
    const ids = new Set(messages.map(({ ruleId }) => ruleId));
    const reported = [...RULES_BY_ID].filter(([id]) => ids.has(id));
    return Object.fromEntries(reported.map(([id, rule]) => [id, metadataOf(rule)]));
  };
  try {
    return await host.loadFormatter(name);
  } catch {
    throw new CliError(
      `Cannot load the formatter "${name}"`,
      "Use stylish, json, json-with-metadata or html, or install the formatter.",
    );
  }
}
