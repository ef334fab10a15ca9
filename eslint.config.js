import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder may import only those after it, as on the architecture page. */
const LAYERS = ["cli", "plugin", "rules", "fixes", "flow", "evaluate", "brands", "libraries", "compiler"];
const ALSO_FORBIDDEN = { cli: ["plugin"], flow: ["evaluate"] };

function layer(folder, index) {
  const forbidden = [...LAYERS.slice(0, index), ...(ALSO_FORBIDDEN[folder] ?? [])];
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: `src/${folder} may not import that folder.` },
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
  LAYERS.map(layer),
);
