import { describe, expect, it } from "vitest";
import { rules } from "../../src/index.js";
import { expectMarked } from "../lint-marked.js";
import { ruleTesterFor } from "../rule-tester.js";
import { checkerFor, IMPORTS } from "./shop.js";

const check = checkerFor("no-raw-primitive");

// Each slot is tried with every kind of value, put for `$`.
const SLOTS = `
  send($);
  send?.($);
  { const all = (...to: Email[]) => 0; all(email, $); }
  { const all = (...to: [number, Email]) => 0; all(1, $); }
  { const maybe = (to?: Email) => 0; maybe($); }
  { class Mail { constructor(to: Email) {} } new Mail($); class Reply extends Mail { constructor() { super($); } } }
  { const tag = (parts: TemplateStringsArray, to: Email) => 0; tag\`to \${$}\`; }
  { const to: Email = $; }
  { let to = email; to = $; }
  { let to: Email | undefined; to ??= $; }
  { let to: Email | undefined; to ||= $; }
  contact.email = $;
  contact["email"] = $;
  { const list = [email]; list[0] = $; list.push($); }
  new Set<Email>().add($);
  new Map<Email, number>().set($, 1);
  new Map<number, Email>().set(1, $);
  (to: Email = $) => 0;
  ({ email: to = $ }: Partial<Contact>) => 0;
  { class Mail { to: Email = $; static from: Email = $; #copy: Email = $; } }
  { class Mail { constructor(readonly to: Email = $) {} } }
  { class Mail { get to(): Email { return $; } set to(value: Email) {} } new Mail().to = $; }
  (): Email => $;
  (function (): Email { return $; });
  async (): Promise<Email> => $;
  (function* (): Generator<Email> { yield $; });
  (function* (): Generator<number, Email> { return $; });
  (async function* (): AsyncGenerator<Email> { yield $; });
  { const make: () => Email = () => $; }
  { const maker: { make(): Email } = { make() { return $; } }; }
  save({ name: "", email: $ });
  save({ ...contact, email: $ });
  { const list: Email[] = [email, $]; }
  { const pair: [number, Email] = [1, $]; }
  { const deep: { team: Contact[] } = { team: [{ name: "", email: $ }] }; }
  { const byName: Record<string, Email> = { ann: $ }; }
  send(flag ? email : $);
  new Promise<Email>((resolve) => resolve($));
  ({ name: "", email: $ }) satisfies Contact;
  { const keep = <T extends Email>(to: T) => to; keep($); }
`;

describe("every slot", () => {
  it.each(["loose", "text", '"a@b"', "sku", "JSON.parse(text)"])("refuses %s", (value) => {
    check(SLOTS.replaceAll(/\$(?!\{)/g, `«${value}»`));
  });
  it.each(["email", "parseEmail(text)", "contact.email"])("takes %s", (value) => {
    check(SLOTS.replaceAll(/\$(?!\{)/g, value));
  });
});

it("follows spreads, overloads and patterns", () => {
  check(`
    declare const all: (...to: Email[]) => void, anys: any[], texts: string[];
    all(«...anys»);
    all(«...texts»);
    all(...[email]);
    declare function find(id: number): void;
    declare function find(id: Email, exact: boolean): void;
    find(loose);
    find(«loose», true);
    find(«text», true);
    declare function either(id: Email): void;
    declare function either(id: string): void;
    either(text);
    const list: Email[] = [«...anys»];
    const { email: first }: Contact = «loose»;
    let to = email;
    [to] = [«loose»];
    ({ to } = { to: «loose» });
    for (to of «anys»);
    function* each(): Generator<Email> { yield* «anys»; }
  `);
});

it("finds any as a whole that holds brands, and inside a value", () => {
  const [whole] = check(`
    save(«loose»);
    const list: Email[] = «loose»;
    const later: Promise<Contact> = «loose»;
    const byEmail: Map<Email, number> = «loose»;
    declare const half: { email: any; name: string }, anys: any[], promised: Promise<any>, gives: () => any;
    save(«half»);
    const emails: Email[] = «anys»;
    const awaited: Promise<Email> = «promised»;
    const make: () => Email = «gives»;
    async function load(): Promise<Contact> { return «promised»; }
    const set: Set<Email> = «new Set(anys)»;
    save({ ...contact, name: loose });
    save({ ...half, email });
    const fresh: Map<Email, number> = new Map();
    const none: Set<Email> = new Set();
    const sized: Email[] = new Array(3);
    const bag: Record<string, Email> = Object.create(null);
    const listener: (to: Email) => void = loose;
  `);
  expect(whole).toContain("Expected Email at `email`, but this gives `any`");
});

it("finds raw values that a weak brand lets in", () => {
  const [weak] = check(`
    greet(«text»);
    greet(«"ann"»);
    greet(«loose»);
    const nicks: Nick[] = «text.split(",")»;
    greet(nick);
  `);
  expect(weak).toContain("Expected Nick, but this gives a raw string, which the optional marker lets in.");
});

it("sees through comments that silence the compiler", () => {
  check(`
    // @ts-expect-error
    send(«text»);
    // @ts-ignore
    save(«row»);
    // @ts-expect-error
    const total: Cents = «cents + cents»;
    let sum = cents;
    // @ts-expect-error
    «sum += cents»;
    // @ts-expect-error
    const back: Refund = «cents»;
  `);
});

it("leaves alone a slot that also takes the raw value, and what gains nothing", () => {
  check(`
    import { missing, type Missing } from "./nowhere.js";
    send(missing);
    send(missing.to());
    declare const unresolved: Missing;
    send(unresolved);
    const either: Email | string = loose;
    const orNumber: Email | number = count;
    const orWord: Email | "nobody" = "nobody";
    const absent: Email | undefined = undefined;
    const wider: Cents = refund;
    const plain: string = email;
    const anything: unknown = loose;
    declare const fail: () => never;
    send(fail());
    if (isEmail(text)) send(text);
    if (isEmail(loose)) send(loose);
    const emails: Email[] = [text].filter(isEmail);
    const parsed: Email[] = [text].map(parseEmail);
    const keep = <T extends Email>(to: T): Email => to;
    const same = <T>(value: T): T => loose;
    const grown = [];
    grown.push(email);
    const done: Email[] = grown;
    let late;
    late = email;
    send(late);
    declare const maybe: Email | undefined;
    send(maybe ?? email);
    const orNot: Email | false = flag && email;
    const picked: Pick<Contact, "name"> = loose;
    const quiet: () => void = () => loose;
  `);
});

it("checks the keys of records", () => {
  check(`
    declare const inbox: Record<Email, number>, bySku: Record<Sku, number>, counts: Record<string, number>;
    inbox[email];
    inbox[«loose»] = 1;
    inbox[«sku»] = 1;
    inbox[«text»] = 1;
    const raw: Record<Email, number> = «counts»;
    const other: Record<Email, number> = «bySku»;
    const computed: Record<Email, number> = { [«text»]: 1 };
    const good: Record<Email, number> = { [email]: 1 };
    const more: Record<Email, number> = { ...inbox, [email]: 1 };
    const empty: Record<Email, number> = {};
    const wide: Record<string, number> = inbox;
    counts[email];
  `);
});

it("checks parameters that claim a brand", () => {
  const messages = check(`
    interface Sink { take(value: string): void }
    class Mailer implements Sink { take(«value: Email») {} }
    class Base { take(value: string) {} }
    class Child extends Base { override take(«value: Email») {} }
    const sink: Sink = { take(«value: Email») {} };
    declare const anys: any[];
    anys.forEach((«to: Email») => 0);
    anys.forEach(«send»);
    Promise.reject().catch((«to: Email») => 0);
    interface Strict { take(value: Email): void }
    class Lenient implements Strict { take(value: string) {} }
    class Same implements Strict { take(value: Email) {} }
    [email].forEach((to: Email) => 0);
    [email].forEach(send);
    declare function debounce<F extends (...args: any[]) => void>(run: F): F;
    debounce((to: Email) => 0);
    declare function register(run: Function): void;
    register(send);
  `);
  expect(messages[0]).toContain("callers of the inherited method may pass string");
  expect(messages[3]).toContain("This function claims Email, but it is called with any.");
});

it("checks JSX props", () => {
  check(
    `
    const Card = (props: { to: Email; children?: Email }) => null;
    <Card to={«loose»} />;
    <Card to=«"a@b"» />;
    <Card to={email}>{«loose»}</Card>;
    <Card {...«loose»} />;
    <Card to={email} key={text} />;
    <Card {...{ to: email }} />;
    <div title={email} />;
    `,
    { file: "view.tsx" },
  );
});

it("checks JavaScript that the compiler does not", () => {
  const marked = `
    send(«"a@b"»);
    export const forward = (to) => send(«to»);
    /** @param {import("./brands.js").Email} to */
    export const typed = (to) => send(to);
    /** @type {import("./brands.js").Email} */
    export const admin = «"a@b"»;
    save({ name: "", email: «text» });
  `;
  expectMarked("shop", "no-raw-primitive", marked, { file: "script.js" });
});

it("names the brand, the cause and the way out", () => {
  expect(check("send(«text»); send(«sku»); const code: Sku = «loose»; const port: Port = «count»;")).toEqual([
    "Expected Email, but this gives a raw string. Make it with parseEmail, or test it with isEmail.",
    "Expected Email, but this gives Sku, another brand. Check that it is the right value.",
    "Expected Sku, but this gives `any`, which nothing has checked. Add a constructor to brands.ts.",
    "Expected Port, but this gives a raw number. Make it with Port.parse, or test it with Port.is.",
  ]);
});

const withOption = (option, code, messageId?) => ({
  name: `${option}: ${code}`,
  code: IMPORTS + code,
  options: [{ [option]: true }],
  ...(messageId && { errors: [{ messageId }] }),
});

ruleTesterFor("shop").run("options", rules["no-raw-primitive"], {
  valid: [
    withOption("allowWeakBrands", "greet(text);"),
    withOption("ignoreCompilerErrors", "send(text); send(sku); save(row);"),
  ],
  invalid: [
    withOption("allowWeakBrands", "const code: Sku = text;", "raw"),
    withOption("ignoreCompilerErrors", "const code: Sku = loose;", "any"),
    withOption("ignoreCompilerErrors", "greet(text);", "weak"),
    withOption("ignoreCompilerErrors", "// @ts-expect-error\nconst code: Sku = text;", "raw"),
  ],
});
