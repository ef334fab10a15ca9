// What looks like a gain and is none, each beside the nearest fault.
import path from "node:path";
import { ESLint } from "eslint";
import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { expectMarked } from "../lint-marked.js";
import { projectWith } from "../temp-project.js";

const { folder } = projectWith(
  {
    "types.ts": `import { z } from "zod";
      type Brand<Base, Name> = Base & { readonly __brand: Name };
      export type Pixels = Brand<number, "Pixels">;
      export type Points = Brand<number, "Points">;
      export type ValidRange = Brand<[number, number], "Pixels">;
      export type Corner = Brand<[number, number], "Corner">;
      export const isCorner = (value: unknown): value is Corner => Array.isArray(value) && value.length === 2;
      declare function mark<T>(value: unknown): T;
      export const cornerOf = (pair: [number, number]) => mark<Corner>(pair);
      export type Index = Brand<Map<string, number>, "Index">;
      export type NonEmptyList = Brand<string[], "NonEmptyList">;
      export type PositiveAmount = Brand<number, "PositiveAmount">;
      export type Seats = Brand<number, "Seats">;
      export const isSeats = (count: number): count is Seats => count > 0;
      export type Span = Brand<{ lo: number; hi: number }, "Span">;
      export function span(lo: number, hi: number): Span {
        if (lo > hi) throw new RangeError("backwards");
        return { lo, hi } as Span;
      }
      export type Sku = Brand<string, "Sku">;
      export const isSku = (text: string): text is Sku => text.length === 8;
      export type Ean = Brand<string, "Ean">;
      export const Metres = z.number().brand<"Metres">();
      export const Age = z.number().min(0).brand<"Age">();
      export type Rank = Brand<number, "Rank">;
      export const rankSchema = z.number().min(1) as unknown as z.ZodType<Rank>;
      export type Offset = Brand<number, "Offset">;
      export const offsetSchema: z.ZodType<Offset> = z.number() as never;
      export interface Order { sku: Sku; seats: Seats }
      export interface Column<Value> { name: string; readonly _type?: Value }
      export interface Document<Id> { _id?: Id }`,
    "reads.ts": `import { cached } from "./file.js"; import type { Order } from "./types.js"; cached<Order>("first");`,
  },
  { libraries: ["zod", "effect"] },
);

const PRELUDE = `import type { z } from "zod";
import type { Age, Column, Corner, Document, Ean, Index, Metres, NonEmptyList, Order } from "./types.js";
import type { Pixels, Points, PositiveAmount, Seats, Sku, Span } from "./types.js";
declare let left: Pixels, right: Pixels, size: Points, seats: Seats, amount: PositiveAmount, plain: number;
declare const text: string, loose: any, sku: Sku, ean: Ean, order: Order, corner: Corner, span: Span, index: Index;
declare const widths: Pixels[], known: Set<Sku>, stock: Record<Sku, Seats>, metres: z.infer<typeof Metres>, age: z.infer<typeof Age>;
declare function ship(sku: Sku): void;
`;
const checker = (rule) => (code, options?) => expectMarked(folder, rule, PRELUDE + code, options);
const [casts, flows, writes, forgeries] = ["brand-cast", "raw-primitive", "brand-mutation", "brand-forgery"].map(
  (rule) => checker(`no-${rule}`),
);

describe("a label", () => {
  it("survives arithmetic that keeps its unit", () => {
    casts(`
      (left + right) as Pixels; ((right - left) / 2 + 4) as Pixels; -left as Pixels; (left % plain) as Pixels;
      Math.round(Math.max(left, ...widths, 0)) as Pixels;
      widths.reduce((sum, width) => sum + width, 0) as Pixels;
      { let total = 0; for (const width of widths) total += width; total as Pixels; }
      (metres * 2) as typeof metres;
      «(size + size) as Pixels»; «(left / right) as Pixels»; «(left * right) as Pixels»; «(2 / left) as Pixels»;
      { let gap = left - right; gap = plain; «gap as Pixels»; }
      «(plain ? left + right : plain) as Pixels»; «8 as Pixels»;
    `);
  });

  it("is no brand whose schema has a constraint and was cast to give it", () => {
    casts(`
      import type { Offset, Rank } from "./types.js";
      declare const offset: Offset, rank: Rank;
      (offset + offset) as Offset; «(rank - rank) as Rank»;
    `);
  });

  it("is no brand that a maker, a schema or its name checks", () => {
    casts("«(seats - seats) as Seats»; «(amount - amount) as PositiveAmount»; «(age - 1) as typeof age»;");
    writes("left++; corner[0] = 1; index.clear(); «seats--»; «span.lo = 9»;");
  });

  it("is held to the full rules under strict", () => {
    casts("«(left + right) as Pixels»;", { config: "strict", rules: { "newtype/prefer-newtype": "off" } });
    writes("«left++»; «corner[0] = 1»;", { settings: { newtype: { checkLabels: true } } });
  });
});

it("accepts a raw key that is only looked up, compared or deleted", () => {
  casts(`
    declare function eq<T>(a: T, b: T): boolean;
    declare const repository: { get(sku: Sku): Order };
    known.has(text as Sku); known.delete(text as Sku); stock[text as Sku]; delete stock[text as Sku];
    sku === (text as Sku); (text as Sku) in stock; eq(sku, text as Sku); known.has((plain ? sku : ean) as Sku);
    { const key = text as Sku; if (known.has(key)) ship(key); }
    () => { const key = text as Sku; if (stock[key] == null) return; ship(key); };
    { const key = «text as Sku»; if (!known.has(key)) known.add(key); }
    known.add(«text as Sku»); stock[«text as Sku»] = seats; known.has(«ean as unknown as Sku»); repository.get(«text as Sku»);
  `);
  flows("known.has(loose); known.add(«loose»);");
});

it("accepts a raw key that a query compares by an operator", () => {
  casts(`
    declare const query: { where(column: string, operator: string, value: Sku): void };
    query.where("sku", "=", text as Sku); query.where("sku", "!=", text as Sku);
    query.where("sku", "=", «ean as unknown as Sku»); query.where("sku", "||", «text as Sku»);
  `);
});

it("accepts a type argument whose brand lies in a member that is not read", () => {
  forgeries(`
    declare function cell<T>(): T;
    interface Named { sku: Sku; name: string; first(): Sku }
    cell<Named>().name; cell<Named | undefined>()?.name;
    «cell<Named>()».sku; «cell<Named>()».first();
  `);
});

it("accepts the values that went into Object.fromEntries", () => {
  casts(`
    const [kept, raw] = [[[text, order]], [[text, { ...order, sku: text }]]];
    Object.fromEntries(kept) as Record<string, Order>;
    «Object.fromEntries(raw) as Record<string, Order>»; «Object.fromEntries([[text, loose]]) as Record<string, Order>»;
  `);
});

it("accepts copies, empty containers and phantom places", () => {
  casts(`
    JSON.parse(JSON.stringify(order)) as Order; new Map(index) as Index; new Map() as Index; loose as Column<Sku>;
    «JSON.parse(JSON.stringify(loose)) as Order»; «[] as unknown as NonEmptyList»; («{} as Span»); «loose as Document<Sku>»;
  `);
});

it("judges a container that starts empty by what is put into it", () => {
  flows(`
    declare function take(counts: Map<Sku, Seats>): void;
    { const counts = new Map(); counts.set(sku, seats); take(counts); }
    take([sku].reduce((counts, key) => counts.set(key, seats), new Map()));
    { const counts = new Map(); counts.set(text, seats); take(«counts»); }
  `);
});

it("gives the values of a record with branded keys their brand back", () => {
  flows(`
    interface Orders { [sku: Sku]: Order }
    declare const orders: Orders;
    Object.values(orders).forEach(({ sku }) => ship(sku));
    Object.values(loose as object).forEach(({ sku }) => ship(«sku»));
  `);
});

it("reports an any local or parameter once in a function, with its members", () => {
  flows(`
    function handle(body: any, other: any) {
      ship(«body.sku»); ship(body.gift.sku);
      const { spare } = body; ship(spare);
      ship(«other»);
      other = loose; ship(«other»);
      other = sku; ship(other);
      const either = body.first || text; ship(either);
    }
    ship(«loose»); ship(«loose»);
  `);
});

it("reports a store once, at its reader, and each read from outside where it stands", () => {
  const [{ message }] = forgeries(`
    const store = new Map<string, unknown>();
    export function cached<T>(key: string): T | undefined { return «store.get(key) as T | undefined»; }
    function setting<T>(key: string): T { return store.get(key) as T; }
    function stored<T>(key: string): T { return JSON.parse(key) as T; }
    cached<Order[]>("all"); setting<number>("retries");
    «cached<Sku>("sku")»; «stored<Order>(text)»; «stored<Order>(text)»;
  `);
  expect(message).toContain("callers ask for Sku");
});

it("accepts typed overloads over a loose body, unless that reads raw data", () => {
  forgeries(`
    function field(name: "order"): Order;
    function field(name: string): unknown { return loose[name]; }
    function read(name: "order"): «Order»;
    function read(name: string): unknown { return JSON.parse(name); }
  `);
});

it("accepts a value that a schema's constructor validates", () => {
  flows(`
    import { Schema } from "effect";
    const Id = Schema.String.pipe(Schema.brand("Id"));
    class Row extends Schema.Class<Row>("Row")({ id: Id }) {}
    new Row({ id: loose });
    class Plain { constructor(readonly sku: Sku) {} }
    new Plain(«loose»);
  `);
});

it("does not blame a type argument for a brand that came from the receiver", () => {
  forgeries(`
    type Builder<Out> = { pipe(): void } & { orElse<B>(fallback: () => B): Out | B };
    declare const builder: Builder<readonly Order[] | never[]>;
    declare function memo<T>(make: () => T): T;
    memo(() => builder.orElse(() => []));
  `);
});

describe("configs.tests", () => {
  const eslint = new ESLint({
    cwd: folder,
    overrideConfigFile: true,
    overrideConfig: [plugin.configs.strict, plugin.configs.tests],
  });
  const rulesOn = async (file) => {
    const { rules } = await eslint.calculateConfigForFile(path.join(folder, file));
    return Object.keys(rules).filter((rule) => rules[rule][0] > 0);
  };

  it.each([
    ...[
      "a.test.ts",
      "a.e2e-spec.ts",
      "a.cy.ts",
      "a.stories.tsx",
      "a.mock.ts",
      "policy-test-helpers.ts",
      "setupTests.ts",
    ],
    ...["e2e/a.ts", "src/fixtures/a.ts", "src/__mocks__/a.ts", "test-utils/a.ts", "src/testUtils.ts"],
  ])("leaves three rules on in %s", async (file) => {
    expect((await rulesOn(file)).sort()).toEqual(
      ["no-mixed-brands", "valid-brand-definition", "valid-refined-literal"].map((name) => `newtype/${name}`),
    );
  });

  it.each(["contest.ts", "latest-helpers.ts", "attestation/a.ts"])("does not cover %s", async (file) => {
    expect(await rulesOn(file)).toContain("newtype/no-brand-cast");
  });
});

describe("a union with a type parameter", () => {
  it("takes a raw value that the parameter may stand for", () => {
    casts(`
      <Id extends string>(ids: string[]) => ids as (Id | Sku)[];
      <Id extends number>(ids: string[]) => «ids as (Id | Sku)[]»;
      <Id extends Ean>(ids: string[]) => «ids as (Id | Sku)[]»;`);
  });
});
