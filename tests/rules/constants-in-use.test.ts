import { describe, expect, it } from "vitest";
import { expectMarked } from "../lint-marked.js";

const PRELUDE = `
import { Effect, Option, pipe, Schema } from "effect";
import * as n from "eslint-plugin-newtype/runtime";
import { isLeft } from "fp-ts/lib/Either.js";
import * as t from "io-ts";
import * as R from "runtypes";
import * as v from "valibot";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { Effect4, Valibot, Zod } from "./schemas.js";
declare const setting: string | undefined, either: string | number, logger: { warn(text: string): void };
const Door = n.newtype("Door", n.number, n.between(1, 9));
type Code = string & { readonly __brand: "Code" };
const isCode = (text: string): text is Code => /^[A-Z]+$/.test(text);
function code(text: string): Code { if (isCode(text)) return text; logger.warn(text); throw new RangeError("no code"); }
`;
const check = (code) => expectMarked("constructors", "valid-refined-literal", PRELUDE + code);

describe("a default", () => {
  it("is held to its schema", () => {
    const [{ message }] = check(`
      z.int().min(1).default(«0»).brand<"A">(); z.url().catch(() => «"none"»).brand<"B">(); Zod.prefault(«10»);
      z.object({ size: z.int().min(1).default(«0») }).brand<"C">();
      v.optional(Valibot, «10»); v.pipe(v.fallback(v.pipe(v.string(), v.length(2)), «"none"»), v.brand("D"));
      Effect4.pipe(Schema.withDecodingDefault(Effect.succeed(«10»)));`);
    expect(message).toContain("0 is given to `default`, but the schema itself refuses it");
  });

  it("passes if it is valid, has no brand, or is the result of a conversion", () => {
    check(`
      z.int().min(1).default(1).brand<"A">(); z.int().min(1).default(0); v.optional(Valibot); Zod.prefault(9);
      const Length = z.string().transform((text) => text.length); Length.default(3).brand<"B">();
      z.stringbool().default(false).brand<"C">(); Promise.resolve(1).catch(() => 0);`);
  });
});

it("tries a companion's cast on its own check, unless that converts", () => {
  check(`
    «"a"» as Code; "A" as Code; const Mail = z.email().brand<"Mail">(); export { Mail, code };
    «"nobody"» as z.infer<typeof Mail>;
    export const Size = z.string().transform((text) => text.length).brand<"Size">(); 3 as z.infer<typeof Size>;`);
});

it("tries each item of a constant list that is sure to arrive", () => {
  check(`
    const ROWS = [{ door: 1 }, { door: 10 }];
    for (const { door } of ROWS) Door.parse(«door»);
    ROWS.map((row) => Zod.parse(«row.door»)); ["A", "b"].forEach((text: string) => code(«text»)); ["A", "b"].map(«code»);
    for (const { door } of ROWS) { if (door > 9) continue; Zod.parse(door); }
    for (const { door } of ROWS) { Zod.parse(door); break; }
    for (let door of [10]) { door -= 1; Zod.parse(door); }
    for (const door of [10]) [1].map((door) => Zod.parse(door));`);
});

it("sees a failure that is unwrapped or cast away", () => {
  check(`
    type Result<T> = { ok: true; value: T } | { ok: false };
    const tryCode = (text: string): Result<Code> => (isCode(text) ? { ok: true, value: text } : { ok: false });
    function must<T>(result: Result<T>): T { if (!result.ok) throw new Error("failed"); return result.value; }
    const orError = (text: string): Code | Error => (isCode(text) ? text : new Error(text));
    must(tryCode(«"a"»)); must(tryCode("A")); «orError("a") as Code»; orError("A") as Code; orError("a") as Error;
    Schema.decodeOption(Effect4)(«10»).pipe(Option.getOrThrow); pipe(Schema.decodeOption(Effect4)(«10»), Option.getOrThrow);
    Option.getOrNull(Schema.decodeOption(Effect4)(10)); Effect.runSync(Schema.decodeEffect(Effect4)(«10»));`);
});

it("sees a promise that is sure to reject where it is awaited", () => {
  check(`
    async function load(text: string): Promise<Code> { return code(text); }
    await load(«"a"»); await load("A"); await load("a").catch(() => null); try { await load("a"); } catch {}
    await Zod.parseAsync(«10»); await v.parseAsync(Valibot, «10»); await Schema.decodePromise(Effect4)(«10»);
    await Effect.runPromise(Schema.decodeEffect(Effect4)(«10»)); await Zod.safeParseAsync(10);`);
});

it("sees an argument whose type cannot pass", () => {
  check(`
    Door.parse(«setting» ?? 1); Zod.parse(«setting» ?? 1); v.parse(Valibot, «setting»);
    Schema.decodeUnknownSync(Effect4)(«setting»); Zod.parse(either); Door.parse(either); Zod.safeParse(setting);
    z.coerce.number().brand<"A">().parse(setting); z3.coerce.number().min(5).brand<"B">().parse(setting);`);
});

it("runs runtypes, and io-ts through a helper", () => {
  check(`
    const Even = R.Number.withConstraint((count) => count % 2 === 0).withBrand("Even");
    Even.check(«3»); Even.parse(«3»); Even.check(4); Even.guard(3);
    const Floor = t.brand(t.number, (n): n is t.Branded<number, { readonly Floor: unique symbol }> => n < 9, "Floor");
    function decode<A>(codec: t.Decoder<unknown, A>, input: unknown): A {
      const result = codec.decode(input);
      if (isLeft(result)) throw new Error("refused");
      return result.right;
    }
    decode(Floor, «9»); decode(Floor, 8);`);
});
