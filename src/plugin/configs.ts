import type { ESLint, Linter } from "eslint";
import { EXTENSIONS, TEST_FILES } from "../compiler/test-files.js";
import { recommendedRules, rulesOffInTests, strictOnlyRules } from "../rules/index.js";
import { typedParser } from "./parser.js";

export type Configs = {
  recommended: Linter.Config;
  strict: Linter.Config;
  tests: Linter.Config;
  setup: Linter.Config;
};

const TYPESCRIPT_FILES = [`**/*.${EXTENSIONS}`];

function asErrors(rules: object): Linter.RulesRecord {
  return Object.fromEntries(Object.keys(rules).map((name) => [`newtype/${name}`, "error"]));
}

export function createConfigs(plugin: ESLint.Plugin): Configs {
  const plugins = { newtype: plugin };
  return {
    recommended: { name: "newtype/recommended", files: TYPESCRIPT_FILES, plugins, rules: asErrors(recommendedRules) },
    strict: {
      name: "newtype/strict",
      files: TYPESCRIPT_FILES,
      plugins,
      settings: { newtype: { checkLabels: true } },
      rules: asErrors({ ...recommendedRules, ...strictOnlyRules }),
    },
    tests: {
      name: "newtype/tests",
      files: TEST_FILES,
      plugins,
      rules: Object.fromEntries(rulesOffInTests.map((name) => [`newtype/${name}`, "off"])),
    },
    setup: {
      name: "newtype/setup",
      files: TYPESCRIPT_FILES,
      languageOptions: { parser: typedParser, parserOptions: { projectService: true } },
    },
  };
}
