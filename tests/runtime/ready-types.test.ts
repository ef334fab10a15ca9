import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import * as nt from "../../src/runtime/index.js";
import { seeded } from "./define.js";
import { createProject } from "./project.js";

const signs = {
  "": () => true,
  Pos: (n) => n > 0,
  NonNeg: (n) => n >= 0,
  Neg: (n) => n < 0,
  NonPos: (n) => n <= 0,
  NonZero: (n) => n > 0 || n < 0,
};
const kinds = {
  Int: Number.isSafeInteger,
  Finite: Number.isFinite,
  Number: (n) => typeof n === "number",
  BigInt: (n) => typeof n === "bigint",
};
const meanings = Object.entries(signs)
  .flatMap(([sign, hasSign]) =>
    Object.entries(kinds).map(([kind, isKind]) => [sign + kind, (n) => isKind(n) && hasSign(n)] as const),
  )
  .filter(([name]) => name !== "Number" && name !== "BigInt");
const names = meanings.map(([name]) => name);

// One value from each region that the ready types tell apart.
const edges = [NaN, 0, -0, 0n, 1n, -1n, ...[1, 0.5, 2 ** 53, Infinity].flatMap((n) => [n, -n])];
const numerics = fc.oneof(fc.constantFrom(...edges), fc.double(), fc.integer(), fc.bigInt());

test("each ready type admits what its name says", () => {
  seeded(numerics, (value) => {
    expect(names.filter((name) => nt[name].is(value))).toEqual(
      meanings.filter(([, admits]) => admits(value)).map(([name]) => name),
    );
  });
  expect(names.map((name) => nt[name].name)).toEqual(names);
});

test("a ready type is assignable to another exactly when all its values fit", () => {
  const project = createProject();
  onTestFinished(project.remove);
  const pairs = names.flatMap((from) => names.map((to) => [from, to]));
  const lines = pairs.map(([from, to], index) => `export const f${index} = (value: nt.${from}): nt.${to} => value;`);
  project.write("pairs.ts", `import * as nt from "eslint-plugin-newtype/runtime"; ${lines.join("\n")}`);
  const rejected = new Set(
    [...project.compile(["pairs.ts"]).matchAll(/^pairs\.ts\((\d+),/gm)].map(([, line]) => Number(line) - 1),
  );
  const assignable = pairs.filter((_, index) => !rejected.has(index));

  const fits = (value, [from, to]) => !nt[from].is(value) || nt[to].is(value);
  expect(assignable).toEqual(pairs.filter((pair) => edges.every((value) => fits(value, pair))));
  seeded(numerics, (value) => assignable.every((pair) => fits(value, pair)));
});

test("NonEmptyString and NonEmptyArray", () => {
  expect(["", " ", ["a"]].map(nt.NonEmptyString.is)).toEqual([false, true, false]);
  expect([[], [undefined], "a"].map(nt.NonEmptyArray.is)).toEqual([false, true, false]);
  expect(() => nt.NonEmptyArray([])).toThrow("Invalid NonEmptyArray: must not be empty");
  expect(nt.NonEmptyArray.map(nt.NonEmptyArray([1]), (items) => items.map(String))).toEqual(["1"]);
  expect(nt.NonEmptyArray.equals(nt.NonEmptyArray([{}]), nt.NonEmptyArray([{}]))).toBe(true);
  expect(() => nt.refined(nt.NonEmptyArray, nt.maxLength(1)).parse(["secret", "b"])).toThrow(
    /got an array of length 2$/,
  );
});
