import { describe, expect, it } from "vitest";
import { load, UNKNOWN, valueOf } from "./interpret.js";

const LIST = "const list = ['a'];";
const TABLE = "const table = { inner: { n: 1 }, list: [{ n: 1 }] };";
const OUTSIDE = "declare function outside(value: unknown): void;";

describe("a constant that some code may change is unknown", () => {
  it.each([
    "list.push('b')",
    "list[0] = 'b'",
    "list.length = 0",
    "list['pop']()",
    "[list[0]] = ['b']",
    "({ a: list[0] } = { a: 'b' })",
    "for (list[0] of ['b']);",
    "delete list[0]",
    "(list as any)!.push('b')",
    "(list.push)('b')",
    "list.push.call(list, 'b')",
    "Array.prototype.push.apply(list, ['b'])",
    "Object.assign(list, ['b'])",
    "outside(list)",
    "outside({ list })",
    "outside([[list]])",
    "return list",
    "const alias = list; alias.pop()",
    "let alias; alias = list",
    "const box = { list }; box.list.pop()",
    "const [alias] = [list]; alias.pop()",
    "(Math.random() ? list : []).pop()",
    "(list ?? []).pop()",
    "const add = (xs) => xs.push('b'); add(list)",
    "const same = (xs) => xs; same(list).pop()",
    "const add = (...xs) => xs[0].pop(); add(list)",
    "function add() { arguments[0].pop(); } add(list)",
    "function add(xs = list) { xs.pop(); }",
    "list.forEach((_x, _i, all) => all.pop())",
    "[list].forEach((xs) => xs.pop())",
    "new Map([['k', list]]).get('k').pop()",
    "class C { xs = list; }",
    "const key = 'push'; list[key]('b')",
  ])("%s", (use) => {
    expect(valueOf(`${OUTSIDE} ${LIST} function other() { ${use}; } list.length`)).toBe(UNKNOWN);
  });

  it.each([
    "table.inner.n++",
    "table.list[0].n = 2",
    "outside(table.inner)",
    "const { inner } = table; inner.n = 2",
    "for (const item of table.list) item.n = 2",
    "table.list.forEach((item) => { item.n = 2; })",
    "table.list.forEach(outside)",
    "table.list.find(Boolean).n = 2",
    "table.list.map((item) => item)[0].n = 2",
    "[...table.list][0].n = 2",
    "[table.list].flat()[0].n = 2",
    "table.list.map((item) => [item])[0][0].n = 2",
    "[table].flatMap(({ list }) => list)[0].n = 2",
    "[...table.list.entries()][0][1].n = 2",
    "table.list.reduce((all, item) => { all.push(item); return all; }, [])[0].n = 2",
    "Object.fromEntries(Object.entries(table)).inner.n = 2",
    "new Map(Object.entries(table)).get('inner').n = 2",
    "({ ...table }).inner.n = 2",
    "Object.values(table)[0].n = 2",
    "for (const [, value] of Object.entries(table)) value.n = 2",
  ])("%s", (use) => {
    expect(valueOf(`${OUTSIDE} ${TABLE} function other() { ${use}; } table.inner.n + table.list[0].n`)).toBe(UNKNOWN);
  });

  it.each([
    "let n = 1; n",
    "var n = 1; n",
    "const seen = new Set(); const f = (x) => { seen.add(x); return seen.size; }; f(1)",
    "const o = { n: 1, bump() { this.n++; } }; o.n",
    "const o = { xs: [1], all() { return this.xs; } }; o.xs.length",
    "const o = Object.freeze({ xs: [1] }); o.xs.pop(); o.xs.length",
    "const xs = [1] as const; (xs as any).pop(); xs.length",
    `${OUTSIDE} const xs = [1] as const; outside(xs as any); xs.length`,
    `${OUTSIDE} const xs: readonly { n: number }[] = [{ n: 1 }]; outside(xs); xs[0].n`,
    "const inner = [1]; const outer = { inner } as const; inner.pop(); outer.inner.length",
    "const next = (() => { let n = 0; return () => n++; })(); next()",
    "const { get } = (() => { let n = 0; return { get: () => n }; })(), o = (() => { let n = 0; return { get: () => n, set(m) { n = m; } }; })(); o.get()",
    "const { has, add } = (() => { const s = new Set(); return { has: (x) => s.has(x), add: (x) => s.add(x) }; })(); has(1)",
    "const o = (() => { const xs = []; return { xs, add: (x) => xs.push(x) }; })(); o.xs.length",
    "const o = (() => { const xs = []; return { xs, size: () => xs.length }; })(); o.xs.push(1); o.size()",
    "const o = (() => { const xs = []; return { all: () => xs }; })(); o.all().length",
    "const o = (() => { let n = 0; class C { static bump() { n++; } } return { C, get: () => n }; })(); o.get()",
    "const o = (() => { let n = 0; class C { bump() { n++; } } return { C, get: () => n }; })(); o.get()",
    "class C { n = 1; bump() { this.n++; } } const c = new C(); c.n",
    "class B { #xs = []; add() { this.#xs.push(1); } size() { return this.#xs.length; } } class C extends B {} const c = new C(); c.size()",
    "class C { n = 1; bump = () => this.n++; } const c = new C(); c.n",
    "class C { n = 1; bump; constructor() { this.bump = function () { this.n++; }; } } const c = new C(); c.n",
    "const c = (() => { let n = 0; class C { bump() { n++; } get() { return n; } } return new C(); })(); c.get()",
    "class C { static n = 1; } C.n = 2; C.n",
    "class C { static n = 1; static set(m) { this.n = m; } } C.n",
    "class C { static readonly xs = [1]; } C.xs.pop(); C.xs.length",
    "class C { static #xs = [1]; static pop() { C.#xs.pop(); } static size() { return C.#xs.length; } } C.size()",
    "class C { static f() { return 1; } } C.f = () => 2; C.f()",
    "class C { static n = 1; static set(o) { Object.assign(this, o); } } C.n",
    "class C { static n = 1; } const set = (key) => { C[key] = 2; }; C.n",
    "class C { #n = 1; constructor() { Object.freeze(this); } bump() { this.#n++; } get n() { return this.#n; } } const c = new C(); c.n",
    "function f() { return 1; } f = () => 2; f()",
    "const f = Object.assign(() => 1, { max: 1 }); f.max = 2; f.max",
    "const items = [1, 2].values(); items.next().value",
    "const r = /a/g; r.test('a')",
    "const r = /a/y; 'a'.replace(r, '')",
    "const r = /a/g; [...'a'.matchAll(r)].length",
    "const r = /a/; r.lastIndex",
    "const url = new URL('https://a.example'); url.searchParams.append('a', 'b'); url.href",
    "const a = b + 1, b = a + 1; a",
  ])("%s", (code) => expect(valueOf(code)).toBe(UNKNOWN));

  it.each([
    "import { list } from './a.js'; list.pop();",
    "import { list as renamed } from './a.js'; renamed.pop();",
    "import { again } from './b.js'; again.pop();",
    "import other from './b.js'; other.pop();",
    "import * as a from './a.js'; a.list.pop();",
    "import * as a from './a.js'; a['list'].pop();",
    "import * as a from './a.js'; const { list: xs } = a; xs.pop();",
    "import * as a from './a.js'; Object.values(a)[0].pop();",
    "const { list } = await import('./a.js'); list.pop();",
    "(await import('./a.js')).list.pop();",
  ])("in another module: %s", (other) => {
    const files = {
      "a.ts": `export ${LIST}`,
      "b.ts": "import { list } from './a.js'; export { list as again }; export default list;",
    };
    const code = "import { list } from './a.js'; list.length";
    expect(valueOf(code, { files })).toBe(1);
    expect(valueOf(code, { files: { ...files, "c.ts": other } })).toBe(UNKNOWN);
  });
});

describe("a constant that is only read is known", () => {
  it.each([
    "return list.includes('a') ? list[0] : list.join()",
    "return [...list].sort()",
    "return list.slice().sort()",
    "return list.map(outside)",
    "return new Set(list)",
    "outside(...list)",
    "for (const item of list) outside(item)",
    "throw new Error(`one of ${list}: ${JSON.stringify(list)}`)",
    "type Item = (typeof list)[number]",
    "const alias = list; return alias.length",
    "const has = (xs, x) => xs.includes(x); return has(list, 'a')",
    "const list = [1]; list.pop()",
    "const o = { list: [1] }; o.list.pop()",
  ])("%s", (use) => {
    expect(valueOf(`${OUTSIDE} ${LIST} function other() { ${use}; } list.length`)).toBe(1);
  });

  it.each([
    `${TABLE} const f = () => table.list.some(({ n }) => n > table.inner.n); table.inner.n`,
    `${OUTSIDE} const xs = [1] as const; outside(xs); xs.length`,
    `${OUTSIDE} const xs: ReadonlySet<number> = new Set([1]); outside(xs); xs.size`,
    `${OUTSIDE} const xs = Object.freeze([1]); outside(xs); xs.length`,
    `${OUTSIDE} const o = { n: 1, get() { return this.n; } }; outside(o.get); o.get()`,
    "const oneOf = (xs) => (x) => xs.indexOf(x); const find = oneOf(['a', 'b']); find('b')",
    "const oneOf = (xs) => (x) => xs.indexOf(x); const xs = ['a', 'b']; const find = oneOf(xs); find('b')",
    "const table = (() => { const t = new Map(); [1].forEach((n) => t.set(n, n)); return t; })(); table.get(1)",
    "class C { static max = 1; static f() { return this.max; } } C.f()",
    "const rules = [{ test: (s) => !s, text: 'a' }]; const f = (s) => rules.filter((r) => r.test(s)).map((r) => r.text); f('').length",
    "const table = new Map([['a', { n: 1 }]]); const names = () => [...table.keys()]; table.get('a').n",
    "class Bound { #max = 1; constructor(readonly min: number) {} #top() { return this.#max; } top() { return this.#top(); } } const b = new Bound(0); b.top()",
    "const r = /a/g; 'aba'.replace(r, '').length",
    "const r = /a/; +r.test('a')",
  ])("%s", (code) => expect(valueOf(code)).toBe(1));
});

it("gives copies, so that neither the caller nor the callee can change the other's data", () => {
  const { evaluator, expressions } = load("const xs = [2, 1] as const; xs; (ys) => ys.sort()");
  const [list, sort] = expressions;
  const { value } = evaluator.constantOf(list);
  expect(evaluator.call(sort, [value])).toEqual({ kind: "returned", value: [1, 2] });
  expect(value.pop()).toBe(1);
  expect(evaluator.constantOf(list)).toEqual({ value: [2, 1] });
});
