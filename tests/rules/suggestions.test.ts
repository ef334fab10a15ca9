import { describe, expect, it } from "vitest";
import { applySuggestion, lint } from "../lint-marked.js";
import { compilerErrors, projectWith } from "../temp-project.js";

const brand = (name, rest = "") => `export type ${name} = string & { readonly __brand: "${name}" };\n${rest}`;
const maker = (name, head = `export function parse${name}`) => `${head}(text: string) { return text as ${name}; }`;

const FILES = {
  "globals.d.ts": `declare const text: string, loose: any;
    declare function send(to: import("./email.js").Email): void;`,
  "email.ts": brand("Email", `${maker("Email")} export interface Contact { email: Email } export const ADMIN = 1;`),
  "barrel/index.ts": 'export * from "../email.js";',
  "types.ts": 'export type * from "./email.js";',
  "renamed.ts": 'export { parseEmail as toAddress, type Email } from "./email.js";',
  "sku.ts": brand("Sku", maker("Sku", "export default function toSku")),
  "bin.ts": brand("Bin", `export const Bin = { ${maker("Bin", "of")} };`),
  "lot.ts": brand("Lot", `export namespace Lot { ${maker("Lot", "export function parse")} }`),
  "tag.ts": brand("Tag", `export class Tags { ${maker("Tag", "static parse")} }`),
  "zone.ts": brand(
    "Zone",
    `${maker("Zone", "export function unsafeZone")} ${maker("Zone", "export function asZone")} ${maker("Zone")}`,
  ),
  "iban.ts": brand("Iban", maker("Iban", "export function ibanFromString")),
  "isbn.ts": brand("Isbn", maker("Isbn", "export function isbn")),
  "topic.ts": brand("TopicId", maker("TopicId", "export function toTopicId")),
  "owner.ts": brand(
    "Owner",
    `export const ownerOfFile = (path: string) => path.split("/")[1] as Owner; ${maker("Owner", "function parseOwner")}
    export const toOwner = (text: string) => (text ? (text as Owner) : undefined);
    export const makeOwner = (text: string, realm: string) => (realm + text) as Owner;
    export const createOwner = async (text: string) => text as Owner;`,
  ),
  "nested/deep/file.ts": "export {};",
  "view.tsx": "export {};",
  "script.js": "export {};",
  "node_modules/ids/package.json": '{ "name": "ids", "type": "module", "exports": "./dist/index.js" }',
  "node_modules/ids/dist/index.d.ts": 'export * from "./key.js";',
  "node_modules/ids/dist/key.d.ts": brand("Key", "export declare function parseKey(text: string): Key;"),
  "vault.ts": 'import type { Key } from "ids"; export declare function open(key: Key): void;',
};
const { folder } = projectWith(FILES, { options: { verbatimModuleSyntax: true, moduleDetection: "force" } });

function expectFixed(before, after, { file = "file.ts", cwd = folder } = {}) {
  const [report, ...others] = lint(cwd, before, { file });
  expect(others).toEqual([]);
  expect(report.fix).toBeUndefined();
  expect(report.suggestions && applySuggestion(before, report)).toBe(after);
  if (after === undefined) return;
  expect(compilerErrors(cwd, after, file)).toEqual([]);
  expect(lint(cwd, after, { file })).toEqual([]);
}

describe("imports", () => {
  const NEW = 'import { parseEmail } from "./email.js";';
  it.each([
    [NEW, NEW],
    ['import { ADMIN } from "./email.js";', 'import { ADMIN, parseEmail } from "./email.js";'],
    ['import { type Email } from "./email.js";', 'import { type Email, parseEmail } from "./email.js";'],
    ['import {\n  ADMIN,\n} from "./email.js";', 'import {\n  ADMIN,\n  parseEmail,\n} from "./email.js";'],
    [
      'import {\n  ADMIN, // one\n} from "./email.js";',
      'import {\n  parseEmail,\n  ADMIN, // one\n} from "./email.js";',
    ],
    ['import type { Email } from "./email.js";', `import type { Email } from "./email.js";\n${NEW}`],
    ['import { type parseEmail } from "./email.js";', NEW],
    ['import type { Email, parseEmail } from "./email.js";', 'import { type Email, parseEmail } from "./email.js";'],
    ['import { parseEmail as read } from "./email.js";', 'import { parseEmail as read } from "./email.js";', "read"],
    ['import * as mail from "./email.js";', 'import * as mail from "./email.js";', "mail.parseEmail"],
    ['import type * as mail from "./email.js";', 'import * as mail from "./email.js";', "mail.parseEmail"],
    ["import './bin.js'", "import './bin.js'\nimport { parseEmail } from './email.js'"],
    ['import "./bin.js"; // first', `import "./bin.js"; // first\n${NEW}`],
    ['import { ADMIN } from "./barrel/index.js";', 'import { ADMIN, parseEmail } from "./barrel/index.js";'],
    ['import { type Email } from "./types.js";', `import { type Email } from "./types.js";\n${NEW}`],
    ['import { toAddress } from "./renamed.js";', `import { toAddress } from "./renamed.js";\n${NEW}`],
    [
      "const parseEmail = 1;",
      'import { parseEmail as parseEmail2 } from "./email.js";\nconst parseEmail = 1;',
      "parseEmail2",
    ],
    ['"use client";', `"use client";\n${NEW}`],
    ["#!/usr/bin/env node", `#!/usr/bin/env node\n${NEW}`],
    ["// Licence\n\n// One.\n// Two.\nlet a;", `// Licence\n\n${NEW}\n// One.\n// Two.\nlet a;`],
    ["/** Counts. */\nlet a;", `${NEW}\n/** Counts. */\nlet a;`],
    ['/// <reference lib="es2023" />\nlet a;', `/// <reference lib="es2023" />\n${NEW}\nlet a;`],
    ["// @ts-expect-error\nlet a: 1 = 2;", `${NEW}\n// @ts-expect-error\nlet a: 1 = 2;`],
    ["let a = 'b'", "import { parseEmail } from './email.js'\nlet a = 'b'"],
  ])("%j", (before, after, callee = "parseEmail") => {
    expectFixed(`${before}\nsend(text);`, `${after}\nsend(${callee}(text));`);
  });

  it("passes by a name that an inner scope hides", () => {
    expectFixed(
      `${NEW} (parseEmail: 1) => send(text);`,
      'import { parseEmail, parseEmail as parseEmail2 } from "./email.js"; (parseEmail: 1) => send(parseEmail2(text));',
    );
  });

  it("climbs folders", () => {
    const after = 'import { parseEmail } from "../../email.js";\nsend(parseEmail(text));';
    expectFixed("send(text);", after, { file: "nested/deep/file.ts" });
  });

  it("names a package as the project does", () => {
    const head = 'import { open } from "./vault.js";\n';
    expectFixed(`${head}open(text);`, `${head}import { parseKey } from "ids";\nopen(parseKey(text));`);
  });

  it("adds to a JavaScript module, and leaves a script alone", () => {
    expectFixed("send(text);\nexport {};", `${NEW}\nsend(parseEmail(text));\nexport {};`, { file: "script.js" });
    expectFixed("send(text);", undefined, { file: "script.js" });
  });

  describe("under a bundler", () => {
    const options = { module: "preserve", allowImportingTsExtensions: true, paths: { "@/*": ["./*"] } };
    const cwd = projectWith({ ...FILES, "user.ts": 'import "@/email";' }, { options }).folder;
    it.each([
      ['import "./bin";', "./email"],
      ['import "./bin.ts";', "./email.ts"],
      ['import "./bin.js";', "./email.js"],
      ['import "@/bin";', "@/email"],
    ])("%s", (head, specifier) => {
      const after = `${head}\nimport { parseEmail } from "${specifier}";\nsend(parseEmail(text));`;
      expectFixed(`${head}\nsend(text);`, after, { cwd });
    });
  });
});

describe("constructors", () => {
  it.each([
    ["Sku", "sku", 'import type { Sku } from "./sku.js";\nimport toSku from "./sku.js";', "toSku"],
    ["Bin", "bin", 'import { Bin } from "./bin.js";', "Bin.of"],
    ["Lot", "lot", 'import { Lot } from "./lot.js";', "Lot.parse"],
    ["Tag", "tag", "Tags", "Tags.parse"],
    ["Zone", "zone", "parseZone", "parseZone"],
    ["Iban", "iban", "ibanFromString", "ibanFromString"],
    ["Isbn", "isbn", "isbn", "isbn"],
    ["TopicId", "topic", "toTopicId", "toTopicId"],
  ])("finds that of %s", (name, module, imported, callee) => {
    const head = `import type { ${name} } from "./${module}.js";`;
    const after = imported.startsWith("import") ? imported : `${head}\nimport { ${imported} } from "./${module}.js";`;
    expectFixed(`${head}\ntext as ${name};`, `${after}\n${callee}(text);`);
  });

  it("offers none that is private, partial, asynchronous, or about another value", () => {
    expectFixed('import type { Owner } from "./owner.js"; text as Owner;', undefined);
  });
});

describe("values", () => {
  const HEAD = 'import { parseEmail, type Contact, type Email } from "./email.js";\n';
  it.each([
    ["<Email>text;", "parseEmail(text);"],
    ["text as unknown as Email;", "parseEmail(text);"],
    ["(text + text) as Email;", "parseEmail(text + text);"],
    ["(text.trim(), text) as Email;", "parseEmail((text.trim(), text));"],
    ["(text as Email).length;", "(parseEmail(text)).length;"],
    ["() => { return<Email>text; };", "() => { return parseEmail(text); };"],
    ["send(text as any);", "send(parseEmail(text));"],
    ["send(loose);", "send(parseEmail(loose));"],
    ["(a?: string) => a! as Email;", "(a?: string) => parseEmail(a!);"],
    ["(a: unknown) => a as string as Email;", "(a: unknown) => parseEmail(a as string);"],
    ["(email: string): Contact => ({ email });", "(email: string): Contact => ({ email: parseEmail(email) });"],
    ["async (): Promise<Email> => await text;", "async (): Promise<Email> => parseEmail(await text);"],
    ["(a?: Email) => send(a ?? text);", "(a?: Email) => send(a ?? parseEmail(text));"],
    ["(a?: string) => a as Email | undefined;", undefined],
    ["(a: unknown) => a as Email;", undefined],
    ["(a: number) => a as unknown as Email;", undefined],
    ["[text] as Email[];", undefined],
    ['(a: import("./sku.js").Sku) => send(a);', undefined],
    ["async (a: Promise<any>): Promise<Email> => a;", undefined],
    ["<T extends Email>() => text as T;", undefined],
    ["(to: Email, all: any[]) => { for (to of all); };", undefined],
    ["function* each(): Generator<Email> { yield* loose; }", undefined],
  ])("%s", (before, after) => expectFixed(HEAD + before, after && HEAD + after));

  it("puts braces round a JSX attribute", () => {
    const head = `${HEAD}declare const Card: (props: { to: Email }) => null;
      declare global { namespace JSX { type Element = null } }`;
    expectFixed(`${head}<Card to="a\\b" />;`, `${head}<Card to={parseEmail("a\\\\b")} />;`, { file: "view.tsx" });
  });
});
