import { describe, it } from "vitest";
import { expectMarked } from "../lint-marked.js";
import { projectWith } from "../temp-project.js";

describe("library code", () => {
  const { folder } = projectWith({
    "sku.ts": `export type Sku = string & { readonly __brand: "Sku" };
      export const isSku = (value: unknown): value is Sku => typeof value === "string";
      export declare const isInline: (value: string) => value is string & { __brand: "Inline" };`,
    "sku.test.ts": "export {};",
    "z-order.ts": 'export type Order = string & { readonly __brand: "Order" };',
  });
  const check = (rule, code, options?) =>
    expectMarked(
      folder,
      rule,
      `import { isSku, type Sku } from "./sku.js"; declare const loose: any; ${code}`,
      options,
    );

  it("keeps its insides under keys with a tilde", () => {
    check(
      "no-raw-primitive",
      `interface Task<A> { readonly "~lib/Task": { _A: () => A } }
      export const task: Task<Sku> = loose, thunk: { _A: () => Sku } = «loose»;`,
    );
  });

  it("knows its objects by a key with a tilde, or by another guard", () => {
    check(
      "no-brand-forgery",
      `const TypeId = "~lib/Item";
      interface Item { [TypeId]: true; sku: Sku; kind: string }
      declare const has: (value: unknown, key: string) => boolean;
      const isNumber = (value: unknown): value is number => typeof value === "number";
      const isKind = (value: unknown): value is { kind: string } => has(value, "kind");
      export const isItem = (value: unknown): value is Item => has(value, TypeId);
      export const isBook = (value: unknown): value is Item & { kind: "book" } => isItem(value) && value.kind === "book";
      export const isKey = (value: unknown): value is Sku | number => isNumber(value) || isSku(value);
      export const byField = (value: unknown): «value is Item» => has(value, "sku");
      declare function hasKeys<T>(value: unknown, ...keys: (keyof T)[]): value is T;
      export const byKeys = (value: unknown): «value is Item» => hasKeys<Item>(value, "sku");
      export const byKind = (value: unknown): «value is Item» => isKind(value);
      export const byOther = (value: unknown): «value is Sku | boolean» => isNumber(value) || isSku(value);`,
    );
  });

  it("makes an empty list of a given capacity", () => {
    check(
      "no-brand-forgery",
      `declare function createList<T>(capacity: number): T[];
      declare function readList<T>(offset: number): T[];
      declare function createFrom<T>(json: string): T[];
      declare function newest<T>(count: number): T[];
      «newest<Sku>(8)»; createList<Sku>(8); «readList<Sku>(8)»; «createFrom<Sku>("[]")»;`,
    );
  });

  it("keeps the items of a readonly list through Array.isArray", () => {
    check(
      "no-brand-cast",
      `export const own = (value: Sku | readonly Sku[]) => Array.isArray(value) && (value as readonly Sku[]);
      export const raw = (value: Sku | readonly string[]) => Array.isArray(value) && («value as readonly Sku[]»);
      export const vague = (value: string | readonly object[]) => Array.isArray(value) && («value as { sku: Sku }[]»);`,
    );
  });

  it("keeps an item's type through Array.isArray", () => {
    check(
      "no-raw-primitive",
      `declare const ship: (sku: Sku) => void;
      export function own(value: Sku | readonly Sku[]) {
        if (!Array.isArray(value)) return;
        ship(value[0]);
        value.forEach((item) => ship(item));
        value.forEach(ship);
        for (const item of value) ship(item);
        value.reduce((sum) => ship(«sum»), loose);
      }
      export const raw = (value: Sku | readonly string[]) => Array.isArray(value) && ship(«value[0]»);
      export function unrelated(value: Set<any> | Sku[]) { for (const item of value) ship(«item»); }`,
    );
  });

  it("freezes a record with a computed key", () => {
    check(
      "no-raw-primitive",
      `declare const sku: Sku, text: string;
      const [own, mixed, open] = [Object.freeze({ [sku]: 1 }), Object.freeze({ [sku]: 1, [text]: 2 }), { [sku]: 1 }];
      open[text] = 2;
      export const stocks: Readonly<Record<Sku, number>>[] = [own, «mixed», «open»];`,
    );
  });

  it("stores a record with computed keys, and never adds to it", () => {
    check(
      "no-raw-primitive",
      `declare const sku: Sku, other: Sku, text: string;
      const own = { [sku]: 1, [other]: 2 }, mixed = { [sku]: 1, [text]: 2 }, grown = { [sku]: 1 }, merged = { [sku]: 1 };
      grown[text] = 2;
      Object.assign(merged, { [text]: 2 });
      export const stocks: Record<Sku, number>[] = [own, «mixed», «grown», «merged»];`,
    );
  });

  it("reads real members of what a test leaves of a value", () => {
    check(
      "no-opaque-match",
      `interface Ref { __path: "ref" }
      declare const isRef: (value: unknown) => value is Ref;
      export const pathOf = (value: string) => isRef(value) && value.__path;
      import { isInline } from "./sku.js";
      export const inline = (value: string) => isInline(value) && «value.__brand»;
      export const labelOf = (value: unknown) => isSku(value) && «value.__brand»;`,
    );
  });

  it("is the companion of a brand that only it spells", () => {
    check(
      "no-brand-cast",
      `export const marker = "marker" as "marker" & { __brand: "marker" };
      const optionsBrand: unique symbol = Symbol();
      export const isOptions = (value: any): value is { [optionsBrand]: true } => value[optionsBrand];
      declare function identifier<Casing extends string>(casing: Casing): { _output: string & { __brand: Capitalize<Casing> } };
      export const Kebab = identifier("kebab"), other = identifier("snake");
      "a-b" as typeof Kebab._output;
      «"x" as "x" & { __brand: "Guest" }»;`,
    );
  });

  it("has the original of a brand that a test repeats", () => {
    check("valid-brand-definition", 'export type «Copy» = string & { readonly __brand: "Order" };', {
      file: "sku.test.ts",
    });
  });
});
