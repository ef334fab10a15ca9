import { describe, expect, it } from "vitest";
import { load, outcomeOf } from "../interpreter/interpret.js";

const ZOD = 'import { z } from "zod";';
const MINI = 'import * as z from "zod/mini";';
const ZOD3 = 'import z from "zod/v3";';
const VALIBOT = 'import * as v from "valibot";';
const EFFECT = 'import { Brand, pipe, Schema as S } from "effect";';
const EFFECT3 = 'import * as S from "effect3/Schema"; import { Brand } from "effect3";';
const RUNTIME = 'import * as nt from "eslint-plugin-newtype/runtime";';
const ARKTYPE = 'import { type } from "arktype";';

describe("quotes the library on a value that fails, and passes one that does not", () => {
  it.each([
    [ZOD, "z.number().max(9).brand()", "P.parse(#)", "Too big: expected number to be <=9"],
    [ZOD, "z.number().max(9).brand()", "P.decode(#)", "<=9"],
    [ZOD, "z.number().max(9).brand()", "z.parse(P, #)", "<=9"],
    [ZOD, "z.object({ a: z.array(z.number().max(9)) })", "P.parse({ a: [#] })", "a.0: Too big"],
    [ZOD, "z.object({ ...z.object({ a: z.int().max(9) }).shape }).extend({})", "P.parse({ a: # })", "a: Too big"],
    [
      ZOD,
      "z.coerce.number().refine((n) => n <= MAX, { error: (issue) => `${issue.input} is over` })",
      "P.parse('#')",
      "10 is over",
    ],
    [
      ZOD,
      "z.number().superRefine((n, ctx) => { if (n > MAX) ctx.addIssue({ code: 'custom', message: 'over' }); })",
      "P.parse(#)",
      "over",
    ],
    [
      ZOD,
      "z.number().check((ctx) => { if (ctx.value > MAX) ctx.issues.push({ code: 'custom', input: 1, message: 'over' }); })",
      "P.parse(#)",
      "over",
    ],
    [
      ZOD,
      "z.number().transform((n, ctx) => { if (n <= MAX) return n; ctx.addIssue('over'); return z.NEVER; })",
      "P.parse(#)",
      "over",
    ],
    [ZOD, "z.lazy(() => z.number().max(MAX))", "P.parse(#)", "<=9"],
    [ZOD, "z.enum(NAMES)", "P.parse('n#')", "expected one of"],
    [ZOD, "z.iso.date()", "P.parse('2020-01-#1'.replace('91', '09'))", "ISO date"],
    [ZOD, "z.string().regex(/^\\d$/).describe('digit').meta({ id: 'digit' })", "P.parse('#')", "must match"],
    [
      ZOD,
      "z.instanceof(URL).refine((url) => url.port === '9', 'port')",
      "P.parse(new URL('http://a.example:#'))",
      "port",
    ],
    [
      ZOD,
      "(n) => { const r = z.int().max(9).safeParse(n); if (!r.success) throw new Error(r.error.issues[0].message); return r.data; }",
      "P(#)",
      "<=9",
    ],
    [RUNTIME, "nt.newtype('P', nt.number, nt.check((n) => n <= MAX, 'over'))", "P.parse(#)", "over"],
    [
      RUNTIME,
      "Object.assign(nt.newtype('P', nt.number, nt.lte(MAX)), { twice: (n) => P(n) * 2 })",
      "P.twice(#)",
      "at most 9",
    ],
    [RUNTIME, "(n) => nt.PosInt(10 - n)", "P(#)", "greater than 0"],
    [MINI, "z.number().check(z.lte(9)).brand()", "z.decode(P, #)", ""],
    [ZOD3, "z.number().max(9).brand()", "P.parse(#)", "less than or equal to 9"],
    [
      ZOD3,
      "z.number().superRefine((n, ctx) => { if (n > MAX) ctx.addIssue({ code: z.ZodIssueCode.custom, message: 'over' }); })",
      "P.parse(#)",
      "over",
    ],
    [VALIBOT, "v.pipe(v.number(), v.maxValue(9), v.brand('P'))", "v.parse(P, #)", "Expected <=9 but received 10"],
    [VALIBOT, "v.pipe(v.number(), v.check((n) => n <= MAX, 'over'))", "v.assert(P, #)", "over"],
    [
      VALIBOT,
      "v.parser(v.object({ ...v.object({ a: v.pipe(v.number(), v.maxValue(9)) }).entries }))",
      "P({ a: # })",
      "a: Invalid value",
    ],
    [EFFECT, "S.Number.check(S.isLessThan(10)).pipe(S.brand('P'))", "P.make(#)", "less than 10"],
    [
      EFFECT,
      "pipe(S.Number, S.check(S.makeFilter((n) => n <= MAX || 'over')), S.brand('P'))",
      "S.decodeUnknownSync(P)(#)",
      "over",
    ],
    [EFFECT, "S.Number.check(S.isLessThan(10))", "S.asserts(P, #)", "less than 10"],
    [EFFECT, "S.Literals(NAMES)", "S.decodeSync(P)('n#')", "n9"],
    [EFFECT, "Brand.make((n) => n <= MAX || 'over')", "P(#)", "over"],
    [EFFECT, "Brand.all(Brand.check(S.isInt()), Brand.check(S.isLessThan(10)))", "P(#)", "less than 10"],
    [EFFECT3, "S.Number.pipe(S.lessThan(10), S.brand('P'))", "P.make(#)", "less than 10"],
    [EFFECT3, "S.Int.pipe(S.filter((n) => n <= MAX, { message: () => 'over' }))", "S.validateSync(P)(#)", "over"],
    [EFFECT3, "S.Number.pipe(S.lessThan(10))", "S.asserts(P)(#)", "less than 10"],
    [EFFECT3, "Brand.refined((n) => n <= MAX, (n) => Brand.error(`${n} is over`))", "P(#)", "10 is over"],
    [ARKTYPE, "type('number <= 9').brand('P')", "P.assert(#)", "at most 9"],
    [ARKTYPE, "type.number.narrow((n, ctx) => n <= MAX || ctx.mustBe('small'))", "P.from(#)", "must be small"],
    [
      ARKTYPE,
      "(n) => { const out = type('number <= 9')(n); if (out instanceof type.errors) throw new Error(out.summary); return out; }",
      "P(#)",
      "at most 9",
    ],
  ])("%s %s: %s", (imports, schema, call, message) => {
    const { evaluator, expressions } = load(
      `${imports} const MAX = 9, NAMES = ["n8", "n9"]; const P = ${schema}; ${call.replace("#", "10")}; ${call.replace("#", "9")};`,
    );
    const [failing, passing] = expressions.map((each) => evaluator.outcomeOfCall(each));
    expect(failing).toMatchObject({ kind: "threw", message: expect.stringContaining(message) });
    expect(passing.kind).toBe("returned");
  });
});

it.each([
  ["export { z } from 'zod';", "import { z } from './lib.js';"],
  ["export * as z from 'zod';", "import { z } from './lib.js';"],
  ["import * as z from 'zod'; export default z;", "import z from './lib.js';"],
  ["export * from 'zod';", "import { z } from './lib.js';"],
  ["export * from 'zod';", "import * as z from './lib.js';"],
])("finds a library behind the project's re-export: %s %s", (lib, imports) => {
  expect(outcomeOf(`${imports} z.number().parse("a")`, { files: { "lib.ts": lib } }).kind).toBe("threw");
});

describe("stays unknown", () => {
  it.each([
    // Callbacks that cannot be interpreted, wherever the library would swallow the interruption.
    [ZOD, "z.string().refine((s) => s === process.env.A).parse('a')"],
    [ZOD, "z.string().refine(async () => false).parse('a')"],
    [ZOD3, "z.string().refine(() => { try { return Date.now() < 0; } catch { return false; } }).parse('a')"],
    [VALIBOT, "v.parse(v.pipe(v.string(), v.parseJson({ reviver: () => Date.now() })), '1')"],
    [EFFECT, "S.decodeSync(S.String.check(S.makeFilter(() => Math.random() > 1)))('a')"],
    [EFFECT3, "S.decodeSync(S.parseJson({ reviver: () => Date.now() }))('1')"],
    [ARKTYPE, "type('string').pipe.try(() => Date.now()).assert('a')"],
    [ZOD, "let max = 1; z.number().max(max).parse(2)"],
    [ZOD, "const seen = []; const P = z.string().refine((s) => seen.push(s) > 1); P.parse('a')"],
    [ZOD, "const make = () => { let n = 0; return z.string().refine(() => n++ > 0); }; const P = make(); P.parse('a')"],
    [VALIBOT, "v.parse(v.pipe(v.string(), v.regex(/b/g)), 'a')"],
    [ZOD, "const P = Object.assign(z.number(), { max2: 1 }); P.max2 = 5; z.number().max(P.max2).parse(2)"],
    [EFFECT, "const xs = ['a']; const add = () => pipe(xs, (ys) => ys.push('b')); S.decodeSync(S.Literals(xs))('b')"],
    // Endless work.
    [ZOD, "z.string().refine(() => { for (;;); }).parse('a')"],
    [ZOD, "z.string().regex(/^(a+)+$/).parse('a'.repeat(60) + '!')"],
    [ARKTYPE, "type('/^(a+)+$/').assert('a'.repeat(60) + '!')"],
    [ZOD, "const P = z.lazy(() => P); P.parse(1)"],
    // What builds no schema.
    [ZOD, "z.config({})"],
    [ZOD, "z.z.core.config({})"],
    [ZOD, "Object.values(z)"],
    [ZOD, "z.string().constructor.constructor('')"],
    [ZOD, "z.string()._zod.run({})"],
    [ZOD, "Object.values(z.string())"],
    [ZOD, "z.object({ constructor: z.any() }).parse({})"],
    [ZOD, "z.coerce.date().parse(0)"],
    [ZOD, "Object.assign(z.object({}).shape, { a: 1 })"],
    [ARKTYPE, "type('Date').select('proto')[0].proto.now()"],
    [VALIBOT, "v.setGlobalConfig({})"],
    ['import { Effect } from "effect";', "Effect.runSync(Effect.fail(1))"],
    ['import * as Random from "effect/Random";', "Random.nextIntBetween(1, 2)"],
    ['import ts from "typescript";', "ts.sys.fileExists('a')"],
    ['import { z } from "not-installed";', "z.string().parse(1)"],
  ])("%s %s", (imports, code) => {
    expect(outcomeOf(`${imports} ${code}`).kind).toBe("unknown");
  });

  it("when loading is turned off", () => {
    expect(outcomeOf(`${ZOD} z.number().parse("a")`, { loadSchemaLibraries: false }).kind).toBe("unknown");
  });

  it("when the project configures arktype for all schemas", () => {
    const files = { "config.ts": 'import { configure } from "arktype/config"; configure({ numberAllowsNaN: true });' };
    expect(outcomeOf(`${ARKTYPE} type("number").assert(NaN)`).kind).toBe("threw");
    expect(outcomeOf(`${ARKTYPE} type("number").assert(NaN)`, { files }).kind).toBe("unknown");
  });
});

it("decides later calls after one was interrupted inside the library", () => {
  const { evaluator, expressions } = load(`${ZOD}
    const P = z.lazy(() => z.number().refine((n) => (n === 1 ? Date.now() > 0 : n > 2)));
    P.parse(1); P.parse(2); P.parse(3);`);
  const kinds = expressions.map((each) => evaluator.outcomeOfCall(each).kind);
  expect(kinds).toEqual(["unknown", "threw", "returned"]);
});
