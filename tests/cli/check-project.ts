import path from "node:path";
import { expect } from "vitest";

export const brand = `export type Id = string & { readonly __brand: "Id" };\nexport const toId = (text: string) => text as Id;\n`;
export const cast = (from = "./id.js") => `import type { Id } from "${from}";\nexport const id = "a" as Id;\n`;

/** The place and rule of each message in the JSON that a run printed. */
export function placesIn(project, { stdout, stderr }) {
  expect(stderr).not.toContain("error");
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId }) => `${path.relative(project.root, filePath)}:${line} ${ruleId}`),
  );
}

export const reports = (project, ...args) => placesIn(project, project.cli("check", "--format", "json", ...args));
