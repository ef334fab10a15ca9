import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { LIMITS, TIME_LIMITS } from "../../../src/evaluate/interpreter/limits.js";
import { outcomeOf } from "./interpret.js";

/** A `catch` and a `finally` around the code show that the program cannot turn unknown into a verdict. */
const kindOf = (code) => outcomeOf(`function f() { try { ${code}; } catch { } finally { throw 1; } } f()`).kind;

it("decides code that stays within bounds", () => {
  expect(kindOf("'a'.repeat(10)")).toBe("threw");
});

describe("has no way to the host", () => {
  it.each([
    "process",
    "globalThis",
    "Function",
    "eval",
    "require",
    "import('./main.js')",
    "import.meta",
    "Reflect",
    "console.log",
    "arguments",
    "''.constructor",
    "[]['con' + 'structor']",
    "(() => 1).constructor",
    "(function () {}).prototype",
    "(class {}).prototype",
    "({}).__proto__",
    "({}).__lookupGetter__",
    "({ __proto__: [] })",
    "const o = {}; o['__proto__'] = []",
    "Object.assign({}, JSON.parse('{\"__proto__\":[]}'))",
    "const { constructor } = 1",
    "Object.getPrototypeOf([])",
    "Object.prototype.x = 1",
    "Math.abs = 1",
    "Array.prototype",
    "Object.values(Math)",
    "new Error('').stack",
    "RegExp.$1",
    "Symbol.iterator",
    "[].values().map",
    "[].push.call({}, 1)",
    "`${() => 1}`",
  ])("%s", (code) => expect(kindOf(code)).toBe("unknown"));
});

describe("does not depend on the clock, chance or the locale", () => {
  it.each([
    "Date.now()",
    "new Date()",
    "new Date(2020, 0, 1)",
    "Date.parse('2020-01-01T10:00')",
    "Date.parse('March 7, 2020')",
    "new Date('2020-01-01').getDate()",
    "`${new Date(0)}`",
    "[new Date(0)].join()",
    "new Date(0) + 1",
    "[0].map(Date)",
    "Math.random()",
    "'a'.localeCompare('b')",
    "'I'.toLocaleLowerCase()",
    "(1).toLocaleString()",
    "[1].toLocaleString()",
    "Intl",
    "(async () => 1)()",
    "(function* () {})()",
  ])("%s", (code) => expect(kindOf(code)).toBe("unknown"));
});

describe("stops at its caps", () => {
  it.each([
    "for (;;);",
    "while (true) try { continue; } finally {}",
    "const g = () => g(); g()",
    "const g = () => [1].map(g); g()",
    "const o = { get a() { return this.a; } }; o.a",
    "let s = 'a'; for (;;) s += s",
    "'a'.repeat(2 ** 28)",
    "''.padEnd(2 ** 28)",
    "Array(2 ** 30)",
    "[2 ** 30].map((n) => Array(n).fill(0))",
    "Array.from({ length: 2 ** 30 })",
    "const a = []; a[2 ** 30] = 1",
    "const a = []; a.length = 2 ** 30",
    "const a = [1]; for (const x of a) a.push(x)",
    "const s = new Set([0]); s.forEach((n) => s.add(n + 1))",
    "let a = [1]; for (let i = 0; i < 60; i++) a = [a, a]; a.flat(99)",
    "let a = [1]; for (let i = 0; i < 60; i++) a = [a, a]; `${a}`",
    "let a = [1]; for (let i = 0; i < 60; i++) a = [a, a]; JSON.stringify(a)",
    "Array(9999).fill(1).join('x'.repeat(99999))",
    "'a'.repeat(99999).replaceAll('', \"$'\")",
    "String.raw({ raw: { length: 2 ** 40 } })",
    "9n ** 999999999n",
    "1n << 999999999n",
    "1n >> -999999999n",
    "let n = 3n; for (;;) n *= n",
    "BigInt.asUintN(2 ** 29, -1n)",
    "/^(a+)+$/.test('a'.repeat(60) + '!')",
    "('a'.repeat(60) + '!').match('^(a+)+$')",
    "[...('a'.repeat(60) + '!').matchAll(/(a+)+$/g)]",
    "('a'.repeat(60) + '!').split(/(a+)+$/)",
  ])("%s", (code) => expect(kindOf(code)).toBe("unknown"));
});

it("looks a constant up from a callback that runs under a timer", () => {
  const code = "const X = 'x'; const f = (s) => s.replace(/(a)+/, () => X); f('baa')";
  expect(outcomeOf(code)).toMatchObject({ kind: "returned", value: "bx" });
});

it("has the caps that the guide states", () => {
  const guide = fs.readFileSync(new URL("../../../rules-docs/guides/evaluation.md", import.meta.url), "utf8");
  const stated = [...guide.matchAll(/\| ([\d,]+)(?: ms)? +(?=\|)/g)].map(([, cap]) => Number(cap.replaceAll(",", "")));
  expect(stated).toEqual([LIMITS, ...Object.values(TIME_LIMITS)].flatMap(Object.values));
});
