import { defineConfig } from "vitest/config";

const shared = {
  // A worker loads the compiler, ESLint and the plugin once, and keeps them for all its test files.
  isolate: false,
  setupFiles: "tests/clean-up.ts",
  // typescript-eslint's own switch for tests: parsed declaration files outlive `clearCaches`.
  env: { TYPESCRIPT_ESLINT_INTERNAL_REUSE_DECLARATION_FILES: "true" },
  // Otherwise every use of the compiler's API goes through a proxy.
  deps: { interopDefault: false },
  // Type-aware tests load a whole program first; the limits only stop a hang.
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

/** @param {Record<string, string>} env */
const ruleTestsWith = (env) => ({ ...shared, include: ["tests/rules/**/*.test.ts"], env: { ...shared.env, ...env } });

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { ...shared, name: "classic", include: ["tests/**/*.test.ts"], exclude: ["tests/e2e/**"] } },
      { test: { name: "tsgo", ...ruleTestsWith({ NEWTYPE_BACKEND: "tsgo" }) } },
      { test: { name: "no-shortcuts", ...ruleTestsWith({ NEWTYPE_SHORTCUTS: "off" }) } },
      {
        test: {
          name: "e2e",
          include: ["tests/e2e/**/*.test.ts"],
          globalSetup: "tests/e2e/support/global-setup.ts",
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
