import { defineConfig } from "vitest/config";

// Type-aware tests load a whole program first; the limits only stop a hang.
const shared = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { ...shared, name: "classic", include: ["tests/**/*.test.ts"], exclude: ["tests/e2e/**"] } },
      { test: { ...shared, name: "tsgo", include: ["tests/rules/**/*.test.ts"], env: { NEWTYPE_BACKEND: "tsgo" } } },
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
