import { ESLint } from "eslint";
import { rules } from "../../index.js";
import { CliError } from "../cli-error.js";
import { RULE_PREFIX } from "../lint/project-settings.js";

type RulesMeta = ReturnType<ESLint["getRulesMetaForResults"]>;

/** Each project is linted by its own instance, and ESLint's method refuses the results of another. */
class FormatterHost extends ESLint {
  override getRulesMetaForResults(): RulesMeta {
    return Object.fromEntries(Object.entries(rules).map(([name, { meta }]) => [RULE_PREFIX + name, meta])) as RulesMeta;
  }
}

export async function loadFormatter(name: string): Promise<ESLint.Formatter> {
  try {
    return await new FormatterHost({ overrideConfigFile: true }).loadFormatter(name);
  } catch {
    throw new CliError(
      `Cannot load the formatter "${name}"`,
      "Use stylish, json, json-with-metadata or html, or install the formatter.",
    );
  }
}
