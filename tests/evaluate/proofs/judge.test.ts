import { describe, expect, it } from "vitest";
import { describeConstraints } from "../../../src/evaluate/facts/describe.js";
import { whyNoValue } from "../../../src/evaluate/proofs/emptiness.js";
import { judgeCall, judgeCallback, judgeCast } from "../../../src/evaluate/proofs/judge.js";
import { stepKeepsConstraints } from "../../../src/evaluate/proofs/step.js";
import { ask } from "./judge-code.js";

const summary = ({ verdict, name, value, problem }) =>
  verdict === "invalid" ? `${name}: ${value} ${problem}` : verdict;
const lastOf = (code, selector, judge) => summary(ask(code, selector, judge).at(-1));
const calls = (title, list) =>
  describe(title, () =>
    it.each(list)("%s", (code, expected) => expect(lastOf(code, "CallExpression:exit", judgeCall)).toBe(expected)),
  );

const RANGE = "must be between 1 and 65535";

calls("constants", [
  ["Port(80)", "valid"],
  ["Port(2 ** 16)", `Port: 65536 ${RANGE}`],
  ["Port(NaN)", "Port: NaN must be a safe integer and be between 1 and 65535"],
  ["UserPort(70000)", `UserPort: 70000 ${RANGE}`],
  ["Port.parse('80')", 'Port: "80" must be a number'],
  ["Port.assume(-0)", `Port: -0 ${RANGE}`],
  ["const { parse } = Port; parse(0)", `Port: 0 ${RANGE}`],
  ["Percent(100.1)", "Percent: 100.1 must be between 0 and 100"],
  ["Wei(1001n)", "Wei: 1001n must be between 0 and 1000"],
  ["Email('nobody')", 'Email: "nobody" must be an email address'],
  ["NonEmptyArray.parse([])", "NonEmptyArray: [] must not be empty"],
  ["Scores.parse([1, '2'])", 'Scores: [1, "2"] [1] must be a number'],
  ["Port(...([0] as const))", `Port: 0 ${RANGE}`],
]);

calls("alternatives", [
  ["declare const x: 80 | 0; Port(x)", `Port: 0 ${RANGE}`],
  ["const x = flag ? 80 : 0; Port(x)", `Port: 0 ${RANGE}`],
  ["declare const x: 80 | 65535; Port(x + 1)", `Port: 65536 ${RANGE}`],
  ["declare const x: 'a' | 'B'; Slug(`${x}-z`)", 'Slug: "B-z" must match /^[a-z-]+$/'],
  ["Port(flag ? n : 0)", `Port: 0 ${RANGE}`],
  ["const on = true; Port(on ? 80 : 0)", "valid"],
  ["declare const x: Port | undefined; Port(x ?? 0)", `Port: 0 ${RANGE}`],
  ["declare const x: string | undefined; Title.parse(x ?? '')", "undecided"],
  ["declare const x: 80 | undefined; Port.parse(x)", "undecided"],
  ["Port.parse(flag ? n : undefined)", "undecided"],
  ["declare const x: 1 | 2, y: 1 | 2; PosInt(x - y)", "unproven"],
]);

calls("values that can never pass", [
  ["PosInt(-a)", "PosInt: an integer of at most -1 must be greater than 0"],
  ["if (n < 0) PosNumber(n)", "PosNumber: a number below 0 must be greater than 0"],
  ["Odd(port * 2)", "Odd: an integer from 2 to 131070 must be odd"],
  ["Port.parse(text)", "Port: a string must be a number"],
  ["UserKey(`team:${text}`)", 'UserKey: a string that starts with "team:" must start with "user:"'],
  ["Scores([n, -1])", "Scores: an array with a length of 2 must have every element be at least 0"],
  // Only overflow makes this one pass, which is still a way to pass.
  ["nt.refined(nt.number, nt.gt(1e20))(a * b)", "unproven"],
  ["declare const x: unknown; Port.parse(x)", "undecided"],
  ["declare const x: {}; Port.parse(x)", "undecided"],
]);

calls("what only the source shows", [
  ["Hex('xyz')", 'Hex: "xyz" must match /^[0-9a-f]+$/i'],
  ["Hex('ABC')", "valid"],
  ["ShortHex('xyz')", 'ShortHex: "xyz" must match /^[0-9a-f]+$/i'],
  ["domain.kinds.Hex('xyz')", 'Hex: "xyz" must match /^[0-9a-f]+$/i'],
  ["const { parse: read } = Hex; read('xyz')", 'Hex: "xyz" must match /^[0-9a-f]+$/i'],
  [
    "declare const x: nt.Infer<typeof Wide>; const Wide = nt.newtype('Wide', nt.number, nt.between(0, 2 ** 6)); Percent(x)",
    "valid",
  ],
  ["Square(5)", "Square: 5 must be a square"],
  ["Square(9)", "valid"],
  ["domain.Nibble(17)", "Nibble: 17 must be at most 16"],
  [
    "domain.Palette.parse({ main: 'a', others: ['z'] })",
    'Palette: { main: "a", others: ["z"] } .others[0] must match /^[0-9a-f]+$/i',
  ],
  ["domain.Fragile('{')", 'Fragile: "{" must not be 1'],
  ["domain.Past(5)", "undecided"],
  ["domain.Past(0)", "Past: 0 must be greater than 0"],
  [`domain.Slow('${"a".repeat(60)}!')`, "undecided"],
  ["let Kind = Hex; Kind('xyz')", "undecided"],
  [
    "const newtype = (name: 'X', base: typeof nt.string, _: unknown) => nt.newtype(name, base, nt.matches(/b/)); newtype('X', nt.string, nt.matches(/a/))('b')",
    "undecided",
  ],
]);

calls("declarations alone", [
  ["Level(7)", "Level: 7 must be less than 0 or be a multiple of 5"],
  ["Level(10)", "valid"],
  ["Prime(1)", "Prime: 1 must be greater than 1"],
  ["Prime(4)", "undecided"],
  ["Code('abc')", 'Code: "abc" must be a code'],
  ["Code('abcd')", "undecided"],
  ["Later('x')", "undecided"],
]);

it.each([
  ["0 as Port", `Port: 0 ${RANGE}`],
  ["'xyz' as Hex", 'Hex: "xyz" must match /^[0-9a-f]+$/i'],
  ["<Square>5", "Square: 5 must be a square"],
  ["'nobody' as unknown as Email", 'Email: "nobody" must be an email address'],
  ["[80, 0] as Port[]", `Port[]: [80, 0] [1] ${RANGE}`],
  ["80 as Port", "undecided"],
  ["n as Port", "undecided"],
  ["undefined as Port | undefined", "undecided"],
  ["undefined as unknown as Port", "undecided"],
  ["({}) as { port: Port }", "undecided"],
])("cast %s", (code, expected) => expect(lastOf(code, "TSAsExpression, TSTypeAssertion", judgeCast)).toBe(expected));

it.each([
  ["[80, 0].map(Port)", `Port: 0 ${RANGE}`],
  ["[80, 0].map(Port.parse)", `Port: 0 ${RANGE}`],
  ["[80, 0].filter(Boolean).map(Port)", "valid"],
  ["text.split(',').map(Port.parse)", "Port: a string must be a number"],
])("callback %s", (code, expected) =>
  expect(lastOf(code, "CallExpression > .arguments", judgeCallback)).toBe(expected),
);

it.each([
  ["let i: NonNegInt = a; i++; i--; i--;", [true, true, false]],
  ["function f(i: NonNegInt) { i--; }", [false]],
  ["function f(i: NonNegInt) { while (i > 0) --i; }", [true]],
  ["function f(p: Port) { if (p < 65535) p++; }  function g(p: Port) { p++; }", [true, false]],
  ["function f(end: Port) { for (let p = Port(1); p < end; p++) work(); }", [true]],
  ["function f(o: { left: PosInt }) { if (o.left > 1) o.left--; o.left--; }", [true, false]],
  ["function f(x: PosBigInt, s: Square, plain: number) { x++; s++; plain++; }", [true, false, false]],
])("step %s", (code, expected) => expect(ask(code, "UpdateExpression", stepKeepsConstraints)).toEqual(expected));

it.each([
  ["number, gt(5), int, lt(3)", "no number can be greater than 5 and be less than 3"],
  ["number, int, gt(1), lt(2)", "no number can be a safe integer and be greater than 1 and be less than 2"],
  ["number, even, odd", "no number can be even and be odd"],
  ["number, between(5, 1)", "no number can pass between(5, 1)"],
  ["number, multipleOf(4), multipleOf(6), between(1, 11)", expect.any(String)],
  ["number, divisorOf(9), even", expect.any(String)],
  ["number, not(gt(0)), gt(0)", expect.any(String)],
  ["bigint, gt(1n), lt(2n)", expect.any(String)],
  ["Port, lt(1)", "no number can be between 1 and 65535 and be less than 1"],
  ["string, minLength(5), maxLength(2)", expect.any(String)],
  ["string, digit, oneOf('a', 'b')", expect.any(String)],
  ["string, startsWith('a'), startsWith('b')", expect.any(String)],
  ["string, digit, startsWith('a')", expect.any(String)],
  ["string, uuid, maxLength(10)", expect.any(String)],
  ["string, email, not(email)", expect.any(String)],
  ["array(number), nonEmpty, forAll(and(gt(1), lt(0)))", expect.any(String)],
  ["number, gt(1), lt(2)", undefined],
  ["number, not(gt(0)), not(lte(0))", undefined],
  ["number, not(finite), gt(0)", undefined],
  ["number, check(() => flag, 'x'), not(check(() => !flag, 'x'))", undefined],
  ["string, lowercase, uppercase", undefined],
  ["string, matches(/a/), not(matches(/b/))", undefined],
  ["array(number), forAll(and(gt(1), lt(0)))", undefined],
  ["object({ port: Port })", undefined],
])("definition %s", (args, expected) => {
  const qualified = args.replaceAll(/(?<![\w'/{]|\{ |=> !?)[a-z]\w+(?!:)/g, "nt.$&");
  expect(ask(`nt.newtype("X", ${qualified})`, "CallExpression", whyNoValue)).toEqual(expected ? [expected] : []);
});

it("describes the constraints of a type", () => {
  const describeType = (model, node) => describeConstraints(model, model.checker.getTypeAtLocation(node));
  expect(ask("port; Prime(2); n;", "ExpressionStatement > *", describeType)).toEqual([
    ["must be a safe integer", RANGE],
    ["must be greater than 1", "must be prime"],
    [],
  ]);
});
