import { expect, it } from "vitest";
import { rules } from "../../src/index.js";
import { expectMarked, lint } from "../lint-marked.js";
import { ruleTesterFor } from "../rule-tester.js";
import { projectWith } from "../temp-project.js";
import { checkerFor, IMPORTS } from "./shop.js";

const check = checkerFor("no-brand-cast");

it("reports every form of cast, and a chain once", () => {
  check(`
    «text as Email»;
    «<Email>text»;
    «text as unknown as Email»;
    «(text as any) as Email»;
    «<Email>(<unknown>text)»;
    «(text as unknown)! as Email»;
    «text as Email as Email»;
    send(«text as Email»);
    const to: Email = «mystery as Email»;
    «loose as Email»;
    «sku as unknown as Email»;
    «cents as Refund»;
    «(cents + cents) as Cents»;
    «email.trim() as Email»;
    «\`\${email}\` as Email»;
    «text as Nick»;
    «count as Port»;
    («{ lo: 1, hi: 0 } as Span»);
    «[2, 1] as unknown as Sorted»;
    «[2, 1] as unknown as Sorted»;
    «(flag ? email : text) as Email»;
  `);
});

it("knows the brand however its type is written", () => {
  check(`
    import type * as brands from "./brands.js";
    type Local = Email;
    «text as Local»;
    «text as brands.Email»;
    «text as import("./brands.js").Email»;
    «text as typeof email»;
    «text as Contact["email"]»;
    «text as ReturnType<typeof parseEmail>»;
    «text as NonNullable<Email | null>»;
    «text as Email | Sku»;
    «text as Email & \`\${string}@\${string}\`»;
    «text as string & { readonly __brand: "Email" }»;
    <T extends Email>() => «text as T»;
    <T extends Contact>() => «mystery as T»;
  `);
});

it("finds a brand at any depth, and gives the path", () => {
  const [field, deep] = check(`
    «row as Contact»;
    «mystery as { team: { members: Contact[] } }»;
    «mystery as Partial<Contact>»;
    «mystery as Readonly<Record<string, Contact>>»;
    «mystery as Record<Email, number>»;
    «mystery as readonly [number, ...Email[]]»;
    «mystery as Set<Email>»;
    «mystery as ReadonlyMap<string, Email>»;
    «mystery as Iterable<Email>»;
    «mystery as AsyncIterable<Email>»;
    «mystery as PromiseLike<Email>»;
    «mystery as () => Promise<Email>»;
    «mystery as { kind: "a" } | { kind: "b"; to: Email }»;
    «text.split(",") as Email[]»;
    («{ name: "", email: text } as Contact»);
    («{ ...row } as Contact»);
    «JSON.parse(text) as Contact»;
    interface Tree { children: Tree[]; owner?: Email }
    «mystery as Tree»;
  `);
  expect(field).toBe(
    "This cast turns string into Email at `email` without its companion. Make it with parseEmail, or test it with isEmail.",
  );
  expect(deep).toContain("at `team.members[].email`");
});

it("reports a cast that hides a value from a branded slot", () => {
  const [message] = check(`
    send(«text as any»);
    send(«text as never»);
    send(«<any>text»);
    send(«text as unknown as any»);
    send(«sku as any»);
    save(«row as any»);
    save({ name: "", email: «text as any» });
    save(«{ name: "", email: text } as any»);
    const to: Email = «text as any»;
    const list: Email[] = «[text] as any[]»;
    (): Email => «text as never»;
    send(flag ? email : («text as any»));
    send(email as any);
    save(contact as never);
    log(text as any);
    save({ email, name: count as any });
  `);
  expect(message).toContain("This cast lets string pass for Email without its companion.");
});

it("accepts casts that gain nothing", () => {
  check(`
    declare const maybe: Email | undefined, mixed: Email | number, some: (Email | null)[];
    declare const inbox: Record<Email, number>, partial: Partial<Record<Email, number>>, draft: Partial<Contact>;
    maybe as Email;
    mixed as Email;
    some as Email[];
    some.filter(Boolean) as Email[];
    draft as Contact;
    contact as Employee;
    email as string;
    email as unknown as Email;
    email as Email | Sku;
    text as Email | string;
    refund as Cents;
    [] as Email[];
    [] as Contact[];
    ({}) as Record<Email, Contact>;
    ({ list: [] }) as { list: Email[] };
    new Map() as Map<Email, Contact>;
    new Set() as Set<Email>;
    Object.create(null) as Record<Email, number>;
    null as Email | null;
    [email, 1] as [Email, number];
    ({ email, name: loose }) as Contact;
    ({ ...row, email }) as Contact;
    ({ [email]: 1 }) as Record<Email, number>;
    Object.keys(inbox) as Email[];
    Object.keys(partial) as Email[];
    function open<Row extends { id: Email }>(rows: Record<Row["id"], Row>) { for (const id in rows) id as Row["id"]; }
    Object.entries(inbox) as [Email, number][];
    Object.keys(inbox)[0] as Email;
    for (const key in inbox) key as Email;
    for (const key of Object.keys(inbox)) key as Email;
    for (const [key] of Object.entries(inbox)) key as Email;
    Object.keys(inbox).map((key) => key as Email);
    Object.fromEntries([[email, 1] as const]) as Record<Email, number>;
    mystery as (to: Email) => void;
    mystery as { find(): Email };
    class Mailer { last = email; post() {} }
    mystery as Mailer;
    mystery as keyof Contact;
    <T extends Email>(to: T) => to as Email;
    <T extends Email>(to: T | undefined) => to as T;
    <T>() => mystery as T;
    if (isEmail(text)) text as Email;
  `);
});

it("does not take the keys of any record for branded", () => {
  check(`
    declare const counts: Record<string, number>, bySku: Record<Sku, number>;
    «Object.keys(counts) as Email[]»;
    «Object.keys(bySku) as Email[]»;
    function open<Key extends string>(rows: Record<Key, number>) { for (const id in rows) «id as Email»; }
    «Object.entries(bySku) as [Sku, Cents][]»;
    for (const key in counts) «key as Email»;
  `);
});

it("calls a module's `Type` as the cast does", () => {
  const { folder } = projectWith({ "user-id.ts": 'export type Type = string & { readonly __brand: "UserId" };' });
  const [report] = lint(folder, 'import type * as UserId from "./user-id.js"; "u_1" as UserId.Type;');
  expect(report.message).toContain("into UserId.Type without");
});

it("reports JSDoc casts", () => {
  const marked = `
    /** @typedef {import("./brands.js").Email} Email */
    export const admin = /** @type {Email} */ («"a@b"»);
    send(/** @type {any} */ («text»));
    export const same = /** @type {Email} */ (email);
    export const fixed = /** @type {const} */ ([text]);
  `;
  expectMarked("shop", "no-brand-cast", marked, { file: "script.js" });
});

const withOptions = (options, code, messageId?) => ({
  name: `${JSON.stringify(options)}: ${code}`,
  code: IMPORTS + code,
  options: [options],
  ...(messageId && { errors: [{ messageId }] }),
});

ruleTesterFor("shop").run("options", rules["no-brand-cast"], {
  valid: [
    withOptions({ allowLiterals: true }, '"a" as Sku; `a` as Sku; 1 as Cents; -1 as Cents; "a" as unknown as Sku;'),
    withOptions({ allowLiterals: true }, '["a", "b"] as Sku[]; ({ name: text, email: "a@b" }) as Contact;'),
    withOptions({ allowLiterals: true }, 'send("a@b" as any); ({ lo: 0, hi: 1 }) as Span;'),
    withOptions({ checkNested: false }, "row as Contact; [text] as Sku[];"),
  ],
  invalid: [
    withOptions({ allowLiterals: true }, "text as Sku;", "cast"),
    withOptions({ allowLiterals: true }, "`a${text}` as Sku;", "cast"),
    withOptions({ allowLiterals: true }, '["a", text] as Sku[];', "cast"),
    withOptions({ checkNested: false }, "text as Sku | undefined;", "cast"),
    withOptions({ checkNested: false }, "const codes: Sku[] = [text as any];", "intoSlot"),
  ],
});
