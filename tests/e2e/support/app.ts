import fs from "node:fs";
import path from "node:path";
import type { ESLint } from "eslint";
import { inject } from "vitest";
import { sectionOf } from "./guides.js";
import { attempt, run } from "./shell.js";
import { install } from "./tools.js";

export const IDS = sectionOf("editors.md", "Quick fixes").files["src/ids.ts"];
export const CONFIG = sectionOf("setup.md", "Configs").files;

export function tsconfig(options = {}, include = ["src"]) {
  // The DOM's library would double the time that each command takes.
  const defaults = { strict: true, target: "es2022", lib: ["es2022"], module: "nodenext", types: [] };
  return JSON.stringify({ compilerOptions: { ...defaults, ...options }, include });
}

const lineOf = (file: string, line: number) => fs.readFileSync(file, "utf8").split("\n")[line - 1];

/** A user's folder, which goes when the whole run ends. */
export function createFolder(files: Record<string, string>) {
  const { scratch } = inject("e2e");
  const folder = fs.mkdtempSync(path.join(scratch, "app-"));
  const at = (file: string) => path.join(folder, file);
  const variables = { PRE_COMMIT_HOME: path.join(scratch, "pre-commit") };
  const app = {
    folder,
    at,
    read: (file: string) => fs.readFileSync(at(file), "utf8"),
    write(contents: Record<string, string>) {
      for (const [file, text] of Object.entries(contents)) {
        fs.mkdirSync(path.dirname(at(file)), { recursive: true });
        fs.writeFileSync(at(file), text);
      }
    },
    run: (command: string) => run(command, folder, variables),
    attempt: (command: string) => attempt(command, folder, variables),
    /** Every report of a command that prints ESLint's JSON, with the text that it underlines. */
    async reportsOf(command: string) {
      const { status, stdout, output } = await app.attempt(`${command} --format json`);
      if ((status !== 0 && status !== 1) || !stdout.startsWith("[")) throw new Error(output);
      return (JSON.parse(stdout) as ESLint.LintResult[]).flatMap(({ filePath, messages }) =>
        messages.map(({ ruleId, line, column, endColumn, message }) => ({
          file: path.relative(folder, filePath),
          rule: ruleId,
          span: line && lineOf(filePath, line).slice(column - 1, endColumn! - 1),
          message,
        })),
      );
    },
    lint: () => app.reportsOf("npx --no -- eslint ."),
    check: (flags = "") => app.reportsOf(`npx --no -- eslint-plugin-newtype check ${flags}`),
  };
  app.write(files);
  return app;
}

export type App = ReturnType<typeof createFolder>;

export const STARTER = {
  ...CONFIG,
  ".gitignore": "node_modules\n",
  "package.json": '{ "type": "module" }',
  "tsconfig.json": tsconfig(),
  "src/ids.ts": IDS,
};

/** An app with two brands and the guide's config, on the shared install. */
export function createApp(files: Record<string, string> = {}) {
  const app = createFolder({ ...STARTER, ...files });
  fs.symlinkSync(path.join(inject("e2e").tools, "node_modules"), app.at("node_modules"), "junction");
  return app;
}

/** The same app with an install of its own. */
export async function installApp(packages: Record<string, string>, files: Record<string, string>, flags?: string) {
  const app = createFolder({ ...STARTER, ...files });
  await install(app.folder, { "eslint-plugin-newtype": `file:${inject("e2e").tarball}`, ...packages }, flags);
  return app;
}
