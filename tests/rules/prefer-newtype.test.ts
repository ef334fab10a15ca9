import { expect, it } from "vitest";
import { expectFixed } from "../expect-fixed.js";
import { expectMarked } from "../lint-marked.js";

const STRICT = { config: "strict" };
const check = (code, options) => expectMarked("opaque", "prefer-newtype", code, { ...STRICT, ...options });

it("reports an alias of a bare primitive", () => {
  check(`
    type «OrderId» = string; export type «Cents» = (number); namespace Ledger { export type «Wei» = bigint; }
    type Role = "a" | "b"; type Either = string | number; type Names = string[]; type Flag = boolean; type Phantom<T> = string;
  `);
  check(`type OrderId = string;`, { settings: { newtype: { ignore: ["OrderId"] } } });
});

it("reports a parameter or field that is named for a brand", () => {
  check(`
    function ban(userId: «string», authorUserId?: «string» | null, ...skus: «string»[]) {}
    interface Row { user_id: «string»; USER_ID: «string»; userIds: ReadonlyArray<«string»>; imageUrl: «string»; port: «number» }
    class Store { #sku: «string» = ""; constructor(private readonly token: «string») {} walk(meters: «number», feet: «number») {} }
    type Handler = (userID: «string») => void;
  `);
});

it("leaves other names, other bases and unchecked input alone", () => {
  check(`
    function read(userIdCount: number, userId: number, report: number, fileName: string, sku: string[], nonce: string) {}
    interface Form { rawUserId: string; rawAuthorUserId: string; maxWidth: number; userId: string | number }
  `);
});

it("leaves the places where a brand is made, and inherited types, alone", () => {
  check(`
    import { isSku, parseSku, Port, type Sku } from "./domain.js";
    import { Meters } from "./libraries.js";
    declare function find(sku: string): Promise<Sku | undefined>;
    declare function tryParse(sku: string): { ok: true; value: Sku } | { ok: false };
    function listen(port: number) { console.log(Port.parse(port)); }
    function order(sku: string) { if (isSku(sku)) console.log(sku); }
    function orderAll(skus: string[]) { console.log(skus.map(parseSku)); }
    function walk(meters: number) { console.log(Meters.safeParse(meters)); }
    class Base { load(key: string) {} }
    class Derived extends Base { override load(sku: string) {} }
    type Shelf = string & { readonly __brand: "Shelf" }; function isTop(shelf: string) {}
  `);
});

it("points to the command, or to the brand", () => {
  expect(check(`type «Cents» = number; function ban(userId: «string») {}`).map(({ message }) => message)).toEqual([
    "Cents is only another name for number, so any number passes for it. Make it a newtype: `npx eslint-plugin-newtype migrate Cents`.",
    "`userId` is a bare string, but its name says UserId. Type it as UserId.",
  ]);
});

it.each([
  ["", `import type { Token } from "./token.js";\n`],
  [`import { Level } from "./token.js";\n`, `import { Level, type Token } from "./token.js";\n`],
])("suggests the brand, and imports it after %j", (before, after) => {
  const code = (type) => `export function revoke(tokens: readonly ${type}[] | undefined) {}`;
  expectFixed("hidden-base", before + code("string"), after + code("Token"), STRICT);
});
