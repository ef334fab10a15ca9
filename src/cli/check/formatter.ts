import type { ESLint } from "eslint";
import { metadataOf } from "../../rules/metadata.js";
import { CliError } from "../cli-error.js";
import { createEslint } from "../lint/eslint.js";
import { RULES_BY_ID } from "../lint/rule-entries.js";

export async function loadFormatter(name: string): Promise<ESLint.Formatter> {
  const host = await createEslint({ overrideConfigFile: true });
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
