import path from "node:path";
import { expect, test } from "vitest";
import { createProject, repository } from "./project.js";

const head = `import { Port, Token, type Id, type Sku } from "./brands.js";\ndeclare const text: string;\n`;
const cast = "console.log(text as Id);";

const files = {
  "brands.ts": `import { between, newtype, number, opaque, string, type Infer } from "eslint-plugin-newtype/runtime";
export const Port = newtype("Port", number, between(1, 65535));
export type Port = Infer<typeof Port>;
export const Token = opaque("Token", string);
export type Token = Infer<typeof Token>;
export type Id = string & { readonly __brand: "Id" };
export type Sku = string & { readonly __brand: "Sku" };
export const toId = (text: string) => text as Id;`,
  "spans.ts": `${head}export const wrapped: Id = (JSON.parse(text));
export const keyed: Record<Id, 1> = { [(JSON.parse(text))]: 1 };
export const ids = [text].filter((one): one is Id => true);
export function over(value: string): Id;
export function over(value: string): string { return value; }
export default function all(value: unknown): value is Id[] { return true; }
export const claim: (raw: any) => void = (id?: Id) => id;
export const rest: (...raw: any[]) => void = (...ids: Id[]) => ids;
export interface Base { take(raw: string): void; give(): Id }
export class Derived implements Base { take(id: Id) {} give(): any { return text; } }
export function use(port: Port, token: Token, id: Id, sku: Sku, userId: string) {
  port++;
  console.log(Port(70000), \`\${(token)}\`, typeof token === "string", (id as string) === sku, id.__brand);
}
export type OrderId = string;`,
  "comments.ts": `${head}${cast} // eslint-disable-line
// eslint-disable-next-line no-console, "newtype/no-brand-cast" -- a reason
${cast}
/* eslint-disable-next-line
   newtype/no-brand-cast */
${cast}
${cast} // eslint-disable-line no-console
// eslint-disable
console.log("/* eslint-disable */", text as Id);
/* eslint-disable -- all */ ${cast} // eslint-disable-line -- twice
/* eslint-enable newtype/no-brand-cast */
console.log(Port(0), text as Id);
/* eslint-enable */ Port(0); /* eslint-disable newtype/no-brand-cast, newtype/unknown */
${cast}`,
  "inline.ts": `/* eslint newtype/no-brand-cast: warn, newtype/valid-refined-literal: off */\n${head}${cast} Port(0); "a" as Id;`,
  "inline-options.test.ts": `/* eslint newtype/no-brand-cast: [2, { allowLiterals: false }] */\n${head}"a" as Id;`,
  "bad-comment.ts": `/* eslint newtype/no-brand-cast: [ */\n${head}${cast}`,
  "plain.test.ts": `${head}${cast} Port(0);`,
  "no-inline.ts": `${head}${cast} // eslint-disable-line`,
  "marked.ts": `\uFEFF${head.replaceAll("\n", " ")}${cast}\r\n${cast}`,
  "broken.ts": `${head}${cast}\nlet a = (;`,
  "ignored.ts": `${head}${cast}`,
  "eslint.config.js": `import newtype from "eslint-plugin-newtype";
export default [
  { ignores: ["ignored.ts", "*.js"] },
  newtype.configs.setup,
  newtype.configs.strict,
  newtype.configs.tests,
  { linterOptions: { reportUnusedDisableDirectives: "off" }, rules: { "newtype/no-brand-mutation": "warn" } },
  { files: ["inline.ts"], rules: { "newtype/no-brand-cast": ["error", { allowLiterals: true }] } },
  { files: ["no-inline.ts"], linterOptions: { noInlineConfig: true } },
];`,
};

test("check gives the results that ESLint gives", () => {
  const project = createProject(files);
  const format = ["--format", "json-with-metadata"];
  const expected = JSON.parse(
    project.node([path.join(repository, "node_modules/eslint/bin/eslint.js"), ...format]).stdout,
  );
  const actual = JSON.parse(project.cli("check", ...format).stdout);

  // ESLint also warns that the comment has no effect, which concerns no rule of ours.
  const noInline = expected.results.find(({ filePath }) => filePath.endsWith("no-inline.ts"));
  Object.assign(noInline, { messages: noInline.messages.filter(({ ruleId }) => ruleId), warningCount: 0 });
  // The commands drop a byte-order mark when they read a file.
  for (const result of expected.results) result.source &&= result.source.replace(/^\uFEFF/, "");

  expect(Object.keys(expected.metadata.rulesMeta).length).toBeGreaterThan(7);
  expect(actual.results).toEqual(expected.results);
  expect(actual.metadata.rulesMeta).toEqual(expected.metadata.rulesMeta);
});
