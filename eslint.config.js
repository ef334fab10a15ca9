import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Keeps each source folder to the imports that the architecture page allows it. */
function layer(folder, forbidden) {
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: `src/${folder} sits below that folder.` },
    ...(folder === "plugin" ? [] : [{ regex: "^@typescript-eslint/", message: "Only src/plugin knows ESTree." }]),
  ];
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  // Fixtures and the demo hold faults on purpose; their own tests lint them.
  globalIgnores(["dist", "tests/fixtures", "rules-docs/example"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/runtime/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex: "^[^.]", message: "The runtime imports nothing." }] }],
    },
  },
  layer("brands", ["flow", "evaluate", "fixes", "rules", "plugin", "cli"]),
  layer("flow", ["evaluate", "fixes", "rules", "plugin", "cli"]),
  layer("evaluate", ["flow", "fixes", "rules", "plugin", "cli"]),
  layer("fixes", ["rules", "plugin", "cli"]),
  layer("rules", ["plugin", "cli"]),
  layer("plugin", ["cli"]),
);
