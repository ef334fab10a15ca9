import { describe, it } from "vitest";
import { checkerFor } from "./shop.js";

const [raw, cast, forgery, mutation, mixed] = [
  "no-raw-primitive",
  "no-brand-cast",
  "no-brand-forgery",
  "no-brand-mutation",
  "no-mixed-brands",
].map(checkerFor);

const STREAMS = `
  declare class Stream<T> { subscribe(next: (value: T) => void): void }
  declare class Channel<T> extends Stream<T> { send(value: T): void }
`;

describe("a result that only a type argument names", () => {
  it("is reported for an observable, but not for a channel or a failure", () => {
    forgery(`${STREAMS}
      declare class Reply<T> { body: T | null; clone(): Reply<T> }
      declare function get<T>(url: string): Stream<T>;
      declare function request<T>(url: string): Stream<Reply<T>>;
      declare function channel<T>(name: string): Channel<T>;
      declare function throwError<T>(reason: string): Stream<T>;
      «get<Contact>(text)»; «request<Contact[]>(text)»;
      const inferred: Stream<Email> = «get(text)»;
      get<unknown>(text); channel<Email>(text); throwError<Email>(text);
    `);
  });

  it("is reported where the result is computed from it", () => {
    forgery(`
      declare function useParams<P>(): Readonly<Partial<P>>;
      declare function useData<T>(): T extends () => infer Data ? Data : T;
      declare function setting<K extends keyof Contact>(key: K): Contact[K];
      «useParams<{ to: Email }>()»; «useData<Contact>()»;
      useParams<{ to: string }>(); useData<() => Contact>(); setting<"email">("email");
    `);
  });

  it("is reported for a query, unless its rows had the brand or are decoded", () => {
    forgery(`
      import { sql } from "drizzle-orm";
      import { text as column } from "drizzle-orm/pg-core";
      interface Query<Row> { as<Other>(): Query<Other>; execute(): Promise<Row[]> }
      declare const texts: Query<{ to: string }>, emails: Query<{ to: Email | null }>;
      «texts.as<{ to: Email }>()»; «sql<Email>\`min(address)\`»;
      emails.as<{ to: Email }>(); sql<Email>\`min(address)\`.mapWith(parseEmail); column("to").$type<Email>();
    `);
  });
});

describe("any", () => {
  it("is reported in a class of fields, a collection, an observable and an indirect call", () => {
    raw(`${STREAMS}
      class Letter { to!: Email }
      class Mailer { to!: Email; post() {} }
      declare const anything: Stream<any>;
      const letter: Letter = «loose», mailer: Mailer = loose, stream: Stream<Email> = «anything»;
      const seen: Set<Email> = new Set(«loose»), none: Set<Email> = new Set();
      send.call(null, «loose»); send.apply(null, [«loose»]); send.apply(null, «loose»); send.bind(null, «loose»);
      send.call(loose, email);
    `);
  });

  it("is accepted once it has been checked", () => {
    raw(`
      const parsed: Email[] = loose.list.map(parseEmail), kept: Email[] = loose.list.filter(isEmail).slice(1);
      const texts: Email[] = «loose.list.map(String)»;
      if (isEmail(loose.to)) { send(loose.to); send(«loose.from»); } else send(«loose.to»);
      if (isEmail(loose.to)) { loose.to = text; send(«loose.to»); }
      if (loose.list.every(isEmail)) { const all: Email[] = loose.list; }
      { assertEmail(loose.cc); send(loose.cc); }
    `);
  });

  it("is reported as the output of a schema", () => {
    raw(`
      import * as v from "valibot";
      const open: v.GenericSchema<unknown, Email> = «v.any()», plain: v.GenericSchema<unknown, string> = v.any();
    `);
  });
});

it("reports a cast of an observable, or of one of two brands that nothing has told apart", () => {
  cast(`${STREAMS}
    declare const either: Email | Sku, maybe: Email | undefined, skus: Stream<Sku>, entry: { isMail: boolean; key: Email | Sku };
    log(«either as Email»); log(«skus as unknown as Stream<Email>»); log(maybe as Email);
    declare const objects: Stream<Object>;
    log(«objects as Stream<Contact>»);
    if (entry.isMail) log(entry.key as Email);
  `);
});

it("reports a helper that calculates with a checked brand, but not one that picks", () => {
  forgery(`
    const minus = <T extends number>(a: T, b: T) => (a - b) as T;
    const least = <T extends number>(a: T, b: T) => Math.min(a, b) as T;
    function shout<T extends string>(value: T): T { const loud = value.toUpperCase(); return loud as T; }
    «minus(cents, cents)»; «shout(email)»; least(cents, cents); minus(count, count); shout(sku);
  `);
});

it("reports a part of a branded value that is changed under another name", () => {
  mutation(`
    import type { Route } from "./routes.js";
    function detour(route: Route) { const { stops } = route; «stops.push({ bay: 1 })»; }
    function move({ depot }: Route) { «depot.bay = 0»; }
    function close(route: Route) { for (const stop of route.stops) «stop.bay = 0»; }
    function first(route: Route) { const stop = route.stops.at(0)!; «stop.bay = 0»; }
    function draft({ stops }: Route) { stops = [...stops]; stops.pop(); }
  `);
});

it("reports a relabel through a callback or a schema's field", () => {
  mixed(`
    import { pipe } from "effect";
    pipe(sku, «parseEmail»); Promise.resolve(sku).then(«parseEmail»); pipe(sku, (one) => one + "@shop", parseEmail);
    import { Parcel } from "./routes.js";
    Parcel.parse({ to: «sku», note: "" }); Parcel.parse({ to: text, note: sku });
  `);
});

it("takes neither Vue's markers nor the runtime's Schema for brands", () => {
  raw(`
    import { shallowReactive, type ShallowReactive } from "@vue/reactivity";
    import type { Schema } from "eslint-plugin-newtype/runtime";
    shallowReactive({ count: 0 }).count++;
    const state: ShallowReactive<{ count: number }> = loose, schema: Schema = loose;
    const current: ShallowReactive<Contact> = «loose»;
  `);
});

it("takes an optional flag for data, even where an intersection puts it beside a primitive", () => {
  checkerFor("no-opaque-match")(`
    interface Options { save?: boolean }
    declare const options: (false | Options) & Options;
    options.save;
  `);
});
