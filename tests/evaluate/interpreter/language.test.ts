import { describe, expect, it } from "vitest";
import { outcomeOf, UNKNOWN, valueInNode, valueOf } from "./interpret.js";

const body = (code) => `(() => { ${code} })()`;

describe("gives what Node gives", () => {
  it.each([
    "[0x10, 1_000, 1e3, 0b11, 0o17, .5, -0, 0xffn, 1_0n, 2n ** 64n, 1e400]",
    "`a${1 + 1}b${[1, [2]]}${null}${{}}`",
    "String.raw`^\\d{${3}}\\.$`",
    "[typeof 1, typeof null, typeof (() => 1), typeof Math, typeof Number, void 0, !'', ~5, +'3']",
    "[null ?? 1, 0 || 2, 1 && 3, (1, 2), 'a' in { a: 1 }, [] instanceof Array, 1 == ('1' as never)]",
    "[(null as any)?.a.b.c, (null as any)?.[0], ({} as any).f?.(), (null as any)?.a!.b]",
    "({ a: 1, ['b' + 1]: 2, 3: 4, 'c d': 5, ...{ e: 6 }, ...null, get f() { return this.a; } })",
    "[...'a😀', ...new Set([1, 1]), ...new Map([[1, 2]]), , 3]",
    body("const { a, b: [c, , d = 4, ...e], ...f } = { a: 1, b: [2, 3, undefined, 5], g: 6 }; return [a, c, d, e, f];"),
    body("let a = 1, b = 2, c, r; [a, b] = [b, a]; ({ c = 3, ...r } = { d: 1 } as any); return [a, b, c, r];"),
    body("let a: any = 1; a += 2; a **= 2; a <<= 1; a ||= 0; a &&= a + 1; a ??= 0; return [a++, a, --a];"),
    body("const fs = []; for (let i = 0; i < 3; i++) fs.push(() => i); return fs.map((f) => f());"),
    body("const fs = []; for (var i = 0; i < 3; i++) fs.push(() => i); return fs.map((f) => f());"),
    body(
      "let n = 0; a: for (const x of [1, 2, 3]) { do { if (x === 2) continue a; if (x === 3) break a; n++; } while (n < 3); } return n;",
    ),
    body("let s = ''; for (const k in { a: 1, b: 2 }) s += k; b: { s += 1; break b; } return s;"),
    body(
      "const f = (x) => { let s = ''; switch (x) { case 1: s += 1; default: s += 'd'; case 2: s += 2; break; case 3: s += 3; } return s; }; return [1, 2, 3, 4].map(f);",
    ),
    body("const log = []; try { try { throw 1; } finally { log.push('f'); } } catch (e) { log.push(e); } return log;"),
    body("try { throw 1; } finally { return 2; }"),
    body("try { BigInt('x'); } catch (e) { return [e instanceof SyntaxError, e.name, e.message]; }"),
    body("try { (null as any).a; } catch (e) { return e.message; }"),
    body("return [even(4), x]; function even(n) { return n === 0 || !even(n - 1); } var x;"),
    body("const x = 1; { const x = 2; } return (function f(n, m = n + x, ...r) { return n ? f(0) : [m, r]; })(1);"),
    body("const o: any = { a: 1, b: 2 }; delete o.a; o.c = 3; o.b++; return o;"),
    "Object.prototype.hasOwnProperty.call({ a: 1 }, 'a')",
    "[Math.max.apply(null, [1, 2]), ['1', 'x'].map(Number), [0, 1].filter(Boolean), [1.5].every(Number.isInteger)]",
    "[Object.entries({ a: 1 }), Object.fromEntries([['a', 1]]), Object.assign({}, { a: 1 }), Object.keys('ab')]",
    "[Array.from({ length: 2 }, (_, i) => i), Array(2).fill(0), [3, 1, 2].sort((a, b) => a - b), [[1], [2]].flat()]",
    "[JSON.parse('{\"a\":[1]}'), JSON.stringify({ a: [1], b: undefined }, null, 1)]",
    "['a-b'.replace(/(\\w)-(\\w)/, '$2$1'), 'ab'.replace(/./g, (c) => c + c), 'a1b2'.split(/\\d/), 'x'.padStart(3, 'ab')]",
    "[/(?<y>\\d{4})/.exec('in 2020')!.groups!.y, [...'a1b2'.matchAll(/\\d/g)].map((m) => m.index), new RegExp('^a', 'i').test('A')]",
    body("const r = /a/g; return [r.test('a'), r.lastIndex, r.test('a')];"),
    "[new URL('https://a.example:8/p?q=1').searchParams.get('q'), URL.canParse('no'), `${new URL('https://a.example')}`]",
    "[(255).toString(16), (1.005).toFixed(2), BigInt.asUintN(8, 257n), parseInt('12px'), encodeURIComponent('a b')]",
    "enum E { A, B = A + 5, C = 'c' } [E.A, E['B'], E.C, E[5], Object.values(E)]",
    "namespace N { export const a = 1; export namespace M { export function f() { return a + 1; } } } N.M.f()",
    "const { a, b: [c] } = { a: 1, b: [2] }; a + c",
    "class A { #n = 1; static K = 2; static f() { return this.K + A.K; } constructor(public m: number) {} get n() { return this.#n + this.m; } g() { return 1; } } class B extends A { k = this.m; g() { return super.g() + this.k; } } [new B(2).n, new B(2).g(), B.f(), new B(1) instanceof A, { ...new B(3) }]",
    "function f(a: string): 1; function f(a: number): 1; function f(this: void, a: unknown) { return a; } f(5)",
    "const key = Symbol('key'); ({ [key]: 1 })[key]",
  ])("%s", (code) => {
    expect(valueOf(code)).toEqual(valueInNode(code));
  });
});

describe("reads constants from other files", () => {
  const files = {
    "a.ts": "export const A = 1; export default 2; export enum E { X = 3 } export const o = { p: 4 } as const;",
    "b.ts": "export { A as B } from './a.js'; export * from './a.js'; export * as inner from './a.js';",
    "d.d.ts": `export declare const N = 5, S: "s", T: true, G: -7n, W: number, L: readonly [1, "a"], M: [1];
      export declare const o: { readonly p: { readonly q: 6 }; r?: 1; n: number };
      export declare enum E { X = 7, Y } export declare function f(): 1;`,
  };
  const imports =
    "import two, * as a from './a.js'; import { B, inner, o } from './b.js'; import * as d from './d.js';";

  it("through every kind of import", () => {
    expect(valueOf(`${imports} [a.A, two, a.E.X, B, inner.A, o.p]`, { files })).toEqual([1, 2, 3, 1, 1, 4]);
  });
  it("from the literal types of a declaration file", () => {
    expect(valueOf(`${imports} [d.N, d.S, d.T, d.G, d.L, d.o.p.q, d.E.X]`, { files })).toEqual([
      5,
      "s",
      true,
      -7n,
      [1, "a"],
      6,
      7,
    ]);
  });
  it.each(["d.W", "d.M", "d.o", "d.o.r", "d.o.n", "d.E.Y", "d.f()"])("but not %s", (code) => {
    expect(valueOf(`${imports} ${code}`, { files })).toBe(UNKNOWN);
  });
});

describe("a throw", () => {
  it.each([
    ["throw new RangeError(`bad ${x}`)", "bad 1"],
    ["throw 'text'", "text"],
    ["throw { message: 'plain' }", "plain"],
    [
      "class E extends Error { constructor(v) { super(`no ${v}`); this.name = this.constructor.name; Object.setPrototypeOf(this, E.prototype); Error.captureStackTrace?.(this, E); } } throw new E(x)",
      "no 1",
    ],
    [
      "class E extends Error { name = 'E'; constructor(readonly code: number) { super('coded'); } } throw new E(x)",
      "coded",
    ],
    ["new URL('nope')", "Invalid URL"],
    ["assert(x > 1, 'too small')", "too small"],
    ["assert.ok(x > 1, new Error('own'))", "own"],
  ])("gives its message: %s", (code, message) => {
    const outcome = outcomeOf(`import assert from "node:assert"; function f(x) { ${code}; } f(1)`);
    expect(outcome).toMatchObject({ kind: "threw", message });
  });

  it("is sure even where the error is not, unless something could catch it", () => {
    const thrower = "declare class Http { constructor(m: string) } function f(x) { throw new Http('no'); }";
    expect(outcomeOf(`${thrower} f(1)`).thrownBy.getText()).toBe("new Http('no')");
    expect(outcomeOf(`${thrower} function g(x) { try { f(x); } catch (e) { if (!e.soft) throw e; } } g(1)`).kind).toBe(
      "unknown",
    );
  });

  it("is not made up for a namespace's `this`", () => {
    expect(
      outcomeOf("namespace N { export const A = 1; export function f(this: any, x) { return this.A; } } N.f(1)").kind,
    ).toBe("unknown");
  });

  it("in an argument or a constant is not the call's", () => {
    const thrower = "function f(x) { throw new Error('no'); }";
    expect(outcomeOf(`${thrower} f(f(1))`).kind).toBe("unknown");
    expect(outcomeOf(`${thrower} const C = f(1); const g = (x) => C; g(1)`).kind).toBe("unknown");
  });
});

it("reads the known properties of an object that has unknown ones", () => {
  const config = "declare const host: string; const config = { port: 80, host };";
  expect(valueOf(`${config} config.port`)).toBe(80);
  for (const code of ["config.host", "config", "({ ...config }).port", "JSON.stringify(config)"]) {
    expect(valueOf(`${config} ${code}`)).toBe(UNKNOWN);
  }
});
