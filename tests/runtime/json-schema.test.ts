import Ajv07 from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as nt from "../../src/runtime/index.js";
import { cases } from "./constraint-cases.js";
import { define, seeded } from "./define.js";

const $schema = "https://json-schema.org/draft/2020-12/schema";
const Port = nt.newtype("Port", nt.number, nt.int, nt.between(1, 65535));
const custom = nt.check(() => true, "must be special");

test("schemas are as plain as hand-written ones", () => {
  const Server = nt.object({
    ports: nt.refined(nt.array(Port), nt.nonEmpty),
    token: nt.opaque("Token", nt.string, nt.maxLength(9), nt.matches("^t")),
  });
  expect(nt.toJsonSchema(Server)).toEqual({
    $schema,
    type: "object",
    properties: {
      ports: { type: "array", minItems: 1, items: { type: "integer", minimum: 1, maximum: 65535 } },
      token: { type: "string", maxLength: 9, pattern: "^t" },
    },
    required: ["ports", "token"],
  });
  expect(nt.toJsonSchema(nt.NonEmptyArray)).toEqual({ $schema, type: "array", items: {}, minItems: 1 });
});

test.each([
  [nt.object({ all: nt.array(nt.refined(nt.number, custom)) }), "check (must be special) in object.all[]"],
  [nt.newtype("Hex", nt.string, nt.matches(/a/i)), "matches (must match /a/i) in Hex"],
  [nt.refined(nt.number, nt.lte(9007199254740993n)), "lte (must be at most 9007199254740993)"],
  [nt.refined(nt.array(nt.number), nt.last(nt.odd)), "last (must have its last element be odd)"],
  [nt.refined(nt.number, nt.not(custom)), "not (must not be special)"],
  [nt.PosBigInt, "the base bigint"],
  [nt.instanceOf(Date), "the base instanceOf (must be an instance of Date)"],
])("what cannot be expressed is named: %#", (type, what) => {
  expect(() => nt.toJsonSchema(type)).toThrow(`JSON Schema cannot express ${what}`);
});

test("omitting keeps all that must hold anyway", () => {
  const Type = nt.refined(nt.number, nt.describedAs(nt.and(nt.gt(0), custom), "x"), nt.not(nt.and(nt.even, custom)));
  expect(nt.toJsonSchema(Type, { unrepresentable: "omit" })).toEqual({ $schema, type: "number", exclusiveMinimum: 0 });
});

test("bad options are rejected", () => {
  expect(() => nt.toJsonSchema(Port, { target: "openapi-3.0" as never })).toThrow('got "openapi-3.0"');
  expect(() => nt.toJsonSchema(Port, { unrepresentable: "any" as never })).toThrow('got "any"');
});

test("withJsonSchema gives a whole companion and leaves the original alone", () => {
  const Special = Object.assign(nt.newtype("Special", Port, custom), { http: 80 });
  const Documented = nt.withJsonSchema(Special, { unrepresentable: "omit" });
  const { jsonSchema, validate } = Documented["~standard"];
  expect(jsonSchema.input({ target: "draft-07" })).toEqual(nt.toJsonSchema(Port, { target: "draft-07" }));
  expect(() => jsonSchema.output({ target: "draft-07", libraryOptions: { unrepresentable: "throw" } })).toThrow(
    "check",
  );
  expect([Documented.name, Documented(80), Documented.http, validate(80)]).toEqual(["Special", 80, 80, { value: 80 }]);
  expect(() => Documented(0)).toThrow("Invalid Special");
  expect(Special["~standard"]).not.toHaveProperty("jsonSchema");
});

describe.each([
  ["draft-2020-12", Ajv2020],
  ["draft-07", Ajv07],
] as const)("Ajv on %s", (target, Ajv) => {
  const ajv = new Ajv({ strictTuples: false, strictTypes: true, multipleOfPrecision: 9, code: { optimize: false } });
  const compile = (type, options = {}) =>
    ajv.compile(JSON.parse(JSON.stringify(nt.toJsonSchema(type, { target, ...options }))));

  // Left out: values that JSON lacks, and the two documented differences.
  const comparable = (source, value) =>
    typeof value === "number"
      ? Number.isFinite(value) && !(source === "multipleOf(0.01)" && [0.1 + 0.2, 1e300].includes(value))
      : !(/length/i.test(source) && value === "😀");

  test.each(cases.filter(([base, source]) => base !== "bigint" && source !== "last(odd)"))(
    "agrees on %s, %s",
    (base, source, pass, fail) => {
      const Type = define(base, source);
      const validate = compile(Type);
      const values = [...pass, ...fail].filter((value) => comparable(source, value));
      expect(values.map((value) => validate(value))).toEqual(values.map(Type.is));
    },
  );

  const nested = (leaf, joins = [nt.and, nt.or, nt.xor]) =>
    fc.letrec((tie) => ({
      part: fc.oneof(
        { maxDepth: 2 },
        leaf,
        leaf,
        tie("part").map(nt.not),
        fc.tuple(fc.constantFrom(...joins), tie("part"), tie("part")).map(([join, a, b]) => join(a, b)),
      ),
    })).part;
  const call = (makers, argument) => fc.tuple(fc.constantFrom(...makers), argument).map(([make, value]) => make(value));
  const small = fc.integer({ min: -12, max: 12 }).map((n) => n / 2);
  const text = fc.string({ unit: fc.constantFrom(..."aB1 .é^-\n"), maxLength: 4 });
  const classes = fc.constantFrom(
    nt.digit,
    nt.letter,
    nt.alphanumeric,
    nt.whitespace,
    nt.lowercase,
    nt.uppercase,
    nt.trimmed,
    nt.nonBlank,
  );
  const lengths = call([nt.minLength, nt.maxLength, nt.length], fc.nat(3));
  const ofCharacter = nested(
    fc.oneof(
      classes,
      text.map((value) => nt.oneOf(value)),
    ),
    [nt.and, nt.or],
  );
  const ofNumber = nested(
    fc.oneof(
      fc.constantFrom(nt.int, nt.finite, nt.even, nt.odd, nt.between(-1, 2), nt.oneOf(1, 2.5, Infinity)),
      call([nt.gt, nt.gte, nt.lt, nt.lte], fc.oneof(small, fc.constantFrom(Infinity, -Infinity, 2n))),
      call([nt.multipleOf], small.filter(Boolean)),
      call([nt.divisorOf], fc.nat(12)),
    ),
  );
  const ofString = nested(
    fc.oneof(
      classes,
      lengths,
      call([nt.startsWith, nt.endsWith, nt.includes, nt.oneOf], text),
      call([nt.forAll, nt.exists, nt.head, nt.last], ofCharacter),
    ),
  );
  const ofArray = nested(fc.oneof(lengths, call([nt.forAll, nt.exists, nt.head], ofNumber)));
  const refine = (base, part) => fc.array(part, { maxLength: 3 }).map((parts) => nt.refined(base, ...parts));
  const withValues = (type, value) =>
    fc.tuple(
      type,
      fc.array(
        fc.oneof(
          { arbitrary: value, weight: 9 },
          {
            arbitrary: fc.jsonValue({ maxDepth: 1 }).filter((any) => typeof any !== "number" && !Array.isArray(any)),
            weight: 1,
          },
        ),
        { minLength: 20, maxLength: 20 },
      ),
    );

  test("agrees on generated types and values", () => {
    const verdicts = new Set();
    const samples = fc.oneof(
      withValues(refine(nt.number, ofNumber), fc.oneof(small, fc.integer({ min: -1e5, max: 1e5 }))),
      withValues(refine(nt.string, ofString), text),
      withValues(refine(nt.array(nt.NonNegNumber), ofArray), fc.array(small, { maxLength: 3 })),
      withValues(
        refine(nt.number, ofNumber).map((a) => nt.object({ a, b: nt.boolean })),
        fc.record({ a: small, b: fc.boolean(), c: text }, { requiredKeys: ["a"] }),
      ),
    );
    seeded(samples, ([type, values]) => {
      const validate = compile(type);
      expect(values.map((value) => validate(value))).toEqual(values.map(type.is));
      for (const value of values) verdicts.add(type.is(value));
    });
    expect(verdicts.size).toBe(2);
  });

  test("counts an astral character once, where the runtime counts two", () => {
    const Short = nt.refined(nt.string, nt.maxLength(1));
    expect([compile(Short)("😀"), Short.is("😀")]).toEqual([true, false]);
  });
});
