// Where the rules spare the checker a question, these are the faults that they must still find.
import { describe, expect, it } from "vitest";
import { expectMarked, lint } from "../lint-marked.js";
import { projectWith } from "../temp-project.js";

const PRELUDE = `import type { Sku, Span } from "./brands.js";
declare const loose: any, sku: Sku, span: Span;
`;

it.each(
  Object.entries({
    "a method of a receiver that a guard gives other type arguments": `
      declare const bag: Set<unknown>;
      declare function holdsSkus(set: Set<unknown>): set is Set<Sku>;
      if (holdsSkus(bag)) bag.add(«loose»);`,
    "a method of one member of a union": `
      declare const sink: { kind: "sku"; put(value: Sku): void } | { kind: "text"; put(value: string): void };
      if (sink.kind === "sku") sink.put(«loose»);
      else sink.put(loose);`,
    "a method that only a subclass has": `
      class Store { name = ""; }
      class SkuStore extends Store { put(value: Sku) { return value; } }
      declare const store: Store;
      if (store instanceof SkuStore) store.put(«loose»);`,
    "a method that a test gives another parameter": `
      type Store<T> = { get(): T; put(value: T): void };
      type Asserts<T> = (value: unknown) => asserts value is T;
      declare const a: Store<unknown>, b: Store<unknown>, c: { store: Store<unknown> }, check: Asserts<Store<Sku>>;
      declare const SkuStore: new () => Store<Sku>, kinds: { holdsSkus(value: unknown): value is Store<Sku> };
      if (a instanceof SkuStore) a.put(«loose»);
      if (kinds.holdsSkus(c.store)) c.store.put(«loose»);
      check(b);
      b.put(«loose»);`,
    "a method that a borrowed guard of this gives another parameter": `
      interface Tests { test(): this is Store<Sku> }
      interface Store<T> extends Record<"full", Tests["test"]> { get(): T; put(value: T): void; holds: Tests["test"] }
      declare const a: Store<unknown>, b: Store<unknown>;
      if (a.holds()) a.put(«loose»);
      if (b.full()) b.put(«loose»);`,
    "a list that its own every narrows": `
      declare const texts: string[], isSku: (text: string) => text is Sku;
      if (texts.every(isSku)) texts.push(«loose»);`,
    "a list that takes the type of what is put in": `
      const skus = [];
      skus.push(sku);
      skus.with(0, «loose»);`,
    "a method of a generic instance, or of an object that may be absent": `
      declare const shelf: Map<string, Sku>, spare: { inner: Set<Sku> } | undefined;
      shelf.set("a", «loose»);
      spare?.inner.add(«loose»);`,
    "a name that hides an outer one": `
      const put = (value: string) => value;
      { const put = (value: Sku) => value; put(«loose»); }
      put(loose);`,
    "a call of a generic interface's instance": `
      interface Sink<T> { (value: T): void }
      declare const put: Sink<Sku>;
      put(«loose»);`,
    "a callback that follows a declared this": `
      declare const shelf: { find(this: object, keyOf: () => Sku): void };
      shelf.find(() => «loose»);`,
    "a search's callback in a rest parameter": `
      declare const shelf: { every(...callbacks: [() => Sku]): void };
      shelf.every(() => «loose»);`,
    "a collection that only looks like an array": `
      interface Skus extends Iterable<Sku> { length: number; reduceRight(): void }
      export const skus: Skus = «loose»;`,
    "an item of an interface that extends an array": `
      interface Skus extends ReadonlyArray<Sku> { note?: string }
      export const skus: Skus = [«loose»];`,
    "a variable that takes the type of its assignment": `
      let put;
      put = (value: Sku) => value;
      put(«loose»);`,
    "a method that only a later overload's result has": `
      declare function check<T>(value: T, note: string): { fail(): void };
      declare function check<T>(value: T): { is(other: Sku): void };
      check(1).is(«loose»);`,
    "a method whose parameter depends on the call before it": `
      declare function check<T>(value: T): { is(other: T): void };
      check(sku).is(«loose»);`,
    "a callback that is named like an array's": `
      declare const shelf: { sort(keyOf: (position: number) => Sku): void };
      shelf.sort(() => «loose»);`,
    "a method that is named like an array's, and declared under another name": `
      type By = (keyOf: (position: number) => Sku) => void;
      declare const by: By, shelf: Record<"sort" | "find", By>, open: () => { filter(test: () => boolean): typeof shelf };
      const renamed = { sort: by };
      shelf.find(() => «loose»);
      renamed.sort(() => «loose»);
      open().filter(() => true).sort(() => «loose»);`,
    "a static member of a class expression": `
      export const holder: { id: Sku } = «class { static id = loose; }»;`,
    "a static member that a class expression inherits, but not in a mixin": `
      class Loose { static id = loose; }
      export const holder: { id: Sku } = «class extends Loose {}»;
      export const mixin = <T extends { id: Sku; new (...values: any[]): object }>(Base: T): T => class extends Base {};`,
    "a callback whose type has a name": `
      type Handler = (sku: Sku) => void;
      declare const handle: Handler, handlers: { main: Handler }, listen: (handler: (event: any) => void) => void;
      listen(«handle»);
      listen(«handlers.main»);`,
    "a member whose type is a named function type, outside a call": `
      type Handler = (sku: Sku) => void;
      declare const handlers: { main: Handler };
      export const listener: (event: any) => void = «handlers.main»;`,
    "a callback that a call returned": `
      declare const handlerFor: (name: string) => (sku: Sku) => void, listen: (handler: (event: any) => void) => void;
      const handle = handlerFor("main");
      listen(«handle»);`,
    "a member of a literal that goes to a generic function": `
      declare function save<T>(rows: { sku: Sku; extra: T }[]): void;
      save([{ sku: «loose», extra: 1 }]);`,
    "a parameter that holds an earlier one's type deep in a generic interface": `
      interface Page<T> { next?: Page<T>; rows: Row<T>[] }
      interface Row<T> { page: Page<T>; value: T }
      declare function append<T>(cell: { get(): T; set(value: T): void }, row: NoInfer<Row<T>>): void;
      declare const cell: { get(): Sku; set(value: Sku): void }, row: Row<any>;
      append(cell, «row»);`,
    "a parameter that holds an earlier one's type in a member": `
      declare function pin<T>(cell: { get(): T; set(value: T): void }, next: { value: NoInfer<T> }): void;
      declare const cell: { get(): Sku; set(value: Sku): void };
      pin(cell, { value: «loose» });`,
  }),
)("checks %s", (_, code) => {
  expectMarked("shop", "no-raw-primitive", PRELUDE + code);
});

it("sees a change to an object that only a guard brands", () => {
  const { folder } = projectWith({
    "span.ts": `export type Span = { lo: number } & { readonly __brand: "Span" };
      export const isSpan = (value: { lo: number }): value is Span => value.lo > 0;`,
  });
  expectMarked(
    folder,
    "no-brand-mutation",
    `import { isSpan } from "./span.js";
    export function reset(box: { lo: number }, other: { lo: number }) {
      other.lo = 0;
      if (isSpan(box)) «box.lo = 0»;
    }`,
  );
});

it.each(
  Object.entries({
    "a guard": "if (Width.is(n)) «n + height»; else n + height;",
    "a guard whose answer is stored": "const ok = checks.width(n); if (ok) «n + height»;",
    "a guard that a call gives": "const ok = pick()(n); if (ok) «n + height»;",
    "a guard that may be absent": "if (checks.spare?.(n)) «n + height»;",
    "a guard inside an assertion": "assert(checks.width(n)); «n + height»;",
    "an assertion under a plain name": "checks.ensure(n); «n + height»;",
    "a guard of an assignment": "while (checks.width((n = box.size))) «n + height»;",
    "a guard of a member in brackets": 'const key = "size"; if (checks.width(box[key])) «box.size + height»;',
  }),
)("sees the brand that a term has from %s", (_, code) => {
  expectMarked(
    "opaque",
    "no-mixed-brands",
    `import { Width, type Height } from "./domain.js";
    type Guard<T> = (value: unknown) => value is T;
    type Asserts<T> = (value: unknown) => asserts value is T;
    declare const checks: { width: Guard<Width>; spare?: Guard<Width>; ensure: Asserts<Width> };
    declare function assert(condition: unknown): asserts condition;
    declare const height: Height, pick: () => Guard<Width>;
    export function sum(n: number, box: { size: number }) { ${code} }`,
  );
});

it("sees the brand of a member named like an array's length", () => {
  const code = `import type { Height, Width } from "./domain.js";
    declare const plank: { length: Width; height: Height }, planks: string[];
    «plank.length + plank.height»; planks.length + plank.height;`;
  expectMarked("opaque", "no-mixed-brands", code);
});

it("follows a long chain of names that test each other", () => {
  const chain = Array.from({ length: 2000 }, (_, at) => `declare const a${at + 1}: Link; a${at + 1}.put(a${at});`);
  const code = `interface Link { put(link: Link | Sku): void } declare const a0: Link;`;
  expectMarked("shop", "no-raw-primitive", `${PRELUDE}${code} a0.put(«loose»); ${chain.join("\n")}`);
});

it("reads a conditional type by what it gives, not by its arguments", () => {
  expectMarked(
    "shop",
    "no-brand-forgery",
    `${PRELUDE}
    type OneOrMany<Many> = Many extends true ? Sku[] : Sku;
    export function first<Many extends boolean>(many: Many, skus: OneOrMany<Many>): Sku;
    export function first(many: boolean, skus: string | string[]): string { return String(skus); }
    export function convert<T extends string>(text: Exclude<T, Sku>): «Sku»;
    export function convert(text: string): string { return text; }`,
  );
});

it("names the project's own constructor before an installed one for the same brand", () => {
  const brand = (name) => `export type ${name} = string & { readonly __brand: "Order" };
    export declare function parse${name}(text: string): ${name};`;
  const { folder } = projectWith({
    "a.ts": brand("Order"),
    "node_modules/lib/package.json": '{ "name": "lib", "types": "index.d.ts" }',
    "node_modules/lib/index.d.ts": `${brand("LibOrder")} export type Brand<T, N> = T & { readonly __brand: N };`,
  });
  const [report] = lint(folder, 'import type { Brand } from "lib"; "x" as Brand<string, "Order">;');
  expect(report.message).toContain("parseOrder");
});

it("runs a JavaScript constructor whose result stands in a comment", () => {
  const { folder } = projectWith({
    "age.js": `/** @typedef {number & { readonly __brand: "Age" }} Age */
      /** @param {number} n @returns {Age} */
      export function age(n) { if (n < 0) throw new Error("negative"); return /** @type {any} */ (n); }`,
  });
  expectMarked(folder, "valid-refined-literal", 'import { age } from "./age.js"; const BAD = -1; age(«BAD»);');
});

it("checks a brand whose label an earlier argument gives", () => {
  const { folder } = projectWith({ "id.ts": "export type Id<Table> = string & { readonly __brand: Table };" });
  expectMarked(
    folder,
    "no-raw-primitive",
    `import type { Id } from "./id.js";
    declare function load<Table extends string>(table: Table, id: Id<NoInfer<Table>>): void;
    declare const user: Id<"users">;
    load("users", user);
    load("orders", «user»);`,
  );
});

it("checks the props of a generic component against its type arguments", () => {
  expectMarked(
    "shop",
    "no-raw-primitive",
    `${PRELUDE}
    declare function Pick<T>(props: { value: T }): null;
    declare function Row(props: { kind: "sku"; value: Sku } | { kind: "text"; value: string }): null;
    export const views = [<Pick<Sku> value={«loose»} />, <Row kind="sku" value={«loose»} />];`,
    { file: "view.tsx" },
  );
});

it("sees the brand that inference gives to a call's result", () => {
  expectMarked(
    "shop",
    "no-brand-forgery",
    `${PRELUDE}
    declare function same<T>(value: T): T;
    export const moved = «{ ...same(span), lo: 9 }»;`,
  );
});

it("sees an opaque value that inference puts inside a call's result", () => {
  expectMarked(
    "hidden-base",
    "no-opaque-unwrap",
    `import { anonymous } from "./token.js";
    declare function boxed<T>(value: T): { items: T[] };
    «boxed(anonymous) as unknown as { items: string[] }»;
    export const generic = <T extends string>() => boxed(anonymous) as unknown as { items: T[] };`,
  );
});

it("sees the brand that inference gives to a key", () => {
  expectMarked(
    "shop",
    "no-opaque-match",
    `${PRELUDE}
    declare function firstKey<T>(record: T): keyof T;
    declare const stock: Record<Sku, number>;
    «firstKey(stock).__brand»;`,
  );
});

it("takes no method from one overload's result where another's has an index signature", () => {
  const code = `${PRELUDE}
    declare function check(value: number): Record<string, (other: string) => void>;
    declare function check<T>(value: T): { is(other: Sku): void };
    check(1).is(loose);`;
  expect(lint("shop", code)).toEqual([]);
});

it("names the same member of a union however the checker orders them", () => {
  const messageAfter = (first) =>
    lint(
      "shop",
      `import type { Email, Sku } from "./brands.js";
      declare const loose: any;
      export const first: ${first} = loose, second: Sku | Email = loose;`,
    ).at(-1).message;
  expect([messageAfter("Sku"), messageAfter("Email")]).toEqual(
    Array(2).fill(expect.stringContaining("Expected Email")),
  );
});

describe("a marker under a plain key", () => {
  it.each(
    Object.entries({
      "among several members": `export type Id = string & { kind: "Id"; a: "a"; b: "b"; c: "c" };`,
      "in a named type with several members": `interface Tag { kind: "Id"; a: "a"; b: "b"; c: "c" }
        export type Id = string & Tag;`,
      "under a named label, beside a named base": `type Uuid = string; type Label = "Id";
        export type Id = Uuid & { kind: Label };`,
      "under a label that a type argument shapes": `type Kind<Name extends string> = string & { kind: \`\${Name}!\` };
        export type Id = Kind<"Id">;`,
      "in a helper": `type Kind<Base, Name> = Base & { kind: Name };
        export type Id = Kind<string, "Id">;`,
      "in an imported type": `import type { Tag } from "./tag.js"; export type Id = string & Tag;`,
      "in an inherited type": `import type { Tag } from "./tag.js"; interface Child extends Tag {}
        export type Id = string & Child;`,
      "in a mapped type": `type Keys = "kind" | "other"; export type Id = string & { [Key in Keys]: "Id" };`,
      "that a helper takes as an argument": `type Make<Key extends string> = string & { [K in Key]: "Id" };
        export type Id = Make<"kind">;`,
      "beside data that a helper joins": `type Join<Base, Tag> = Base & Tag;
        export type Id = Join<string, { kind: "Id"; size: number }>;`,
      "among labels that a helper joins": `type Join<Base, Tag> = Base & Tag;
        export type Id = Join<string, { kind: "Id"; a: "a" }>;`,
    }),
  )("is found %s", (_, source) => {
    const tag = 'export interface Tag { kind: "Id"; size?: number }';
    const { folder } = projectWith({ "id.ts": source, "tag.ts": tag }, { options: { lib: ["es5"] } });
    expectMarked(folder, "no-opaque-match", 'import type { Id } from "./id.js"; declare const id: Id; «id.kind»;');
  });
});

it.each([
  `type Make<Tag> = string & Tag; export type Id = Make<{ kind: "Id" }>;`,
  `type Make<Key extends string> = string & { [K in Key]: "Id" }; export type Id = Make<"kind">;`,
  `type Make<Base, Key extends string> = Base & Record<Key, "Id">; export type Id = Make<string, "kind"> | null;`,
  `type Make<Base, Tag> = Base extends unknown ? Base & Tag : never; export type Id = Make<string, { kind: "Id" }>;`,
  `namespace Tags { export type Join<Tag> = string & Readonly<Tag>; }
    type Make<Tag> = Tags.Join<Tag>; export type Id = Make<{ kind: "Id" }>;`,
  `type Make<Tag> = string & Tag; interface Row { id: Make<{ kind: "Id" }> } export type Id = Row["id"];`,
])("finds a project's only brand, which a helper's arguments complete: %s", (source) => {
  const { folder } = projectWith({ "id.ts": source }, { options: { lib: ["es5"] } });
  expectMarked(folder, "no-brand-cast", 'import type { Id } from "./id.js"; «"" as Id»;');
});

it("takes a record's renamed keys for plain strings", () => {
  expectMarked(
    "shop",
    "no-brand-cast",
    `${PRELUDE}
    export const kept = <K extends Sku>(stock: { [P in K]: number }) => Object.keys(stock) as Sku[];
    export const renamed = <K extends Sku>(stock: { [P in K as \`x\${P}\`]: number }) => «Object.keys(stock) as Sku[]»;`,
  );
});
