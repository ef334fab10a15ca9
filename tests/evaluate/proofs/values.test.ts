// Whatever JavaScript computes must lie in what the prover computes, out to the edges of the doubles.
import fc from "fast-check";
import { expect, it } from "vitest";
import { calculate } from "../../../src/evaluate/proofs/values/arithmetic.js";
import { calculateBits } from "../../../src/evaluate/proofs/values/bitwise.js";
import { compared, equalled } from "../../../src/evaluate/proofs/values/compare.js";
import { grid } from "../../../src/evaluate/proofs/values/grid.js";
import { callMath } from "../../../src/evaluate/proofs/values/math.js";
import { tighten } from "../../../src/evaluate/proofs/values/range.js";
import { constant } from "../../../src/evaluate/proofs/values/value.js";

const RUNS = { seed: 20261221, numRuns: 3000 };
const EDGES = [
  0,
  -0,
  1,
  -1,
  0.5,
  31,
  32,
  2 ** 31,
  -(2 ** 31),
  2 ** 32,
  2 ** 53,
  -(2 ** 53),
  Number.MAX_VALUE,
  Number.MIN_VALUE,
];

const finite = fc.oneof(
  fc.integer({ min: -12, max: 12 }),
  fc.constantFrom(...EDGES),
  fc.maxSafeInteger(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.double({ min: -4, max: 4, noNaN: true }),
);
const smallBigint = fc.bigInt({ min: -20n, max: 20n });

/** A member, and a value that holds it. */
const around = (members, unbounded) =>
  fc.tuple(members, members, members, fc.nat(6), fc.nat(5)).map(([member, first, second, step, form]) => {
    if (form === 0) return { member, value: [constant(member)] };
    const ends = [member, first, second].sort((a, b) => (a < b ? -1 : 1));
    const isBig = typeof member === "bigint";
    const onto = isBig || (step > 0 && Number.isInteger(member)) ? grid(BigInt(step || 1), BigInt(member)) : undefined;
    const [lo, hi] = [form === 1 || form === 3 ? -unbounded : ends[0], form === 2 || form === 3 ? unbounded : ends[2]];
    return { member, value: [tighten({ kind: typeof member, lo, hi, grid: onto })] };
  });

const special = fc.constantFrom(NaN, Infinity, -Infinity).map((member) => ({ member, value: [constant(member)] }));
const numbers = fc.oneof({ arbitrary: around(finite, Number.MAX_VALUE), weight: 6 }, special);
const bigints = around(smallBigint, Infinity);

function holds(value, member) {
  return value.some((item) => {
    if (item.kind === "constant") return Object.is(item.value, member);
    if (item.kind !== typeof member || !(member >= item.lo && member <= item.hi)) return false;
    if (!item.grid) return true;
    if (typeof member === "number" && !Number.isInteger(member)) return false;
    const distance = BigInt(member) - item.grid.offset;
    return item.grid.step === 0n ? distance === 0n : distance % item.grid.step === 0n;
  });
}

const run = (operator) => new Function("a", "b", `return a ${operator} b`);
const forPairs = (operands, check) => fc.assert(fc.property(operands, operands, check), RUNS);

function checkOperator(operator, abstract) {
  const concrete = run(operator);
  forPairs(numbers, (a, b) => holds(abstract(operator, a.value, b.value, "counted"), concrete(a.member, b.member)));
  if (operator === ">>>") return;
  forPairs(bigints, (a, b) => {
    fc.pre(operator === "**" ? b.member >= 0n : b.member !== 0n || !"/%".includes(operator));
    return holds(abstract(operator, a.value, b.value, "counted"), concrete(a.member, b.member));
  });
}

it.each(["+", "-", "*", "/", "%", "**"])("a %s b", (operator) => checkOperator(operator, calculate));
it.each(["&", "|", "^", "<<", ">>", ">>>"])("a %s b", (operator) => checkOperator(operator, calculateBits));

it.each(
  "abs floor ceil round trunc sign fround sqrt cbrt log log2 log10 log1p atan tanh sin cos clz32 exp min max pow imul hypot".split(
    " ",
  ),
)("Math.%s", (name) =>
  forPairs(numbers, (a, b) => holds(callMath(name, [a.value, b.value], "counted"), Math[name](a.member, b.member))),
);

it.each(["<", "<=", ">", ">=", "==="])("a %s b leaves a", (operator) => {
  const concrete = run(operator);
  forPairs(fc.oneof(numbers, bigints), (a, b) => {
    const outcome = concrete(a.member, b.member);
    return holds(
      operator === "===" ? equalled(a.value, b.value, outcome) : compared(a.value, operator, b.value, outcome),
      a.member,
    );
  });
});

it("is not vacuous", () => {
  const digit = [{ kind: "number", lo: 1, hi: 9, grid: grid(1n, 0n) }];
  const sums = calculate("+", digit, digit, "counted");
  expect([1, 2, 2.5, 18, 19].map((sum) => holds(sums, sum))).toEqual([false, true, false, true, false]);
});
