import { describe, expect, it } from "vitest";
import { PRELUDE } from "../evaluate/proofs/judge-code.js";
import { applySuggestion, expectMarked, lint } from "../lint-marked.js";

const RULE = "no-unproven-refinement";
// Some cases step or mix branded values on purpose.
const rules = { "newtype/no-brand-mutation": "off", "newtype/no-mixed-brands": "off" };
const check = (marked, options) => expectMarked("proofs", RULE, PRELUDE + marked, { rules, ...options });
const cases = (title, list) => describe(title, () => it.each(list)("%s", (marked) => void check(marked)));

cases("implication", [
  "PosInt(port); PosNumber(a); NonZeroInt(a); Finite(whole); «Port(a)»; «UserPort(port)»; «PosInt(whole)»;",
  "function f<T extends PosInt>(x: T) { NonNegInt(x); }",
  "declare const tens: number & nt.Facts<'multipleOf(10)'>; Fives(tens); Even(tens); Level(tens); «Int(tens)»;",
  "declare const email: Email; Title(Email.unwrap(email)); Visible(Email.unwrap(email)); «Short(Email.unwrap(email))»;",
  "declare const slug: Slug; Slug(slug); Hex(slug); «Hex(Slug.unwrap(slug))»;",
  "declare const hex: Hex; Hex(hex); Octal(hex); «ShortHex(hex)»; if (hex.length <= 6) ShortHex(hex);",
  "declare const prime: nt.Infer<typeof Prime>; Prime(prime); PosNumber(prime); «Prime(a + 1)»;",
  "declare const either: 80 | 443, key: `user:${string}`; Port(either); UserKey(key);",
  "declare const pair: [PosInt, PosInt]; Scores(pair); NonEmptyArray(pair); «NonEmptyArray(items)»;",
  "declare const maybe: PosInt | undefined; PosInt(maybe ?? 1); PosInt(maybe!); NonNegInt(maybe || 0);",
  "Name(text); Port.parse(n); Port.from(n); domain.Past(5); Prime(4); Later('x'); Port(missing);",
  "declare const loose: any; «PosNumber(loose)»; if (loose > 0) «PosNumber(loose)»; if (typeof loose === 'number' && loose > 0) PosNumber(loose);",
  "«PosInt(n as 1)»; PosInt(a as number);",
]);

cases("arithmetic", [
  "PosInt(a + b); PosInt(a * b); PosInt(a ** b); NegInt(-a); Int(a - b); PosFinite(a / b); «PosInt(a - b)»; «PosInt(a / b)»;",
  "NonNegInt(a - 1); «PosInt(a - 1)»; «Port(port + 1)»; Port((port % 65535) + 1); «NonNegInt(whole % 7)»;",
  "NonNegNumber(size + size); NonNegNumber(size * size); «NonNegNumber(size - size)»; «NonNegNumber(size * 0)»;",
  "declare const p: PosNumber, q: PosFinite; «PosNumber(1 / p)»; PosNumber(1 / q); PosFinite(q * q); «NonNegNumber(1 / size)»;",
  "Even(whole * 2); Odd(2 * whole + 1); Fives(whole * 10 + 5); «Even(whole + 2)»; Int((whole * 4) / 2);",
  "Byte(n & 0xff); Byte(n >>> 24); NonNegInt(n >>> 0); Int(n | 0); Int(~~n); «Byte(n & 0x1ff)»; «NonNegInt(n >> 1)»; «PosInt(1 << a)»;",
  "PosBigInt(big * big + 1n); NonNegBigInt(big / 2n); Wei(big % 1000n); Wei(big & 255n); «PosBigInt(big / 2n)»; PosBigInt(BigInt(a));",
  "Percent(Math.min(size, 100)); Percent(Math.max(0, Math.min(100, whole))); «Percent(Math.max(0, Math.min(100, n)))»;",
  "NonNegInt(Math.abs(whole)); PosInt(Math.ceil(a / b)); «PosInt(Math.floor(a / b))»; «NonNegInt(Math.floor(size))»;",
  "declare const amount: NonNegFinite; NonNegInt(Math.round(amount)); NonEmptyString(n.toFixed(2)); Title(text.concat('abc'));",
  "Byte(Math.floor(Math.random() * 256)); Ratio(Math.random()); NonNegNumber(Math.sqrt(size)); «NonNegNumber(Math.sqrt(whole))»;",
  "function f(Math: { abs(n: number): number }) { «NonNegNumber(Math.abs(a))»; }",
  "const twice = a * 2; PosInt(twice); function later() { Even(twice); } const early = () => PosInt(last); const last = a + 1;",
]);

cases("lengths and text", [
  "NonNegInt(items.length); PosInt(items.length + 1); «PosInt(items.length)»; NonNegInt(text.length); NonNegInt(new Map().size + new Uint8Array(n).length);",
  "declare const box: { length: number; size: number }; «NonNegInt(box.length)»; «NonNegInt(box.size)»;",
  "declare const some: NonEmptyArray<string>; PosInt(some.length); NonEmptyArray(some.map((one) => one + '!')); «NonEmptyArray(some.filter(Boolean))»;",
  "NonEmptyString(`id-${text}`); Title('id-' + text); NonEmptyString(`${n}`); «NonEmptyString(`${text}`)»; «Title(`a${text}b`)»;",
  "UserKey(`user:${text}`); «UserKey(`${text}user:`)»; Digits(`${a}`); Digits(String(a).padStart(4, '0')); «Digits(`${whole}`)»;",
  "Tidy(text.trim()); Short(text.slice(0, 10)); «Short(text.slice(1))»; Visible(`${text}!`); «Visible(`${text} `)»;",
  "Scores([a, size]); «Scores([a, n])»; NonEmptyArray([text, ...items]); «NonEmptyArray([...items])»; NonEmptyArray(text.split(','));",
  "items.map((_, index) => NonNegInt(index)); items.map((_, index) => «PosInt(index)»); NonNegInt(items.indexOf(text) + 1);",
]);

cases("guards", [
  "if (n > 0) PosNumber(n); else «PosNumber(n + 1)»; if (0 < n) «PosInt(n)»; if (n >= 0) «PosNumber(n)»;",
  "n > 0 && PosNumber(n); !(n > 0) || PosNumber(n); n > 0 ? PosNumber(n) : 0; n > 0 || «PosNumber(-n)»; if (n > 0 || m > 0) «PosNumber(n)»;",
  "function f(x: number) { if (x <= 0) return; «PosNumber(x)»; if (Number.isNaN(x)) throw new Error(); PosNumber(x); }",
  "function f(x: number) { if (!(x > 0)) fail(); PosNumber(x); } function g(x: number) { if (!(x > 0)) work(); «PosNumber(x)»; }",
  "function f(x: number) { assert(x > 0 && x <= 100); Percent(x); }",
  "for (const x of numbers) { if (!(x > 0)) continue; PosNumber(x); }",
  "function f(x: number) { out: { if (!(x > 0)) break out; PosNumber(x); } «PosNumber(x)»; }",
  "function f(x: number) { try { if (!(x > 0)) throw new Error(); work(); } catch { work(); } «PosNumber(x)»; }",
  "switch (true) { case n > 0: PosNumber(n); break; case m > 0: work(); case n < 0: «PosNumber(-n)»; }",
  "if (Number.isSafeInteger(n) && n > 0) PosInt(n); if (Number.isInteger(n) && n > 0) «PosInt(n)»; if (Number.isInteger(n) && n > 0 && n < 9) PosInt(n);",
  "if (whole) NonZeroInt(whole); if (whole !== 0) NonZeroInt(whole); if (whole % 2 === 0) Even(whole); else Odd(whole); if (Math.abs(n) <= 1) Ratio(n * n);",
  "if (a > b) PosInt(a - b); if (a >= b) «PosInt(a - b)»; if (a <= b) Percent((a / b) * 100); if (n - m > 0) PosNumber(n - m);",
  "if (n > size) PosNumber(n); if (n > m) «PosNumber(n)»; if (!(size <= n)) «PosNumber(size)»;",
  "if (text) NonEmptyString(text); if (text !== '') PosInt(text.length); if (text.length > 2) Title(text); if (text.length > 1) «Title(text)»;",
  "if (text.trim()) Visible(text); if (text.trim().length > 0) NonEmptyString(text.trim()); if (text) «NonEmptyString(text.trim())»;",
  "if (text.startsWith('user:')) UserKey(text); if (/^[a-z-]+$/.test(text)) Slug(text); if (/^[a-z]*$/.test(text)) «Slug(text)»;",
  "if (text === 'GET' || text === 'PUT') Method(text); if (['GET', 'PUT'].includes(text)) Method(text); if (['GET', 'POST'].includes(text)) «Method(text)»;",
  "if (items.length) NonEmptyArray(items); if (numbers.length > 0 && numbers.every((x) => x >= 0)) Scores(numbers); if (numbers.some((x) => x >= 0)) «Scores(numbers)»;",
  "if (Square.is(n)) Square(n); if (Port.is(n)) PosInt(n); if (a < 5) «Square(a)»; if (a === 1 || a === 4) Square(a);",
  "const isPositive = (x: number) => x > 0; function isSmall(x: number) { return x <= 100; } if (isPositive(n) && isSmall(n)) Percent(n); if (isSmall(n)) «Percent(n)»;",
  "const ok = n > 0, length = text.length; if (ok) PosNumber(n); if (length >= 3) Title(text);",
  "const none = 0; if (none > 0) Port(none); declare const either: 0 | 80; if (either > 0) Port(either);",
  "declare const either: 0 | 80; declare function isOpen(x: number): boolean; if (isOpen(either)) «Port(either)»;",
  "if (n > 0) { const n = m; «PosNumber(n)»; }",
]);

cases("assignments", [
  "function f(x: number) { if (x > 0) { x -= 5; «PosNumber(x)»; } if (x > 0) { x += 5; PosNumber(x); } if (x > 0) { [x] = numbers; «PosNumber(x)»; } }",
  "function f(x: number) { if (x > 0) { PosNumber(x); x = m; } if (x > 0 && (x = m)) «PosNumber(x)»; if (x > 0) [x = m, «PosNumber(x)»]; }",
  "let x: number = whole; if (x < 0) x = 0; NonNegInt(x); «PosInt(x)»;",
  "let x = 0; if (flag) x = 80; «Port(x)»; const y = flag ? a : 0; if (flag) «PosInt(y)»;",
  "function f(x: number) { if (PosInt.is(x)) { x--; «PosInt(x)»; } }",
  "function f(x: number) { if (x > 0) while (flag) { «PosNumber(x)»; x--; } while (x > 0) { PosNumber(x); x--; } }",
  "function f(x: number) { if (x > 0) do { «PosNumber(x)»; x = m; } while (flag); if (x > 0) for (x of numbers) «PosNumber(x)»; }",
  "for (let i = 0; i < items.length; i++) { NonNegInt(i); «PosInt(i)»; PosInt(items.length - i); } for (let i = items.length - 1; i >= 0; i--) NonNegInt(i);",
  "for (let i = 0; i < 256; i += 2) { Byte(i); Even(i); } for (let i = 0; i < 9; i += 0.5) «Int(i)»; for (const p of [80, 443]) Port(p);",
  "let most = 0; for (const item of items) most = Math.max(most, item.length); NonNegInt(most); for (const x of numbers) most = Math.max(most, x); «NonNegNumber(most)»;",
  "for (const [i, x] of numbers.entries()) { NonNegInt(i); «NonNegInt(x)»; } for (const i of items.keys()) NonNegInt(i); for (const k of new Set(numbers).keys()) «NonNegInt(k)»;",
  "let total = 0; for (const item of items) total += item.length; NonNegInt(total); let count = 0; items.forEach(() => count++); NonNegInt(count);",
  "function f(x: number) { if (x > 0) { try { x = m; work(); x = 1; } catch { «PosNumber(x)»; } } }",
  "function f(x: number) { if (x > 0) switch (n) { case 1: x = m; case 2: «PosNumber(x)»; } }",
  "function f() { var x = n; if (x > 0) { var x = m; «PosNumber(x)»; } }",
]);

cases("closures and other code", [
  "function f(x: number) { const reset = () => { x = -1; }; if (x > 0) { reset(); «PosNumber(x)»; } if (x > 0) PosNumber(x); }",
  "function f(x: number) { if (x > 0) numbers.map(() => PosNumber(x)); } function g(x: number) { if (x > 0) numbers.map(() => «PosNumber(x)»); x = m; }",
  "function f(x: number) { early(); if (!(x > 0)) return; function early() { «PosNumber(x)»; } }",
  "let shared = n; export const set = (x: number) => (shared = x); async function f() { if (shared > 0) { await 0; «PosNumber(shared)»; } }",
  "function f(o: { n: number }) { if (o.n > 0) { PosNumber(o.n); PosNumber(o.n); work(); «PosNumber(o.n)»; } }",
  "function f(o: { n: number; k: number }, p: typeof o) { if (o.n > 0) { p.k = 0; PosNumber(o.n); p.n = 0; «PosNumber(o.n)»; } if (p.n > 0) «PosNumber(o.n)»; }",
  "function f(o: { n: PosInt; p: 0 | 80 }) { if (o.n > 1) o.n = PosInt(o.n - 1); switch (o.p) { case 0: break; case 80: Port(o.p); } }",
  "class A { readonly n = n; get g() { return n; } f() { if (this.n > 0) { work(); PosNumber(this.n); } if (this.g > 0) «PosNumber(this.g)»; } }",
  "function f(list: string[]) { if (list.length > 0) { list.join(); PosInt(list.length); list.pop(); «PosInt(list.length)»; } }",
  "function f(set: Set<string>) { if (set.size > 0) { PosInt(set.size); work(); «PosInt(set.size)»; } }",
  "const list: number[] = []; list.push(a); «NonEmptyArray(list)»; const full = [a]; full.length = 0; «NonEmptyArray(full)»;",
]);

cases("ways to call", [
  "const make = Port; «make(n)»; «domain.Port(n)»; «Square(n)»; function f(Port: (x: number) => number) { Port(n); }",
  "numbers.map(«Port»); numbers.map(Port.parse); [a, b].map(NonNegInt); [80, 443].map(Port); Promise.resolve(n).then(«domain.Port»);",
  "nt.array(Port); console.log(Port); Object.assign(Port, {}); [Port].includes(Port);",
  "declare const one: [PosInt], other: [number]; PosInt(...one); «PosInt(...other)»;",
  "declare const expect: (run: () => unknown) => { toThrow(): void }; expect(() => Port(n)).toThrow();",
  "try { Port(n); } catch { work(); } try { work(); «Port(n)»; } catch { work(); }",
]);

describe("messages", () => {
  it.each([
    ["«Port(n)»", "Port, which must be a safe integer and be between 1 and 65535: it may be"],
    ["«Port(port + 1)»", "Port, which must be between 1 and 65535: it may be 65536."],
    ["«PosInt(a / b)»", "PosInt, which must be a safe integer: it may be a fraction."],
    ["if (Number.isInteger(n)) «Int(n)»", "it may be beyond the safe integers."],
    ["if (!(n <= 0)) «PosNumber(n)»", "PosNumber, which must be greater than 0: it may be NaN."],
    ["«NonEmptyString(text)»", 'which must not be empty: it may be "".'],
    ["«Square(n)»", "Square, which must be a square"],
    [
      "const T = nt.refined(nt.number, nt.check((x) => x !== 4, 'four is unlucky')); «T(a)»",
      'T, which must satisfy "four is unlucky".',
    ],
    ["«Percent(size)»", "Percent, which must be between 0 and 100: it may be 101."],
    ["«domain.Port(n)»", "use `domain.Port.from`, which gives undefined for a bad value, or `domain.Port.parse`"],
  ])("%s", (marked, text) => expect(check(marked)[0].message).toContain(text));
});

describe("suggestions", () => {
  it.each([
    ["Port(n);", ["Port.parse(n);"]],
    ["(Port)(n);", ["(Port).parse(n);"]],
    ["Port?.(n);", ["Port?.parse(n);"]],
    ["NonEmptyArray<string>(items);", ["NonEmptyArray.parse<string>(items);"]],
    ["numbers.map(Port);", ["numbers.map(Port.parse);"]],
    [
      "const p: Port | undefined = Port(n);",
      ["parse", "from"].map((name) => `const p: Port | undefined = Port.${name}(n);`),
    ],
  ])("%s", (code, outputs) => {
    const [report] = lint("proofs", PRELUDE + code);
    const fixed = report.suggestions.map((_, index) => applySuggestion(PRELUDE + code, report, index));
    expect(fixed).toEqual(outputs.map((output) => PRELUDE + output));
    for (const text of fixed) expect(lint("proofs", text)).toEqual([]);
  });
});

it("leaves an ignored brand alone", () => {
  check("Port(n); «Title(text)»;", { settings: { newtype: { ignore: ["Port"] } } });
});

it("gives up on code that is too large to follow, and still reports", () => {
  check(`let x = n; ${"x = x * 2 + 1; ".repeat(600)} «PosInt(x)»; «PosInt(${"a + ".repeat(400)}n)»;`);
});
