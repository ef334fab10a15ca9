import { expect, it } from "vitest";
import { expectMarked } from "../lint-marked.js";

const PRELUDE = `import { Brand as Effect, Schema } from "effect";
import * as n from "eslint-plugin-newtype/runtime";
import { z } from "zod";
import { Width, type Bin, type Brand, type Sku } from "./domain.js";
`;
const check = (code, options) => expectMarked("opaque", "valid-brand-definition", PRELUDE + code, options);

it("reports the later of two declarations of one brand", () => {
  check(`
    type A = Brand<string, "A">; type «B» = Brand<string, "A">; type «C» = string & { readonly __brand: "A" };
    type D = number & Effect.Brand<"D">; type «E» = number & Effect.Brand<"D">;
    const F = z.string().brand<"F">(); const «G» = z.email().brand<"F">();
    const H = Schema.String.pipe(Schema.brand("H")); const «I» = Schema.String.pipe(Schema.brand("H"));
    const J = n.opaque("J", n.string); const «K» = n.opaque("J", n.string);
    export type L = n.Brand<string, "L">; namespace Inner { export type «M» = n.Brand<string, "L">; }
    type «Article» = Brand<string, "Sku">; const «Breadth» = n.newtype("Width", n.number, n.int);
  `);
});

it("accepts aliases, subtypes, other bases, and a type beside its schema", () => {
  check(`
    type Code = Sku; type MaybeSku = Sku | undefined; type Same = NonNullable<MaybeSku>; const Breadth = Width;
    type SkuNumber = Brand<number, "Sku">; type Gift = Sku & { readonly __gift: true };
    const Email = z.email().brand<"Email">(); type Email = z.infer<typeof Email>;
    const WorkEmail = Email.refine((text) => text.endsWith(".org")); const Optional = Email.optional();
    type Id = number & Effect.Brand<"Id">; const Id = Schema.Number.pipe(Schema.brand("Id"));
    const Gap = n.newtype("Gap", Width); const Small = n.refined(n.number, n.lt(3)), Tiny = n.refined(n.number, n.lt(3));
    type One = string & { readonly __tag: unique symbol }; type Two = string & { readonly __tag: unique symbol };
  `);
});

it("reports a brand that collapses, and not the types made from it", () => {
  check(`
    enum Mark {}
    type «Promo» = Brand<Sku, "Promo">; type «Both» = Sku & Bin; type «Counted» = Sku & number; type «Marked» = string & Mark;
    type Flag = Brand<boolean, "Flag">; type «Sure» = Brand<Flag, "Sure">;
    type Later = Brand<Promo, "Later">; type Same = Promo;
    type Left = Exclude<Sku, Sku>; type Shared = Extract<Sku, Bin>; type Plain = "a" & "b"; type Numbered = number & Mark;
    type Stacked = n.Brand<n.Brand<string, "Inner">, "Outer">;
  `);
});

it("reports constraints that no value meets", () => {
  check(`
    const A = «n.newtype("A", n.number, n.even, n.odd)»; const B = «n.opaque("B", n.string, n.nonEmpty, n.maxLength(0))»;
    const C = «n.refined(n.number, n.between(5, 1))»; const D = «n.newtype("D", n.PosInt, n.lt(1))»;
    const E = n.newtype("E", n.number, n.gte(1), n.lte(1)); const F = n.newtype("F", n.number, n.gt(1), n.lt(2));
  `);
});

it("skips ignored names", () => {
  const settings = { newtype: { ignore: ["Sku", "Promo"] } };
  check(`type Article = Brand<string, "Sku">; type Promo = Brand<Bin, "Promo">;`, { settings });
});

it("names the other declaration, or the cause", () => {
  const reports = check(`type «Article» = Brand<string, "Sku">; const A = «n.refined(n.number, n.gt(5), n.lt(3))»;`);
  expect(reports.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Article is the same brand as Sku \(domain\.ts:\d+\), so each passes for the other\./),
    "This type has no values: no number can be greater than 5 and be less than 3. Loosen or remove a constraint.",
  ]);
});

it("reports a brand that erases null or undefined from a schema's type", () => {
  const [{ message }] = check(`
    import * as v from "valibot";
    z.string().nullish().«brand»<"A">(); z.object({ id: z.number().optional().«brand»<"B">() });
    v.pipe(v.nullable(v.string()), v.«brand»("C"));
    z.string().brand<"E">().nullable(); z.number().optional().default(1).brand<"F">();
    v.pipe(v.optional(v.string(), "a"), v.brand("G")); Schema.NullOr(Schema.String.pipe(Schema.brand("H")));
  `);
  expect(message).toContain("drops `null` or `undefined`");
});
