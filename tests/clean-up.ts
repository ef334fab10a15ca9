// Test files share a worker, so each must leave nothing for the next to find.
import { clearCaches } from "@typescript-eslint/parser";
import { afterAll } from "vitest";
import { removeProjects } from "./temp-project.js";

afterAll(() => {
  // The parser remembers the last text that stood in for each file of a fixture.
  clearCaches();
  removeProjects();
});
