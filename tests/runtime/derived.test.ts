import fc from "fast-check";
import { expect, test } from "vitest";
import * as nt from "../../src/runtime/index.js";
import { cases } from "./constraint-cases.js";
import { define, seeded } from "./define.js";

const sample = (type) => fc.sample(nt.toArbitrary(fc, type), { seed: 7, numRuns: 100 });
const MAX = Number.MAX_SAFE_INTEGER;

test.each([
  ["number", "int, between(1, 65535)", 1, 65535],
  ["number", "int, gt(0.5)", 1, MAX],
  ["number", "gt(0), lt(1)", Number.MIN_VALUE, 1 - 2 ** -53],
  ["number", "lt(0)", -Infinity, -Number.MIN_VALUE],
  ["number", "finite", -Number.MAX_VALUE, Number.MAX_VALUE],
  ["number", "multipleOf(0.01), gt(0), lt(0.3)", 0.01, 0.29],
  ["number", "multipleOf(97), multipleOf(89), between(1, 20000)", 8633, 17266],
  ["number", "divisorOf(1000), between(101, 499)", 125, 250],
  ["number", "odd", -MAX, MAX],
  ["bigint", "gt(0)", 1n, undefined],
  ["bigint", "even, gte(-3), lt(10n ** 30n)", -2n, 10n ** 30n - 2n],
  ["union(NegInt, literal(3, 7))", "between(-4.5, 5)", -4, 3],
  ["literal(3, 1, 2)", "gt(1)", 2, 3],
])("bounds of %s with %s", (base, source, min, max) => {
  expect(nt.bounds(define(base, source))).toEqual({ min, max });
});

test("bounds agree with trying every integer", () => {
  const small = fc.integer({ min: -99, max: 99 });
  const leaf = fc.oneof(
    fc.constantFrom(nt.even, nt.odd),
    fc.tuple(fc.constantFrom(nt.gt, nt.lte, nt.oneOf, nt.divisorOf), small).map(([make, n]) => make(n)),
    fc.integer({ min: 1, max: 40 }).map(nt.multipleOf),
  );
  const part = fc.oneof(
    leaf,
    leaf.map(nt.not),
    fc.tuple(leaf, leaf).map((two) => nt.or(...two)),
  );
  const integers = Array.from({ length: 201 }, (_, index) => index - 100);
  const agrees = fc.property(part, part, (a, b) => {
    const type = nt.refined(nt.number, nt.int, nt.between(-100, 100), a, b);
    const all = integers.filter(type.is);
    if (all.length === 0) expect(() => nt.bounds(type)).toThrow("no valid value");
    else expect(nt.bounds(type)).toEqual({ min: all[0], max: all.at(-1) });
  });
  fc.assert(agrees, { seed: 7, numRuns: 150 });
});

test("arithmetic gives the plain result or refuses it", () => {
  const Level = nt.opaque("Level", nt.number, nt.int, nt.between(0, 100));
  const { add, subtract, scale, sum } = nt.arithmetic(Level);
  seeded(fc.nat(100), fc.nat(100), (a, b) => {
    const runs = [
      [() => add(a, b), a + b],
      [() => subtract(a, b), a - b],
      [() => scale(a, b / 4), (a * b) / 4],
      [() => sum(new Set([a]).add(0)), a],
    ];
    for (const [run, plain] of runs) {
      if (Level.is(plain)) expect(run()).toBe(plain);
      else expect(run).toThrow(nt.RefinementError);
    }
  });
  expect(nt.arithmetic(nt.Int).sum([MAX, 2, -2])).toBe(MAX);
  expect(nt.arithmetic(nt.literal(1, 2)).add(1, 1)).toBe(2);
  expect(nt.arithmetic(nt.NonNegBigInt).sum([])).toBe(0n);
  expect(() => nt.arithmetic(nt.PosInt).sum([])).toThrow("got 0");
});

// These have fewer than twenty values.
const FEW = /^(?:oneOf|divisorOf|not\(nonEmpty\)|between\(-2n)/;

test.each([
  ...cases.map(([base, source]) => [base, source]),
  ["number", "int, between(1e9, 1e9 + 500), multipleOf(7)"],
  ["number", "int, between(0, 1e6), check((n) => n % 100 === 37, 'must end in 37')"],
  ["string", "length(64), digit"],
  ["string", "uuid, lowercase"],
  ["string", "email, endsWith('.org')"],
  ["string", "url, startsWith('https://')"],
  ["string", "not(maxLength(50))"],
  ["string", "startsWith('sk_'), length(20), exists(uppercase), exists(digit)"],
  ["array(PosInt)", "length(30), forAll(between(5, 9))"],
  ["object({ a: optional(PosInt), b: nullable(boolean), c: instanceOf(Date) })", ""],
  ["record(NonEmptyString, union(literal('a'), NegBigInt))", ""],
  ["NonEmptyArray", ""],
])("toArbitrary gives valid, varied values of %s with %s", (base, source) => {
  const type = define(base, source);
  const values = sample(type);
  expect(values.filter((value) => !type.is(value))).toEqual([]);
  const pass = cases.find((one) => one[0] === base && one[1] === source)?.[2];
  expect(new Set(values.map(fc.stringify)).size).toBeGreaterThanOrEqual(
    FEW.test(source) ? Math.min(pass.length, source === "oneOf(0)" ? 1 : 3) : 20,
  );
});

test("what cannot be derived is a TypeError that says why", () => {
  const Never = nt.refined(
    nt.number,
    nt.check(() => false, "must be impossible"),
  );
  expect(() => nt.bounds(Never)).toThrow("with a check");
  expect(() => nt.bounds(nt.string)).toThrow("numbers or bigints");
  expect(() => nt.arithmetic(nt.string)).toThrow("numbers or bigints");
  expect(() => sample(Never)).toThrow("no valid value");
  expect(() => sample(nt.instanceOf(Map))).toThrow("instance of Map");
  expect(() => nt.toArbitrary(nt.Int)).toThrow("fast-check module");
});
