import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  factorBetween,
  isSameUnit,
  ONE,
  per,
  raised,
  times,
  unitOfSymbol,
  unitText,
} from "../../../src/brands/units/algebra.js";
import { parseUnit } from "../../../src/brands/units/unit-tags.js";

const term = fc.tuple(fc.constantFrom("m", "kg", "USD", "s", "ms", "h", "deg", "rad"), fc.integer({ min: -3, max: 3 }));
const unit = fc
  .tuple(fc.constantFrom(1, 1000, 0.01, 2.54), fc.array(term, { maxLength: 4 }))
  .map(([scale, terms]) =>
    terms.reduce((all, [symbol, power]) => times(all, raised(unitOfSymbol(symbol), power)), { ...ONE, scale }),
  );
const holds = (...property) => fc.assert(fc.property(...property), { seed: 1, numRuns: 300 });

describe("units", () => {
  it("multiply in any order", () => {
    holds(unit, unit, unit, (a, b, c) => isSameUnit(times(a, times(b, c)), times(times(c, a), b)));
  });

  it("cancel in a quotient", () => {
    holds(unit, unit, (a, b) => isSameUnit(per(times(a, b), b), a) && isSameUnit(per(a, a), ONE));
  });

  it("come back from the root of their square, and have no root otherwise", () => {
    holds(unit, (a) => isSameUnit(raised(raised(a, 2), 1 / 2), a));
    expect(raised(unitOfSymbol("m"), 1 / 2)).toBeUndefined();
  });

  it("convert by the ratio of their scales, and only within a dimension", () => {
    holds(unit, (a) => Math.abs(factorBetween({ ...a, scale: a.scale * 60 }, a) - 60) < 1e-9);
    holds(unit, (a) => factorBetween(a, times(a, unitOfSymbol("candela"))) === undefined);
  });

  it("are read back from their text", () => {
    holds(unit, (a) => isSameUnit(parseUnit(unitText(a)).unit, a));
  });
});

describe("a tag", () => {
  it.each([
    ["m/s^2", "m / s^2"],
    ["1000 m", "1000 m"],
    ["1", "1"],
    ["1/s", "1 / s"],
    ["s^-1", "1 / s"],
    ["0.001 s", "ms"],
    ["1/100 USD", "0.01 USD"],
    ["kg / (m * s^2)", "kg / m / s^2"],
    ["constructor", "constructor"],
  ])("%s is written %s", (written, text) => expect(unitText(parseUnit(written).unit)).toBe(text));

  it.each([
    ["", "names no unit"],
    ["m /", "it ends where a symbol belongs"],
    ["m s", "it has `s` where `*` or `/` belongs"],
    ["m^1.5", "a whole power"],
    ["m^1000", "a power is above"],
    ["(m", "`)` belongs"],
    ["0 m", "its factor is zero"],
    [`${"(".repeat(50)}m${")".repeat(50)}`, "nest more than"],
    ["m * ".repeat(100_000), "longer than"],
  ])("is refused, with the cause (%#)", (written, cause) => expect(parseUnit(written).problem).toContain(cause));
});
