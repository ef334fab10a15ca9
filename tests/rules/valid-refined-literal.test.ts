import { describe, expect, it } from "vitest";
import { expectMarked } from "../lint-marked.js";

const HAND_WRITTEN = `
import * as domain from "./hand-written.js";
import { Age, assertAge, currency, Level, past, person, region, Skus, span, token, unbranded } from "./hand-written.js";
import { defaults, Step, TOO_OLD } from "./limits.js";
import { FLAGS, NEGATIVE, NOTHING } from "./published.js";
declare const input: number, flag: boolean, either: 30 | 0, both: 30 | 40, maybe: number | undefined;
declare const expect: any, assert: any, t: any, it: any, Effect: any, later: (run: () => unknown) => void;
`;
const SCHEMAS = `
import { Schema } from "effect";
import * as Schema3 from "effect3/Schema";
import * as v from "valibot";
import { z } from "zod";
import * as mini from "zod/mini";
import { Ark, Effect3, Effect4, Made, Mini, Plain, Refined, Server, Valibot, Zod, Zod3 } from "./schemas.js";
`;

const check = (code, options) => expectMarked("constructors", "valid-refined-literal", code, options);
const messagesOf = (code) => check(code).map(({ message }) => message);

describe("a hand-written constructor", () => {
  it.each([
    [
      'currency(«"XYZ"»)',
      '"XYZ" is not a valid Currency: `currency` throws "unknown currency XYZ". Pass a value that it accepts.',
    ],
    ["Age.of(«150»)", '150 is not a valid Age: `Age.of` throws "not an age".'],
    ["assertAge(«-0»)", "-0 is not a valid Age"],
    ['Skus.parse(«"ab"»)', '"malformed SKU ab"'],
    ["Level.of(«3»)", '"one of 1, 2"'],
    ["«span(2, 1)»", "(2, 1) is not a valid Span"],
    ['token(«""»)', "throws `new HttpError(400)`"],
    ['«person("Ada", 0)»', '`person` refuses ("Ada", 0): it throws "not an age".'],
    ["«Age.safe(0)!»", "0 is not a valid Age: `Age.safe` gives undefined, which the `!` hides."],
  ])("%s", (code, message) => {
    expect(messagesOf(HAND_WRITTEN + code)).toEqual([expect.stringContaining(message)]);
  });

  it.each([
    "Age.of(«TOO_OLD»); Age.of(TOO_OLD - 1);",
    "Age.of(«defaults.age»); currency(defaults.code);",
    "Age.of(«Step.None»); Age.of(Step.One);",
    "Age.of(«NOTHING»); Age.of(«Number(NEGATIVE)»); currency(«FLAGS.codes[1]»); Age.of(FLAGS.strict ? 0 : 1);",
    "currency(«`E${'U'}`»); Age.of(«2 ** 7»); Age.of((«0»));",
    "Age.of(«either»); Age.of(both); Age.of(flag ? 30 : «0»); Age.of(flag ? 30 : 40);",
    "span(flag ? «3» : 1, 2); span(flag ? 3 : 1, flag ? 4 : 2);",
    "domain.Age.of(«0»); const { of } = Age; of(«0»); const renamed = currency; renamed(«''»); Age?.of?.(«0»);",
    "export function local() { const age = 0; return Age.of(«age»); }",
    "Age.of(...[30]); Age.of(«...[0] as const»);",
    "Age.of(Age.of(«0»)); Age.of(«0»)!;",
    "«Age.safe(flag ? 1 : 0)!».toFixed(); Age.safe(1)!; Age.safe(input)!; Age.safe(0);",
  ])("%s", (code) => void check(HAND_WRITTEN + code));

  it.each([
    'currency("eur"); Age.of(30); span(1, 2); Skus.parse("AB-1"); Level.of(2);',
    "Age.of(input); span(input, 0); let age = 0; later(() => Age.of(age)); age = 30;",
    "past(1e20); unbranded(-1);",
    'region("us");',
    "Age.of(maybe ?? 0); currency((flag ? 'EUR' : undefined) as string);",
    "export function shadowed(currency: (code: string) => domain.Currency) { return currency('XYZ'); }",
    "export function defaulted(age = 0) { return Age.of(age); }",
    "if (either > 0) Age.of(either);",
    "export function guarded(age: 30 | 0) { if (age < 1) return; return Age.of(age); }",
    "if (Age.is(NOTHING)) Age.of(NOTHING); NOTHING > 0 && Age.of(NOTHING); TOO_OLD > 99 ? undefined : Age.of(TOO_OLD);",
    "export function early() { if (TOO_OLD > 99) return; return Age.of(TOO_OLD); }",
    'const ages = new Map<string, Age>(); ages.get("a")!;',
  ])("is silent on %s", (code) => void check(HAND_WRITTEN + code));

  it("is silent on an ignored brand", () => {
    check(`${HAND_WRITTEN} Age.of(0); currency(«""»);`, { settings: { newtype: { ignore: ["Age"] } } });
  });

  it("is judged in its own module and in JavaScript", () => {
    check(`
      type Even = number & { readonly __brand: "Even" };
      const even = (n: number): Even => { if (n % 2) throw new Error("odd"); return n as Even; };
      even(«1»);`);
    check('import { Age } from "./hand-written.js"; Age.of(«0»);', { file: "script.js" });
  });
});

describe("code that expects the throw", () => {
  it.each([
    "expect(() => Age.of(0)).toThrow();",
    "expect(() => { const age = Age.of(0); return age; }).toThrowErrorMatchingInlineSnapshot();",
    "expect(function () { Age.of(0); }).to.throw(RangeError);",
    "((() => Age.of(0)) as any).should.throw();",
    "await expect(async () => Age.of(0)).rejects.toBeInstanceOf(RangeError);",
    "await expect(Promise.resolve().then(() => Age.of(0))).to.be.rejectedWith('not an age');",
    "assert.throws(() => Age.of(0)); await assert.rejects(async () => Age.of(0)); t.throwsAsync(async () => Age.of(0));",
    "const act = () => Age.of(0); expect(act).toThrow();",
    "async function act() { Age.of(0); } await expect(act()).rejects.toThrow();",
    "it.fails('refuses', () => { Age.of(0); }); it.failing('refuses', () => { Age.of(0); });",
    "try { Age.of(0); } catch {}",
    "try { [1].forEach(() => Age.of(0)); } catch {}",
    "Effect.try({ try: () => Age.of(0) }); Promise.resolve().then(() => Age.of(0)).catch(() => {});",
    "function reasonOf(run: () => unknown) { try { run(); } catch (error) { return error; } } reasonOf(() => Age.of(0));",
    "const refuses = (run: () => unknown) => expect(run).toThrow(); refuses(() => Age.of(0));",
  ])("is left alone: %s", (code) => void check(HAND_WRITTEN + code));

  it.each([
    "expect(() => Age.of(«0»)).not.toThrow();",
    "assert.doesNotThrow(() => Age.of(«0»)); t.notThrows(() => Age.of(«0»));",
    "expect(Age.of(«0»)).toThrow();",
    "it('throws', () => { expect(Age.of(«0»)).toBe(0); });",
    "try { Age.of(«0»); } finally {}",
    "try {} catch { Age.of(«0»); }",
    "Promise.resolve().catch(() => Age.of(«0»));",
    "function main() { Age.of(«0»); } try { main(); } catch {}",
    "later(() => Age.of(«0»));",
  ])("is not %s", (code) => void check(HAND_WRITTEN + code));
});

describe("a schema library", () => {
  it.each([
    ["Zod.parse(#)", "Zod", "<=9"],
    ["Zod.decode(#)", "Zod", "<=9"],
    ["z.parse(Zod, #)", "Zod", "<=9"],
    ["mini.decode(Mini, #)", "Mini", ""],
    ["Mini.parse(#)", "Mini", ""],
    ["Zod3.parse(#)", "Zod3", "too many"],
    ["v.parse(Valibot, #)", "Valibot", "<=9"],
    ["v.parser(Valibot)(#)", "Valibot", "<=9"],
    ["v.assert(Valibot, #)", "Valibot", "<=9"],
    ["Effect4.make(#)", "Effect4", "less than 10"],
    ["Schema.decodeUnknownSync(Effect4)(#)", "Effect4", "less than 10"],
    ["Schema.asserts(Effect4, #)", "Effect4", "less than 10"],
    ["Effect3.make(#)", "Effect3", "less than 10"],
    ["Schema3.decodeSync(Effect3)(#)", "Effect3", "less than 10"],
    ["Schema3.validateSync(Effect3)(#)", "Effect3", "less than 10"],
    ["Schema3.asserts(Effect3)(#)", "Effect3", "less than 10"],
    ["Made(#)", "Made", "too many"],
    ["Refined(#)", "Refined", "too many"],
    ["Ark.assert(#)", "Ark", "at most 9"],
    ["Ark.from(#)", "Ark", "at most 9"],
  ])("%s", (call, name, reason) => {
    const [message] = messagesOf(`${SCHEMAS} ${call.replace("#", "«10»")}; ${call.replace("#", "9")};`);
    expect(message).toContain(`10 is not a valid ${name}`);
    expect(message).toContain(reason);
  });

  it("gives the path in a schema that holds a brand", () => {
    expect(messagesOf(`${SCHEMAS} Server.parse(«{ port: 10 }»)`)[0]).toContain(
      '{ port: 10 }: it throws "port: Too big',
    );
  });

  it("is followed through a parser that has a name, and into a result", () => {
    check(
      `${SCHEMAS} const decode = Schema.decodeSync(Effect4); decode(«10»); «Zod.safeParse(10).data!»; Zod.safeParse(9).data!;`,
    );
  });

  it("blames the value and not the options", () => {
    check(`${SCHEMAS} Zod.parse(«10», { reportInput: true }); v.parse(Valibot, «10», { abortEarly: true });`);
  });

  it("is silent on calls that do not throw, and on schemas with no brand", () => {
    check(`${SCHEMAS}
      Zod.safeParse(10); void Zod.parseAsync(10); v.safeParse(Valibot, 10); v.is(Valibot, 10); Made.option(10);
      Schema.decodeOption(Effect4)(10); Ark(10); Plain.parse(10);`);
  });

  it("is silent when it may not be loaded", () => {
    check(`${SCHEMAS} Zod.parse(10);`, { settings: { newtype: { loadSchemaLibraries: false } } });
  });
});

describe("the runtime", () => {
  const RUNTIME = `
    import { between, newtype, number, PosInt, type Infer } from "eslint-plugin-newtype/runtime";
    import { Dozen, Port, portAbove, Scores } from "./runtime.js";
    declare const input: number, flag: boolean, either: 80 | 0, expect: any;
  `;

  it.each([
    ["Port(«0»)", "0 is not a valid Port: it must be between 1 and 65535. Use a value that passes."],
    ['Port.parse(«"80"»)', '"80" is not a valid Port: it must be a number'],
    ["Dozen(«13»)", "it must be whole dozens"],
    ["Scores(«[1, -2]»)", "[1, -2] is not a valid Scores: "],
    ["export const f = (n: PosInt) => PosInt(«-n»);", "This can never be a valid PosInt: it is "],
    ["«Port.from(0)!»", "0 is not a valid Port: `Port.from` gives undefined"],
    ["portAbove(«65535»)", "between 1 and 65535"],
  ])("%s", (code, message) => {
    expect(messagesOf(RUNTIME + code)).toEqual([expect.stringContaining(message)]);
  });

  it.each([
    "Port(«either»); Port(flag ? 80 : «0»); const { parse } = Port; parse(«0»); [80, 0].map(«Port.parse»);",
    "Port(80); Port.parse(input); Port.from(0); Port.safeParse(0); Port.is(0); Port.from(80)!; Dozen(24);",
    "expect(() => Port(0)).toThrow(); expect(() => [0].map(Port.parse)).toThrow(); try { Port.parse(0); } catch {}",
    "const OFF: number = 0; if (OFF !== 0) Port(OFF);",
    `const Digit = newtype("Digit", number, between(0, 9)); type Digit = Infer<typeof Digit>;
     «10» as Digit; <Digit>«10»; 9 as Digit; Digit.assume(«10»);`,
  ])("%s", (code) => void check(RUNTIME + code));

  it("leaves a cast outside the companion to no-brand-cast", () => {
    check(`${RUNTIME} 0 as Port;`, { rules: { "newtype/no-brand-cast": "off" } });
  });

  it("is silent on an ignored brand", () => {
    check(`${RUNTIME} Port(0);`, { settings: { newtype: { ignore: ["Port"] } } });
  });
});
