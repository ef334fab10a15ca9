import createDebug from "debug";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { TIME_LIMITS } from "../../../src/evaluate/interpreter/limits.js";
import { load, UNKNOWN, valueOf } from "./interpret.js";

/** The values of a module's expression statements in source order, evaluated forwards or backwards. */
function valuesOf(code, isBackwards) {
  const { evaluator, expressions } = load(code);
  const ordered = (list) => (isBackwards ? list.toReversed() : list);
  return ordered(ordered(expressions).map((node) => evaluator.constantOf(node)?.value ?? UNKNOWN));
}

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
/** `work(1)` takes well over half of the steps that one evaluation has. */
const WORK = "function work(n) { for (let i = 0; i < 12_000; i++); return n; }";

describe("gives the same values in either order", () => {
  it.each([
    ["constants that are costly together", `${WORK} const A = work(1), B = work(2); A; B; A + B`, [1, 2, 3]],
    ["code that is too costly", `${WORK} work(1); work(1) + work(2)`, [1, UNKNOWN]],
    [
      "a chain of constants beyond the depth cap",
      `const C0 = 0; ${lines(150, (i) => `const C${i + 1} = C${i} + 1;`)} C75; C150`,
      [75, UNKNOWN],
    ],
    [
      "constants that read each other",
      "const A = { x: 1, y: B.x }, B = { x: 2, y: A.x }; A.y; B.y",
      [UNKNOWN, UNKNOWN],
    ],
    [
      "a constant that is first read inside a try block",
      `function fail() { throw new Missing(); } const A = { x: 1, y: fail() };
       function read() { try { return A.x; } catch { return 0; } } A.x; read()`,
      [UNKNOWN, UNKNOWN],
    ],
  ])("for %s", (_, code, expected) => {
    expect(valuesOf(code, false)).toEqual(expected);
    expect(valuesOf(code, true)).toEqual(expected);
  });
});

it("looks up any number of names from a callback that runs under a timer", () => {
  const code = `const X = 1; "a".replace(/(a)+/, () => [${lines(250, () => "X,")}].length)`;
  expect(valueOf(code)).toBe("250");
});

it("decides a match that a busy machine delays past its allowance", () => {
  const { evaluator } = load("");
  const delayed = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2 * TIME_LIMITS.regExp.allowance);
  expect(evaluator.outcomeOfMatch(delayed)).toEqual({ kind: "returned", value: "timed-out" });
});

it("logs each runaway match, and lets only the first spend the reserve", () => {
  const log = vi.spyOn(createDebug, "log").mockImplementation(() => {});
  createDebug.enable("eslint-plugin-newtype:interpreter");
  onTestFinished(() => {
    createDebug.disable();
    log.mockRestore();
  });
  const code = lines(3, () => "/^(a+)+$/.test('a'.repeat(60) + '!');");
  expect(valuesOf(code, false)).toEqual([UNKNOWN, UNKNOWN, UNKNOWN]);
  const { allowance, reserve } = TIME_LIMITS.regExp;
  expect(log.mock.calls.map(([, , timeout]) => timeout)).toEqual([allowance + reserve, allowance, allowance]);
});
