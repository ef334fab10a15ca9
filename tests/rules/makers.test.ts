import { describe, expect, it } from "vitest";
import { applySuggestion, expectMarked, lint } from "../lint-marked.js";
import { compilerErrors, projectWith } from "../temp-project.js";

const brand = (name, base = "string") => `export type ${name} = ${base} & { readonly __brand: "${name}" };`;
const TYPES = ["Iban", "Pin", "Handle", "TicketId", "Slug", "Digest", "Tagged", "Loose"].map((name) => brand(name));

const { folder, read } = projectWith(
  {
    "package.json": '{ "name": "app", "type": "module" }',
    "types.ts": [...TYPES, brand("Cents", "number"), brand("Euros", "number")].join("\n"),
    "ambient.d.ts": 'type Phone = string & { readonly __brand: "Phone" }; type Fax = string & { __brand: "Fax" };',
    "checks.ts": `import type { Cents, Digest, Handle, Iban, Pin, Slug, TicketId } from "./types.js";
      export function parseIban(text: string): Iban {
        if (!/^[A-Z]{2}\\d+$/.test(text)) throw new TypeError("not an IBAN");
        return text as Iban;
      }
      export const checkedPin = (text: string): Pin | Error => (text.length === 4 ? (text as Pin) : new Error("no PIN"));
      export const readHandle = (text: string): { ok: true; value: Handle } | { ok: false } =>
        text.startsWith("@") ? { ok: true, value: text as Handle } : { ok: false };
      export const isPhone = (text: string): text is Phone => text.startsWith("+");
      export const ticket = (text: string) => text as TicketId;
      export const tidySlug = (text: string) => text.trim().toLowerCase() as Slug;
      export const toCents = (euros: number) => Math.round(euros * 100) as Cents;
      declare class Hash { update(text: string): void; digest(): string }
      export function toDigest(text: string): Digest {
        const hash = new Hash();
        hash.update(text);
        return hash.digest() as Digest;
      }`,
    "home.ts": `${brand("Sku")} export const toSku = (text: string) => text as Sku;`,
    "tagged.ts": `import type { Tagged } from "./types.js";
      /** @companion Tagged */
      export const tag = (text: string) => text as Tagged;`,
    "schemas.ts": `import { z } from "zod";
      export const OrderId = z.uuid().brand<"OrderId">();
      export type OrderId = z.infer<typeof OrderId>;
      export const Grams = z.number().transform((kilos) => kilos * 1000).brand<"Grams">();
      export type Grams = z.infer<typeof Grams>;`,
    "other/package.json": '{ "name": "other", "type": "module" }',
    "other/file.ts": "export {};",
    "generic.ts": `export type Typed<Name> = string & { readonly __kind: Name };
      export type Api = { CellId: Typed<"CellId">; FilePath: Typed<"FilePath"> };
      export const isFilePath = (text: string): text is Typed<"FilePath"> => text.startsWith("/");`,
    "users.test.ts": "export {};",
  },
  { libraries: ["zod"] },
);

const PRELUDE = `import type { Cents, Digest, Euros, Handle, Iban, Loose, Pin, Slug, Tagged, TicketId } from "./types.js";
import type { Grams, OrderId } from "./schemas.js";
import type { Sku } from "./home.js";
declare const text: string, count: number, maybe: string | undefined, request: { id: string };
declare const names: Map<string, string>;
declare function randomUUID(): string;
`;
const check = (code, options?) => expectMarked(folder, "no-brand-cast", PRELUDE + code, options);

describe("the right to make a brand that its module does not make", () => {
  it("goes to the functions of the package that turn an argument into it", () => {
    expect(lint(folder, read("checks.ts"), { file: "checks.ts" })).toEqual([]);
    check(`
      export const toLoose = (raw: string) => raw as Loose;
      export async function loose(raw: string): Promise<Loose | undefined> { return raw as Loose; }
      export const Looses = { of: (raw: string) => raw as Loose };
      export const newLoose = () => randomUUID() as Loose;
      export const fax = (raw: string) => raw as Fax;
      export const toEuros = (cents: Cents) => (cents / 100) as Euros;
    `);
  });

  it("does not go to code that fetches the value, to a callback, or to the maker's file", () => {
    check(`
      export const toLoose = (raw: string) => raw as Loose;
      export const looseOf = (from: typeof request) => «from.id as Loose»;
      export const lookUp = (key: string) => «names.get(key) as Loose»;
      export const currentLoose = () => «text as Loose»;
      export const token = () => «randomUUID() as Loose»;
      [text].map((raw) => «raw as Loose»);
      «text as Loose»;
    `);
  });

  it("goes only to makers that check, if one does", () => {
    check(`
      export const toIban = (raw: string) => «raw as Iban»;
      export const newIban = () => «randomUUID() as Iban»;
      export const strictIban = (raw: string) => (raw.length === 22 ? (raw as Iban) : undefined);
    `);
  });

  it("stays with a declaring module that has a maker, and with a companion that a tag or a setting names", () => {
    const settings = { newtype: { companions: { Loose: ["db/**"] } } };
    check(
      `export const sku = (raw: string) => «raw as Sku»;
       export const tagged = (raw: string) => «raw as Tagged»;
       export const loose = (raw: string) => «raw as Loose»;`,
      { settings },
    );
  });

  it.each([
    ["another package", "other/file.ts", ".."],
    ["a test", "users.test.ts", "."],
  ])("does not go to %s", (_, file, home) => {
    const code = `import type { Loose } from "${home}/types.js"; export const toLoose = (raw: string) => «raw as Loose»;`;
    expectMarked(folder, "no-brand-cast", code, { file });
  });
});

it("lets a package adopt a brand that has no maker in its own, by exporting an alias for it", () => {
  const code = `import type { Api } from "../generic.js";
    export type CellId = Api["CellId"];
    export const toCellId = (raw: string) => raw as CellId;
    «"setup" as Api["CellId"] | undefined»;`;
  const [{ message }] = expectMarked(folder, "no-brand-cast", code, { file: "other/file.ts" });
  expect(message).toContain("into CellId without its companion. Make it with toCellId.");
});

it("takes a named schema that casts in a transform for a maker", () => {
  const [{ message }] = check(`import { z } from "zod";
    export const looseSchema = z.string().min(1).transform((raw) => raw as Loose);
    export const toLoose = (raw: string) => «raw as Loose»;`);
  expect(message).toContain("Make it with looseSchema.parse.");
});

it("does not advise a function that only casts on its way to another value", () => {
  const [{ message }] = check(
    `const parent = (path: Loose) => path.slice(0, 4) as Loose;
    export const folderOf = (raw: string) => parent(raw as Loose);`.replace("path.slice(0, 4) as Loose", "«$&»"),
  );
  expect(message).not.toContain("folderOf");
});

describe("advice", () => {
  const reportOn = (cast) => check(`«${cast}»;`)[0];

  it.each([
    ["text as Iban", "parseIban(text)"],
    ["text as TicketId", "ticket(text)"],
    ["text as Slug", "tidySlug(text)"],
    ["text as OrderId", "OrderId.parse(text)"],
    ['"DE12" as Iban', 'parseIban("DE12")'],
  ])("for %s suggests %s, which compiles", (cast, call) => {
    const fixed = applySuggestion(`${PRELUDE}${cast};`, reportOn(cast));
    expect(fixed).toContain(`${call};`);
    expect(compilerErrors(folder, fixed)).toEqual([]);
  });

  it.each([
    ["text as Pin", "Make it with checkedPin."],
    ["text as Handle", "Make it with readHandle."],
    ["text as Phone", "Test it with isPhone."],
    ["text as Fax", "Add a constructor to a .ts file of its package."],
    ["count as Cents", "toCents converts what it is given"],
    ["text as Digest", "toDigest converts what it is given"],
    ["count as Grams", "Grams.parse converts what it is given"],
    ['"de12" as Iban', 'not valid: `parseIban` throws "not an IBAN"'],
    ['"030" as Phone', "not valid: `isPhone` refuses it"],
    ['(maybe ?? "") as OrderId', "Invalid UUID"],
    ["text as Sku as unknown as Loose", "Add a constructor to types.ts."],
  ])("for %s suggests nothing, and says: %s", (cast, advice) => {
    const { message, suggestions = [] } = reportOn(cast);
    expect(message).toContain(advice);
    expect(suggestions).toEqual([]);
  });

  it("gives the way to convert one brand to another", () => {
    const [{ message }] = check("declare const sku: Sku; «sku as unknown as Iban»;");
    expect(message).toContain("convert it in a maker of Iban, or unwrap it first");
  });

  it("holds constants to a maker's check", () => {
    const code = 'import { parseIban } from "./checks.js"; parseIban("DE12"); parseIban(«"de12"»);';
    expectMarked(folder, "valid-refined-literal", code);
  });
});

describe("a twin", () => {
  const rulesOf = (code) => lint(folder, PRELUDE + code).map(({ ruleId }) => ruleId.replace("newtype/", ""));

  it.each([
    ["a private alias", 'type Mine = string & { readonly __brand: "Sku" }; text as Sku;', "valid-brand-definition"],
    [
      "an alias in a function",
      '() => { type Mine = string & { __brand: "Sku" }; }; text as Sku;',
      "valid-brand-definition",
    ],
    ["a weaker schema", 'export const Lax = z.string().brand<"OrderId">(); text as OrderId;', "valid-brand-definition"],
    ["an inline schema", 'z.object({ id: z.string().brand<"OrderId">() }); text as OrderId;', "no-brand-forgery"],
  ])("that is %s is reported, and earns its file nothing", (_, code, rule) => {
    expect(rulesOf(`import { z } from "zod"; ${code}`).sort()).toEqual(["no-brand-cast", rule].sort());
  });
});
