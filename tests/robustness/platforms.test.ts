import fs from "node:fs";
import { expect, it } from "vitest";
import { applySuggestion, expectMarked, lint } from "../lint-marked.js";
import { compilerErrors, projectWith } from "../temp-project.js";

const companion = (name) => `export type ${name} = string & { readonly __brand: "${name}" };
export function parse${name}(text: string): ${name} { return text as ${name}; }
`;
const user = (name, module) => `import type { ${name} } from "${module}";
declare const text: string;
/** @companion ${name} */
export const trusted = () => text as ${name};
export const forged = ["😀", text as ${name}];
`;
const fixed = (name, module) =>
  user(name, module)
    .replace("\n", `\nimport { parse${name} } from "${module}";\n`)
    .replace(`text as ${name}]`, `parse${name}(text)]`);
const onWindows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

const project = projectWith({
  "email.ts": onWindows(companion("Email")),
  "größe/straße.ts": companion("Größe"),
  "番号.ts": companion("番号"),
  "db/rows.ts": "export {};",
  "packages/ids/package.json": '\uFEFF{ "name": "@shop/ids", "type": "module", "exports": "./index.ts" }',
  "packages/ids/index.ts": companion("Key"),
  "vault.ts": 'import type { Key } from "@shop/ids"; export declare function open(key: Key): void;',
});
fs.mkdirSync(project.at("node_modules/@shop"));
fs.symlinkSync(project.at("packages/ids"), project.at("node_modules/@shop/ids"), "junction");

function expectFixed(code, after) {
  const reports = lint(project.folder, code);
  expect(reports).toMatchObject([{ ruleId: "newtype/no-brand-cast", line: 5, column: 30 }]);
  // ESLint counts its ranges from after the byte-order mark.
  const result = applySuggestion(code.replace("\uFEFF", ""), reports[0]);
  expect(result).toBe(after.replace("\uFEFF", ""));
  expect(compilerErrors(project.folder, result)).toEqual([]);
}

it.each([
  ["Email", "./email.js"],
  ["Größe", "./größe/straße.js"],
  ["番号", "./番号.js"],
  ["Key", "@shop/ids"],
])("reports and fixes %s from %s, also with CRLF and a byte-order mark", (name, module) => {
  expectFixed(user(name, module), fixed(name, module));
  expectFixed(onWindows(user(name, module)), onWindows(fixed(name, module)));
});

it("reaches a symlinked package by its name, and lets it cast", () => {
  const code = 'import { open } from "./vault.js";\nopen(String());';
  expect(applySuggestion(code, lint(project.folder, code)[0])).toContain('import { parseKey } from "@shop/ids";');
  expect(lint(project.folder, companion("Key"), { file: "packages/ids/index.ts" })).toEqual([]);
});

it.each(["db\\**", ".\\db\\*.ts", "**\\rows.ts", project.at("db/rows.ts").replaceAll("/", "\\")])(
  "reads the glob %s",
  (glob) => {
    const settings = { newtype: { companions: { Email: [glob] } } };
    const cast = (marked) => `import type { Email } from "../email.js"; ${marked};`;
    expectMarked(project.folder, "no-brand-cast", cast('"a" as Email'), { file: "db/rows.ts", settings });
    expectMarked(project.folder, "no-brand-cast", cast('«"a" as Email»').replace("..", "."), { settings });
  },
);
