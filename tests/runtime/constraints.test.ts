import fc from "fast-check";
import { isIPv6 } from "node:net";
import { describe, expect, test } from "vitest";
import * as constraints from "../../src/runtime/constraints/index.js";
import * as nt from "../../src/runtime/index.js";
import { cases } from "./constraint-cases.js";
import { define, seeded } from "./define.js";

test.each(cases)("%s, %s", (base, source, pass, fail, message) => {
  const Type = define(base, source);
  for (const value of pass) expect(Type.parse(value)).toBe(value);
  for (const value of fail) {
    expect(
      Type.safeParse(value).issues?.map((issue) => issue.message.split(", got ")[0]),
      String(value),
    ).toEqual([message]);
  }
});

test("the cases cover every constraint that a type can carry", () => {
  const covered = new Set(cases.map(([, source]) => source.split("(")[0]));
  expect(Object.keys(constraints).filter((name) => !covered.has(name))).toEqual(["check"]);
});

test.each([
  ["between(5, 1)", "between(5, 1) needs min <= max"],
  ["between(NaN, 1)", "between(NaN, 1) needs min <= max"],
  ["gt(NaN)", "gt(NaN) needs a number or a bigint"],
  ["lte('1')", 'lte("1") needs a number or a bigint'],
  ["multipleOf(0)", "multipleOf(0) needs a finite divisor other than 0"],
  ["multipleOf(0n)", "multipleOf(0n) needs a finite divisor other than 0"],
  ["divisorOf(1.5)", "divisorOf(1.5) needs an integer"],
  ["minLength(-1)", "minLength(-1) needs a whole number"],
  ["matches('(')", "matches needs a valid pattern: Invalid regular expression: /(/"],
  ["matches()", "matches(undefined) needs a string or a RegExp"],
  ["startsWith(1)", "startsWith(1) needs a string"],
  ["oneOf()", "oneOf() needs one or more"],
  ["oneOf(['a'])", "oneOf(object) needs one or more"],
  ["or()", "or() needs a constraint"],
  ["not(gt)", "not(function) needs a constraint"],
  ["forAll(/a/)", "forAll(object) needs a constraint"],
  ["check(() => true)", "needs a predicate and a message"],
  ["describedAs(int)", "needs a message"],
  ["gt", "Expected a constraint"],
  ["/a/", "Expected a constraint"],
  ["undefined", "Expected a constraint"],
])("the bad definition %s throws where it is written", (source, message) => {
  expect(() => define("number", source)).toThrow(message);
});

test.each([/a/g, /a/y, /a/gy])("%s keeps no state, and the caller's RegExp is left alone", (pattern) => {
  const Type = nt.refined(nt.string, nt.matches(pattern));
  expect(["a", "a", "b", "a"].map(Type.is)).toEqual([true, true, false, true]);
  expect(pattern.lastIndex).toBe(0);
});

test("a check passes only on true, and a throw makes the value invalid even under not", () => {
  const isJson = nt.check((text: string) => JSON.parse(text) !== undefined, "must be JSON");
  expect(nt.refined(nt.string, isJson).safeParse("{").issues).toEqual([
    { code: "check", message: 'must be JSON, got "{"', path: [] },
  ]);
  expect(nt.refined(nt.string, isJson).is("{}")).toBe(true);
  expect(nt.refined(nt.string, nt.not(isJson)).is("{")).toBe(false);
  expect(define("string", "check(async () => false, 'must exist')").is("a")).toBe(false);
});

// Quadratic matching would take some 10^12 steps on these, and so never finish.
describe.each([
  ["email", ["a", "a@", "a@a."], ["a", "a.", "a-", "a@", `${"a".repeat(62)}.`]],
  ["url", ["a", "a://", "a://a/", "a://[", "a://[v1", "a://a?"], ["a", ":", "a@", "/", "%41", "1:", "?"]],
  ["uuid", [""], ["0", "f-"]],
  ["semver", ["1", "1.1.1-", "1.1.1+"], ["1", "a", "1.", "1a.", "-", "11-"]],
] as const)("%s on a megabyte", (name, starts, units) => {
  test("rejects near misses", () => {
    const { test: passes } = nt[name];
    for (const start of starts) {
      for (const unit of units) expect(passes(`${start}${unit.repeat(2 ** 20 / unit.length)} `)).toBe(false);
    }
  });
});

test("valid megabyte values pass", () => {
  const long = "a.".repeat(2 ** 19);
  const values = {
    email: `${long}@${long}a`,
    url: `a://${long}/${long}`,
    semver: `1.0.0-${long}a`,
    letter: "é𐐀".repeat(2 ** 19),
  };
  for (const [name, value] of Object.entries(values)) expect(define("string", name).is(value), name).toBe(true);
});

describe("properties", () => {
  const is = (constraint, value) => nt.refined(nt[typeof value], constraint).is(value);

  test("bounds are exact next to any bigint", () => {
    seeded(fc.bigInt(), fc.bigInt(-1n, 1n), (bound, step) => {
      const verdicts = [nt.gt, nt.gte, nt.lt, nt.lte].map((make) => is(make(bound), bound + step));
      expect(verdicts).toEqual([step > 0n, step >= 0n, step < 0n, step <= 0n]);
    });
  });

  test("between is gte and lte", () => {
    const bound = fc.double({ noNaN: true });
    seeded(bound, bound, fc.double(), (a, b, value) => {
      const [min, max] = [Math.min(a, b), Math.max(a, b)];
      expect(is(nt.between(min, max), value)).toBe(is(nt.gte(min), value) && is(nt.lte(max), value));
    });
  });

  test("multipleOf agrees with integer arithmetic at every decimal scale", () => {
    seeded(fc.integer(), fc.integer({ min: 1, max: 12 }), fc.nat(30), (digits, step, places) => {
      const [value, divisor] = [digits, step].map((whole) => Number(`${whole}e-${places}`));
      expect(is(nt.multipleOf(divisor), value)).toBe(digits % step === 0);
    });
  });

  test("divisorOf mirrors multipleOf, and even and odd split the integers", () => {
    seeded(fc.integer({ min: -60, max: 60 }), fc.integer({ min: 1, max: 12 }), (value, divisor) => {
      expect(is(nt.divisorOf(value), BigInt(divisor))).toBe(is(nt.multipleOf(divisor), value));
      expect(is(nt.even, value)).toBe(!is(nt.odd, BigInt(value)));
    });
  });

  test("combinators follow logic", () => {
    const part = fc.constantFrom(nt.even, nt.int, nt.gt(0), nt.lte(2), nt.multipleOf(3));
    seeded(fc.array(part, { minLength: 1, maxLength: 9 }), fc.oneof(fc.double(), fc.integer()), (parts, value) => {
      const passed = parts.filter((each) => is(each, value)).length;
      const verdicts = [nt.and, nt.or, nt.xor].map((join) => is(join(...parts), value));
      expect(verdicts).toEqual([passed === parts.length, passed > 0, passed === 1]);
      expect(is(nt.not(nt.or(...parts)), value)).toBe(passed === 0);
      expect(nt.refined(nt.number, ...parts).safeParse(value).issues?.length ?? 0).toBe(parts.length - passed);
    });
  });

  test("a string's items are its code points", () => {
    seeded(fc.string({ unit: fc.constantFrom("a", "1", "𐐀", "😀", "\ud801") }), (text) => {
      const letters = [...text].map((character) => /\p{L}/u.test(character));
      const verdicts = [nt.forAll, nt.exists, nt.head, nt.last].map((on) => is(on(nt.letter), text));
      expect(verdicts).toEqual([letters.every(Boolean), letters.some(Boolean), !!letters[0], !!letters.at(-1)]);
    });
  });

  test("formats accept generated values", () => {
    const webUrl = fc.webUrl({
      withFragments: true,
      withQueryParameters: true,
      authoritySettings: { withIPv6: true, withPort: true, withUserInfo: true },
    });
    seeded(fc.emailAddress(), webUrl, fc.uuid(), (email, url, uuid) => {
      expect([is(nt.email, email), is(nt.url, url), is(nt.uuid, uuid)]).toEqual([true, true, true]);
    });
  });

  test("url agrees with Node on IPv6 hosts", () => {
    seeded(
      fc.array(fc.constantFrom("", "1", "1", "ab", "ffff", "1.2.3.4"), { maxLength: 9, size: "max" }),
      (groups) => {
        expect(is(nt.url, `a://[${groups.join(":")}]`)).toBe(isIPv6(groups.join(":")));
      },
    );
  });
});
