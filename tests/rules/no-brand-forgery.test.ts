import { expect, it } from "vitest";
import { rules } from "../../src/index.js";
import { ruleTesterFor } from "../rule-tester.js";
import { checkerFor, IMPORTS } from "./shop.js";

const check = checkerFor("no-brand-forgery");

it("reports guards that vouch for a brand on their own", () => {
  const [message] = check(`
    const looksRight = (value: unknown): «value is Email» => typeof value === "string";
    function assume(value: string): «asserts value is Email» {}
    class Checks { ok(value: string): «value is Email» { return true; } }
    [text].filter((value): «value is Email» => value.length > 0);
    (value: unknown): «value is Contact» => typeof value === "object";
    (value: string[]): «value is Email[]» => value.some(isEmail);
    (value: string): «value is Email» => isEmail(value) || value === "root";
    (value: string): «value is Email» => !isEmail(value);
    (value: string): «value is Email» => isEmail(text);
    (value: string): «value is Email» => isEmail(value.trim());
    (value: string): «value is Sku» => isEmail(value);
    (value: Cents): «value is Refund» => value < 0;
    (value: string): «value is Email» => { if (flag) return true; return isEmail(value); };
    (value: string): «value is Email» => { isEmail(value); return true; };
    (value: string): «asserts value is Email» => { if (!isEmail(value)) log(value); };
    (value: string): «asserts value is Email» => { if (flag) return; assertEmail(value); };
    (value: number): «value is Port» => { try { Port.parse(value); } catch {} return true; };
  `);
  expect(message).toBe(
    "looksRight vouches for Email without its companion's check. Make it with parseEmail, or test it with isEmail.",
  );
});

it("accepts guards whose truth implies the companion's, or that gain nothing", () => {
  check(`
    (value: unknown): value is Email => isEmail(value);
    (value: unknown): value is Email => typeof value === "string" && isEmail(value) && value.length < 99;
    (value: unknown): value is Email => (flag ? isEmail(value) : false);
    (value: unknown): value is Email => !!isEmail(value);
    (value: unknown): value is Email => { if (!isEmail(value)) return false; return true; };
    (value: unknown): value is Email => { const ok = isEmail(value); return ok; };
    (value: unknown): value is Email | undefined => value === undefined || isEmail(value);
    (value: unknown): value is Email | Port => isEmail(value) || Port.is(value);
    (value: unknown): value is Email[] => Array.isArray(value) && value.every(isEmail);
    (value: unknown): value is Email[] => Array.isArray(value) && value.every((one) => isEmail(one));
    (value: typeof row): value is Contact => isEmail(value.email);
    (value: unknown): value is Contact => isEmail((value as { email: unknown }).email);
    (value: unknown): value is Port => Port.safeParse(value).success;
    (value: number): value is Port => Port.from(value) !== undefined;
    (value: number): value is Port => { try { Port.parse(value); return true; } catch { return false; } };
    (value: unknown): asserts value is Email => { if (!isEmail(value)) throw new Error(); };
    (value: unknown): asserts value is Email => { assertEmail(value); };
    (value: unknown): asserts value is Port => { Port.parse(value); };
    (value: string): value is Email => value === email;
    (value: Email | null): value is Email => value !== null;
    (value: Email | number): value is Email => typeof value === "string";
    (value: Contact): value is Employee => "desk" in value;
    <T>(value: T | undefined): value is T => value !== undefined;
    type Guard = (value: unknown) => value is Email;
    interface Checks { ok(value: unknown): value is Email }
  `);
});

it("reports overloads that promise more than the implementation returns", () => {
  const [message] = check(`
    function tidy(value: string): «Email»;
    function tidy(value: string): string { return value; }
    function list(value: string): «Promise<Email[]>»;
    async function list(value: string): Promise<unknown> { return [value]; }
    class Store {
      get(key: "email"): «Email»;
      get(key: string): string;
      get(key: string): any { return key; }
    }
    function same(value: Email): Email;
    function same(value: string): string;
    function same(value: string) { return value; }
    function checked(value: string): Email;
    function checked(value?: string): Email | undefined;
    function checked(value?: string) { return value ? parseEmail(value) : undefined; }
    declare function ambient(value: string): Email;
  `);
  expect(message).toContain("This overload promises Email, but the implementation returns string.");
});

const HELPERS = `
  declare function read<T>(key: string): T;
  declare function fetchJson<T>(url: string): Promise<T>;
  const brand = <T>(value: unknown) => value as T;
  const tag = <T extends number>(value: number): T => value as T;
`;

it("reports a brand that came from a type argument alone", () => {
  const [message] = check(`${HELPERS}
    «read<Email>("to")»;
    send(«read("to")»);
    const to: Email = «brand(text)»;
    const next: Cents = «tag(cents + 1)»;
    «fetchJson<Contact[]>("/")»;
    async (): Promise<Contact> => await «fetchJson("/")»;
    declare const db: { query<Row>(sql: string): Promise<{ rows: Row[] }>; get<T>(key: string): T | undefined };
    «db.query<Contact>("")»;
    «db.get<Email>("")»;
    declare const sql: <Row>(parts: TemplateStringsArray) => Promise<Row[]>;
    «sql<Contact>\`select\`»;
    [text].map(«brand<Email>»);
    const label = <Name extends string>(value: string) => value as string & { readonly __brand: Name };
    «label<"Sku">(text)»;
  `);
  expect(message).toContain("read gives Email only because a type argument says so");
});

it("accepts type arguments that a value backs, and empty holders", () => {
  check(`${HELPERS}
    import { useRef, useState, createContext, useContext, useMemo } from "react";
    read<string>("name");
    declare function first<T>(items: readonly T[]): T;
    first<Email>([email]);
    declare function decode<T>(value: unknown, parse: (value: string) => T): T;
    decode(text, parseEmail);
    declare function narrow<T>(value: unknown, is: (value: unknown) => value is T): T;
    narrow(text, isEmail);
    declare function channel<T>(): { send(value: T): void; receive(): T };
    channel<Email>();
    const empty = <T>(): T[] => [];
    empty<Email>();
    const fail = <T>(why: string): T => { throw new Error(why); };
    send(fail("no"));
    useState<Email>();
    useState<Email | null>(null);
    useState<Email[]>([]);
    useRef<Email>(null);
    useMemo<Email>(() => email, []);
    useContext(createContext<Contact | undefined>(undefined));
    new Map<Email, Contact>();
    Promise.reject<Email>(new Error());
    Array.from<Email>([]);
    [text].reduce<Email[]>((all) => all, []);
    structuredClone(contact);
  `);
});

it("reports a changed copy that keeps its brand", () => {
  const [message] = check(`
    declare const patch: Partial<{ lo: number }>, holder: { span: Span }, maybe: Span | undefined;
    const flipped: Span = «{ ...span, lo: 9 }»;
    const inferred = «{ ...span, lo: 9 }»;
    const patched: Span = «{ ...span, ...patch }»;
    const unknown: Span = «{ ...span, ...(flag ? { lo: 9 } : {}) }»;
    const computed = «{ ...span, [text]: 9 }»;
    const nested = { ...holder, span: «{ ...holder.span, hi: 0 }» };
    const merged = «Object.assign({}, span, { lo: 9 })»;
    const seeded = «Object.assign({ ...span }, patch)»;
    const frozen: Span = Object.freeze(«{ ...span, lo: 9 }»);
    const moved = [span].map((one) => («{ ...one, lo: 9 }»));
    const cast = «{ ...span, lo: 9 }» as Span;
    const { lo, ...rest } = span;
    const rebuilt: Span = «{ ...rest, lo: 9 }»;
    const before: Span = «{ lo: 9, ...rest }»;
    <T extends Span>(one: T): T => («{ ...one, lo: 9 }»);
  `);
  expect(message).toContain("This copy is changed, but still passes for Span, unchecked.");
});

it("accepts copies that change nothing, or drop the brand", () => {
  check(`
    const copy: Span = { ...span };
    const defaults: Span = { lo: 0, ...span };
    const replaced: Span = { ...span, ...span };
    const labelled = { ...span, label: "" };
    const plain: { lo: number; hi: number } = { ...span, lo: 9 };
    log({ ...span, lo: 9 });
    JSON.stringify({ ...span, lo: 9 });
    const renamed: Contact = { ...contact, name: "" };
    const list = [...sorted, 1];
    Object.assign({}, span);
    declare function parseSpan(value: { lo: number; hi: number }): Span;
    parseSpan({ ...span, lo: 9 });
  `);
});

it("reports the runtime's assume, called or passed on", () => {
  const [message] = check(`
    «Port.assume(count)»;
    «Port["assume"](count)»;
    [count].map(«Port.assume»);
    [count].map(«Port["assume"]»);
    const tools = { make: «Port.assume» };
    export const toPort = «Port.assume»;
    const Alias = Port;
    «Alias.assume(count)»;
    «Port.assume».call(undefined, count);
    function local() {
      const { assume: trust } = Port;
      «trust(count)»;
      [count].map(«trust»);
      return { make: «trust» };
    }
    Port.parse(count);
    [count].map(Port.from);
    type Assume = typeof Port.assume;
    const other = { assume: (value: number) => value };
    other.assume(count);
  `);
  expect(message).toBe(
    "Port.assume makes Port with no check, outside its companion. Make it with Port.parse, or test it with Port.is.",
  );
});

const allowing = (name, code, messageId?) => ({
  name: `${name}: ${code}`,
  code: IMPORTS + HELPERS + code,
  options: [{ allow: [name] }],
  ...(messageId && { errors: [{ messageId }] }),
});

ruleTesterFor("shop").run("allow", rules["no-brand-forgery"], {
  valid: [
    allowing("fetchJson", 'fetchJson<Contact>("/");'),
    allowing("read", 'const renamed = read; renamed<Email>("");'),
    allowing("db.get", 'const db = { get: read }; db.get<Email>("");'),
    allowing("isSku", "const isSku = (value: string): value is Sku => true;"),
    allowing("Port.assume", "Port.assume(count);"),
  ],
  invalid: [allowing("fetchJson", 'read<Email>("");', "typeArgument")],
});
