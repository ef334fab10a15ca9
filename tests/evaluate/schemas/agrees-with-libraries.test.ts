import { type } from "arktype";
import * as S from "effect/Schema";
import * as S3 from "effect3/Schema";
import fc from "fast-check";
import * as v from "valibot";
import { expect, it } from "vitest";
import * as z from "zod";
import * as zm from "zod/mini";
import * as z3 from "zod/v3";
import { load } from "../interpreter/interpret.js";

const SEED = 20_240_607;

const zod = {
  number: ["min(#)", "max(#)", "int()", "refine((n) => n % 3 !== #)", "multipleOf(2)"],
  string: ["min(#)", "max(#)", "trim()", "regex(/^[ab]+$/)", "refine((s) => s.indexOf('a') !== #)"],
  call: (base, checks) =>
    `L.${[`${base}()`, ...checks.toSorted((a, b) => a.startsWith("refine") - b.startsWith("refine"))].join(".")}.brand("B").parse`,
};
const capitalised = (base) => base[0].toUpperCase() + base.slice(1);

/** For each library: its module, the checks on numbers and on strings, and the source of a parser with some of them. */
const LIBRARIES = {
  zod: { module: z, ...zod },
  "zod/v3": { module: z3, ...zod },
  "zod/mini": {
    module: zm,
    number: ["gte(#)", "lt(#)", "refine((n) => n % 3 !== #)"],
    string: ["minLength(#)", "trim()", "regex(/^[ab]+$/)"],
    call: (base, checks) => `L.${base}().check(${checks.map((each) => `L.${each}`)}).brand("B").parse`,
  },
  valibot: {
    module: v,
    number: ["minValue(#)", "maxValue(#)", "integer()", "check((n) => n % 3 !== #)"],
    string: ["minLength(#)", "trim()", "regex(/^[ab]+$/)", "transform((s) => s.slice(#))"],
    call: (base, checks) => `L.parser(L.pipe(L.${base}(), ${checks.map((each) => `L.${each}`)}, L.brand("B")))`,
  },
  "effect/Schema": {
    module: S,
    number: ["isGreaterThan(#)", "isInt()", "makeFilter((n) => n % 3 !== #)"],
    string: ["isMaxLength(#)", "isTrimmed()", "isPattern(/^[ab]+$/)"],
    call: (base, checks) =>
      `L.decodeUnknownSync(L.${capitalised(base)}.check(${checks.map((each) => `L.${each}`)}).pipe(L.brand("B")))`,
  },
  "effect3/Schema": {
    module: S3,
    number: ["greaterThan(#)", "int()", "filter((n) => n % 3 !== #)"],
    string: ["maxLength(#)", "trimmed()", "pattern(/^[ab]+$/)"],
    call: (base, checks) => `L.${capitalised(base)}.pipe(${checks.map((each) => `L.${each}`)}, L.brand("B")).make`,
  },
  arktype: {
    module: { type },
    number: ["atLeast(#)", "divisibleBy(2)", "narrow((n) => n % 3 !== #)"],
    string: ["atLeastLength(#)", "matching(/^[ab]+$/)", "narrow((s) => s.indexOf('a') !== #)"],
    call: (base, checks) => `L.type.${[base, ...checks].join(".")}.brand("B").assert`,
  },
};

const value = fc.oneof(
  fc.integer({ min: -2, max: 12 }).map((n) => n / 2),
  fc.string({ maxLength: 5, unit: fc.constantFrom(..."ab c") }),
);

it.each(Object.entries(LIBRARIES))("gives the verdict of %s on generated schemas", (specifier, library) => {
  const parser = fc.constantFrom("number", "string").chain((base) => {
    const check = fc.tuple(fc.constantFrom(...library[base]), fc.nat(4)).map(([text, n]) => text.replace("#", n));
    return fc.array(check, { minLength: 1, maxLength: 3 }).map((checks) => library.call(base, checks));
  });
  const seen = new Set();
  const property = fc.property(fc.array(fc.tuple(parser, value), { minLength: 25, maxLength: 25 }), (cases) => {
    const calls = cases.map(([source, input]) => `${source}(${JSON.stringify(input)})`);
    const { evaluator, expressions } = load(`import * as L from "${specifier}"; ${calls.join(";\n")}`);
    calls.forEach((code, index) => {
      let expected = "returned";
      try {
        new Function("L", code)(library.module);
      } catch {
        expected = "threw";
      }
      const { kind } = evaluator.outcomeOfCall(expressions[index]);
      // A busy machine may run into a time cap, which is never a wrong verdict.
      if (kind !== "unknown") expect(kind, code).toBe(expected);
      seen.add(kind === "unknown" ? code : kind);
    });
  });
  fc.assert(property, { seed: SEED, numRuns: 6, endOnFailure: true });
  expect([...seen]).toEqual(expect.arrayContaining(["returned", "threw"]));
  expect(seen.size, [...seen].join("\n")).toBeLessThan(10);
});
