import { describe, expect, it } from "vitest";
import { expectMarked, lint } from "../lint-marked.js";
import { projectWith } from "../temp-project.js";

const files = {
  "helper.ts": `
    export type Brand<T, Name extends string> = T & { readonly __brand: Record<Name, true> };
    import type { Sku } from "./sku.js";
    «"a" as Sku»;`,
  "sku.ts": `
    import type { Brand } from "./helper.js";
    import type { Bin } from "./bin.js";
    export type Sku = Brand<string, "Sku">;
    "a" as Sku;
    ["a"] as Sku[];
    export const isSku = (text: string): text is Sku => text !== "";
    «"a" as Bin»;`,
  "bin.ts": `
    import type { Brand } from "./helper.js";
    export namespace Store { export type Bin = Brand<string, "Bin">; }
    export type Bin = Store.Bin;
    "a" as Bin;`,
  "sale.ts": `
    import type { Brand } from "./helper.js";
    import type { Sku } from "./sku.js";
    export type SaleSku = Brand<Sku, "SaleSku">;
    (sku: Sku) => sku as SaleSku;
    «"a" as Sku»;
    «"a" as SaleSku»;`,
  "index.ts": `
    export * from "./sku.js";
    export type { Sku as Code } from "./sku.js";
    import type { Sku } from "./sku.js";
    «"a" as Sku»;`,
  "aliases.ts": `
    import type { Sku } from "./sku.js";
    export type Code = Sku;
    export type MaybeCode = Sku | undefined;
    export type Codes = Sku[];
    export type LongCode = Sku & { length: 9 };
    export interface Line { sku: Sku }
    «"a" as Code»;
    «"a" as LongCode»;`,
  "id.ts": `
    export type Id<Table extends string> = string & { readonly __table: Table };
    "a" as Id<"users">;
    export const toId = <Table extends string>(text: string) => text as Id<Table>;`,
  "user.ts": `
    import type { Id } from "./id.js";
    export type UserId = Id<"users">;
    "a" as UserId;
    «"a" as Id<"orders">»;`,
  "db/rows.ts": "export {};",
  "seed.fixture.ts": "export {};",
  "shapes.ts": `
    export type Utc = Date & { readonly utc: true };
    /** @opaque */
    export type Token = string & { readonly __brand: "Token" };
    /** Not {@link Token}: see ann@opaque.example. */
    export type Word = string & { readonly __brand: "Word" };`,
  "checks.ts": `
    import type { Bin } from "./bin.js";
    /** @companion Bin */
    export const parseBin = (text: string) => text as Bin;`,
};
const unmarked = Object.entries(files).map(([name, text]) => [name, text.replaceAll(/[«»]/g, "")]);
const { folder } = projectWith(Object.fromEntries(unmarked));

const IMPORTS = `import type { Sku } from "./sku.js"; import type { Bin } from "./bin.js";
  import type { SaleSku } from "./sale.js"; import type { Id } from "./id.js";
  import type { Token, Utc, Word } from "./shapes.js";\n`;
const check = (marked, newtype?, rule = "no-brand-cast") =>
  expectMarked(folder, rule, IMPORTS + marked, { settings: { newtype } });

it.each(Object.entries(files))("gives %s the run of its own brands only", (file, marked) => {
  expectMarked(folder, "no-brand-cast", marked, { file });
});

it("names a generic brand's instances, and offers constructors from tagged modules", () => {
  const [user, order, bin] = check('«"a" as Id<"users">»; «"a" as Id<"orders">»; «"a" as Bin»;');
  expect(user.message).toMatch(/into (UserId|Id<"users">) without/);
  expect(order.message).toContain('into Id<"orders"> without');
  expect(order.message).toContain("Make it with toId");
  expect(bin.message).toContain("Make it with parseBin");
});

describe("@companion", () => {
  it("covers the function, class, method or object that it is written on", () => {
    check(`
      /** @companion Sku */
      function one() { return () => "a" as Sku; }
      /** @companion Sku */
      export const two = () => ["a" as Sku, «"a" as Bin»];
      /**
       * Reads a row.
       *
       * @companion Sku, Bin
       * @param row - a SaleSku too
       */
      class Three { read() { return ["a" as Sku, "a" as Bin, «"a" as SaleSku»]; } }
      class Four {
        /** @companion Sku */
        read() { return "a" as Sku; }
        other() { return «"a" as Sku»; }
      }
      const five = {
        /** @companion Sku */
        read: () => "a" as Sku,
        other: () => «"a" as Sku»,
      };
      ["a"].map(/** @companion Sku */ (text) => text as Sku);
      /** @companion Sku */
      function six(text: string): Sku;
      function six(text: string) { return text as Sku; }
      /** @companion Sku */
      /** Has two comments. */
      function seven() { return "a" as Sku; }
      /** @companion SaleSku */
      const eight = () => "a" as SaleSku;
      /** @companion Id */
      const nine = () => "a" as Id<"orders">;
      /** @companion {@link Sku} */
      const ten = () => "a" as Sku;
      /** @companion Sku - unlike Bin, it is checked here */
      const eleven = () => ["a" as Sku, «"a" as Bin»];
      «"a" as Sku»;
    `);
  });

  it("covers only the constant that it is written on, further down a module", () => {
    check(`
      /** @companion Sku */
      export const none = "none" as Sku;
      «"a" as Sku»;
    `);
  });

  it.each([
    ["above the imports", `/** @companion Sku */\n${IMPORTS}`],
    ["after a shebang", `#!/usr/bin/env node\n/** @companion Sku */\n${IMPORTS}`],
    ["standing apart", `${IMPORTS}/** @companion Sku */\n\nfunction first() {}`],
    ["standing apart, with CRLF", `${IMPORTS}/** @companion Sku */\r\n\r\nfunction first() {}`],
  ])("covers the module when %s", (_, head) => {
    expectMarked(folder, "no-brand-cast", `${head}\n"a" as Sku; «"a" as Bin»;`);
  });

  it("grants nothing when it is no doc tag, or names no such brand", () => {
    check(`
      // @companion Sku
      /* @companion Sku */
      // /** @companion Sku */
      /** @companion */
      /** @companions Sku */
      /** @companion Skus */
      /** Write \`@companion Sku\` to trust a module. */
      const text = "/** @companion Sku */";
      «"a" as Sku»;
    `);
  });
});

describe("settings", () => {
  const casts = (file, marked, companions) => {
    const code = IMPORTS.replaceAll("./", file.includes("/") ? "../" : "./") + marked;
    expectMarked(folder, "no-brand-cast", code, { file, settings: { newtype: { companions } } });
  };

  it.each(["db/**", "./db/*.ts", "**/db/**", "{db,sql}/rows.ts", `${folder}/db/**`])("companions: %s", (glob) => {
    casts("db/rows.ts", '"a" as Sku; «"a" as Bin»;', { Sku: [glob] });
    casts("file.ts", '«"a" as Sku»;', { Sku: [glob] });
  });

  it("companions: * stands for every brand", () => {
    casts("seed.fixture.ts", '"a" as Sku; "a" as Bin;', { "*": ["**/*.fixture.ts"] });
  });

  it("brands: names what the shape cannot tell", () => {
    check("new Date() as Utc;");
    check("«new Date() as Utc»;", { brands: ["Utc"] });
  });

  it("ignore: silences a brand, and not its subtypes", () => {
    check('"a" as Sku; «"a" as Bin»; «"a" as SaleSku»;', { ignore: ["Sku"] });
  });

  it("opaque: hides a base, as the tag does", () => {
    const uses = (sku) => `(token: Token, word: Word, sku: Sku) => [«token as string», word as string, ${sku}];`;
    check(uses("sku as string"), undefined, "no-opaque-unwrap");
    check(uses("«sku as string»"), { opaque: ["Sku"] }, "no-opaque-unwrap");
  });

  it.each([
    [null, "settings.newtype must be an object, but it is null."],
    [[], "settings.newtype must be an object, but it is an array."],
    [{ companion: {} }, "settings.newtype.companion is not a setting. They are: companions, brands,"],
    [{ companions: ["db/**"] }, "settings.newtype.companions must be an object from brand names to globs"],
    [{ companions: { Sku: "db/**" } }, 'companions["Sku"] must be an array of globs, but it is "db/**".'],
    [{ companions: { Sku: [""] } }, 'settings.newtype.companions["Sku"][0] must be a glob, but it is "".'],
    [{ companions: { Sku: ["**", "!db/**"] } }, 'settings.newtype.companions["Sku"][1] must be a glob with no "!"'],
    [{ brands: "Utc" }, "settings.newtype.brands must be an array of brand names"],
    [{ opaque: [1] }, "settings.newtype.opaque[0] must be a brand name, but it is 1."],
    [{ ignore: [/Id$/] }, "settings.newtype.ignore[0] must be a brand name, but it is /Id$/."],
    [{ loadSchemaLibraries: "no" }, 'settings.newtype.loadSchemaLibraries must be true or false, but it is "no".'],
  ])("refuses %j", (newtype, message) => {
    expect(() => lint(folder, "", { settings: { newtype } })).toThrow(message);
  });
});
