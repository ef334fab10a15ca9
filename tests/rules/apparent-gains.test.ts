// Symbols, records and generics whose types suggest that a value gains a brand, though none does.
import { expect, it } from "vitest";
import { expectMarked, lint } from "../lint-marked.js";

const PRELUDE = `import type { Contact, Email, Sku } from "./brands.js";
declare const loose: any, text: string, mystery: unknown, email: Email, sku: Sku;
`;

it.each(
  Object.entries({
    "a symbol that a global augmentation declares": `
      declare global { interface SymbolConstructor { readonly observable: unique symbol } }
      interface Interop { [Symbol.observable]: () => void }
      mystery as Interop;`,
    "what a library keeps under a symbol": `
      const inner = Symbol();
      mystery as { name: string; [inner]: Email };`,
    "a record over a union of keys": `
      declare const both: Record<Email | Sku, number>, one: Record<Sku, number>;
      export const narrow: Record<Sku, number> = both;
      export const wide: Record<Email | Sku, number> = { ...one, ...Object.fromEntries([[email, 1] as const]) };`,
    "keys that go through entries and back": `
      declare const stock: Record<Sku, number>;
      export const kept: Record<Sku, number> = Object.fromEntries(Object.entries(stock).filter(([, n]) => n > 0));
      export const twice: Record<Sku, number> = Object.fromEntries(Object.entries(stock).map(([k, n]) => [k, n * 2]));`,
    "a cast that reads one plain member": "(mystery as Contact).name;",
    "a frozen copy of a generic value": `
      export const rename = <T extends Contact>(contact: T) => Object.freeze({ ...contact, name: "" }) as T;`,
    "a guard that tests for the project's own symbol": `
      const tag = Symbol();
      declare function has(value: unknown, key: symbol): boolean;
      export const byKey = (value: object): value is Contact => tag in value;
      export const byCall = (value: unknown): value is Contact => has(value, tag);`,
    "a generic function with an open brand as a callback": `
      type Query<Row> = string & { readonly __row: Row };
      declare const load: <Row>(query: Query<Row>) => Row;
      export const loadAll = <Row>(queries: Query<Row>[]) => queries.map(load);`,
    "a generic class whose constructor also takes a brand": `
      class Holder<T> { constructor(readonly input: T[] | Sku[]) {} }
      export class Numbers extends Holder<number> { constructor(input?: number[]) { super(input ?? []); } }
      export const hold = <T>(value: T) => new Holder([value]);`,
    "a value that is cast past a union of handlers": `
      type Pasted = { type: "contact"; content: Contact } | { type: "other"; content: any };
      declare const handlers: { [Type in Pasted["type"]]: (pasted: Extract<Pasted, { type: Type }>) => void };
      export const paste = (pasted: Pasted) => handlers[pasted.type](pasted as any);`,
    "a placeholder argument in a type test": `
      const emailOf = (contact: Contact): Email => { if (!contact.email) throw new Error("none"); return contact.email; };
      emailOf(null as unknown as Contact);`,
  }),
)("is silent on %s", (_, code) => {
  expect(lint("shop", PRELUDE + code)).toEqual([]);
});

it("checks the arguments of a generic class against its type arguments", () => {
  expectMarked(
    "shop",
    "no-raw-primitive",
    `${PRELUDE}
    class Box<T> { constructor(readonly value: T) {} }
    new Box<Sku>(«loose»);
    export class SkuBox extends Box<Sku> { constructor() { super(«loose»); } }`,
  );
});
