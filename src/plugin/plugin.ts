import { createRequire } from "node:module";
import type { Rule } from "eslint";
import { recommendedRules, strictOnlyRules } from "../rules/index.js";
import { createConfigs, type Configs } from "./configs.js";
import { toEslintRule } from "./eslint-rule.js";

type RuleName = keyof typeof recommendedRules | keyof typeof strictOnlyRules;

export interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: Configs;
}

const { name, version } = createRequire(import.meta.url)("../../package.json") as { name: string; version: string };

export const meta: Plugin["meta"] = { name, version, namespace: "newtype" };
// typescript-eslint's rule type is not assignable to ESLint's own, which `defineConfig` wants.
export const rules = Object.fromEntries(
  Object.entries({ ...recommendedRules, ...strictOnlyRules }).map(([name, rule]) => [name, toEslintRule(rule)]),
) as unknown as Plugin["rules"];

const plugin: Plugin = { meta, rules, configs: {} as Configs };
export const configs: Configs = Object.assign(plugin.configs, createConfigs(plugin));

export default plugin;
