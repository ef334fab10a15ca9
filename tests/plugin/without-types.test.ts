import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import plugin from "../../src/index.js";
import { projectWith } from "../temp-project.js";

const EVEN = `export type Even = number & { readonly __brand: "Even" };
export function even(value: number): Even {
  if (value % 2 !== 0) throw new Error("odd");
  return value as Even;
}`;
const USE = 'import { even } from "./even.js";\nexport const sizes = [even(2), even(3)];';
const CAST = 'import type { Even } from "#even";\nexport const size = Date.now() as Even;';
const OPTIONS = { strict: true, lib: ["es2023"], types: [], module: "preserve", paths: { "#even": ["./even.ts"] } };

/** Lints as a host that gives no types does, and returns the text that each report underlines. */
function lint(project, file: string, text: string) {
  const config = { ...plugin.configs.recommended, files: ["**/*.{ts,js,vue}"], languageOptions: { parser } };
  return new Linter({ cwd: project.folder })
    .verify(text, config, project.at(file))
    .map(({ line, column, endColumn }) => text.split("\n")[line - 1].slice(column - 1, endColumn! - 1));
}

test("unsaved text is linted, and holds for other files until its file changes on disk", () => {
  const project = projectWith({ "even.ts": EVEN });
  expect(lint(project, "file.ts", USE)).toEqual(["3"]);
  lint(project, "even.ts", EVEN.replace("% 2", "% 3"));
  expect(lint(project, "file.ts", USE)).toEqual(["2"]);
  project.write("even.ts", EVEN.replace("% 2", "% 50"));
  expect(lint(project, "file.ts", USE)).toEqual(["2", "3"]);
});

test("a file is compiled with the referenced project that lists it", () => {
  const project = projectWith({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "tsconfig.app.json" }] }),
    "tsconfig.app.json": JSON.stringify({ compilerOptions: OPTIONS }),
    "even.ts": EVEN,
    "globals.d.ts": 'type Size = import("#even").Even;',
  });
  expect(lint(project, "file.ts", "export const size = Date.now() as Size;")).toEqual(["Date.now() as Size"]);
});

test("a file that no tsconfig lists takes the nearest one's options, and JavaScript needs allowJs", () => {
  const project = projectWith({
    "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS, files: ["even.ts"] }),
    "even.ts": EVEN,
  });
  expect(lint(project, "scripts/seed.ts", CAST)).toEqual(["Date.now() as Even"]);
  expect(lint(project, "use.ts", USE)).toEqual(["3"]);
  expect(lint(project, "use.js", USE)).toEqual([]);
});

test("a broken tsconfig and a component are errors, not clean files", () => {
  const project = projectWith({ "tsconfig.json": '{ "extends": "./missing.json" }' });
  expect(() => lint(project, "file.ts", USE)).toThrow(/Cannot read .*tsconfig.json: .*missing.json/);
  expect(() => lint(project, "App.vue", USE)).toThrow(/type information for a component/);
});
