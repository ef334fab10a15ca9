import { format } from "node:util";
import debug from "debug";
import { expect, it, onTestFinished, vi } from "vitest";
import { lint } from "../lint-marked.js";
import { IMPORTS } from "../rules/shop.js";
import { randomFrom, SEED } from "./random.js";

const times = (count, text, separator = "") => Array.from({ length: count }, (_, index) => text(index)).join(separator);

/** Runs every rule, and checks by a plain fault on the last line that they got to the end. */
function expectSurvives(code) {
  const text = `${IMPORTS}${code}\ntext as Email;`;
  const reports = lint("shop", text, { config: "strict" });
  expect(reports.filter(({ fatal }) => fatal)).toEqual([]);
  expect(reports.at(-1)).toMatchObject({ ruleId: "newtype/no-brand-cast", line: text.split("\n").length });
}

const usesOf = (type, other = type) => `
  mystery as ${type};
  (value: ${other}): ${type} => value;
  (value: ${other}) => value as ${type};
  (): ${type} => loose;
  (value: ${other}): value is ${type} => true;
  (read: <T>() => T) => read<${type}>();
  (value: ${type}, other: ${other}) => [{ ...value, a: other }, value === other, value + other, \`\${value}\`, value.a++];
  (list: ${type}[]) => { const wide: ${other}[] = list; wide.push(text); switch (typeof list[0]) {} };
`;

it.each([1, 2, 3, 4])("survives random types, batch %i", (batch) => {
  const { below, pick } = randomFrom(SEED * 100 + batch);
  const leaf = () => pick(["Email", "Cents", "Span", "Nick", "Port", "string", "any", "unknown", "never", "T", "T"]);
  const type = (depth) => {
    const inner = () => (depth === 0 ? leaf() : type(depth - 1));
    return pick([
      leaf,
      () => `G${below(12)}<${inner()}>`,
      () => `G${below(12)}<${inner()}>`,
      () => `(${inner()} | ${inner()})`,
      () => `(${inner()} & ${inner()})`,
      () => `(${inner()} & { __brand: ${inner()} })`,
      () => `[${inner()}, ...${inner()}[]]`,
      () => `{ a: ${inner()}; b?: ${inner()} }`,
      () => `(() => ${inner()})`,
      () => `${pick(["Promise", "Set", "Partial", "Readonly", "Iterable"])}<${inner()}>`,
      () => `${pick(["Map", "Record"])}<${inner()}, ${inner()}>`,
      () => `(T extends ${inner()} ? ${inner()} : ${inner()})`,
      () => `{ [K in keyof T]: ${inner()} }`,
    ])();
  };
  const instance = () => `G${below(12)}<${pick(["Email", "string", "any", "Span"])}>`;
  const declarations = times(12, (index) => `type G${index}<T> = { a: ${type(2)}; b: ${type(2)} } | ${type(1)};\n`);
  expectSurvives(declarations + times(12, () => usesOf(instance(), instance())));
});

const GROWING = "interface Grow<T> { a: Grow<[T]>; b: Grow<T[]>; c: () => Grow<{ t: T }>; value: T }";

it.each(
  Object.entries({
    "a growing type": GROWING + usesOf("Grow<Email>", "Grow<string>"),
    "a growing type with no brand": GROWING + usesOf("Grow<string>", "Grow<any>"),
    "a type that is its own label": `type Self = string & { __brand: Self[] };${usesOf("Self", "Email")}`,
    "a circular alias": `type A = B & Email; type B = A | Sku;${usesOf("A", "B")}`,
    "a union of 3000 literals": `type U = ${times(3000, (index) => `"v${index}"`, "|")};${usesOf('(U & { __brand: "U" })', "U")}`,
    "a union of 2000 objects": `type U<T> = ${times(2000, (index) => `{ kind: ${index}; a: T }`, "|")};${usesOf("U<Email>", "U<string>")}`,
    "a union of 1000 brands": `type U = ${times(1000, (index) => `(string & { __brand: ${index} })`, "|")};${usesOf("U", "string")}`,
    "an object of 3000 fields": `type O<T> = { ${times(3000, (index) => `f${index}: T;`)} };${usesOf("O<Email>", "O<any>")}`,
    "500 nested aliases": `type N0 = Email;${times(500, (index) => `type N${index + 1} = { a: N${index} };`)}${usesOf("N500", "N499")}`,
    "a long sum": `Port(${times(800, () => "cents", " + ")}); Port(${times(800, () => "1", " + ")});`,
    "a long concatenation": `parseEmail(${times(800, () => '"a"', " + ")});`,
    "a long fallback": `send(${times(800, () => "loose", " ?? ")});`,
    "a long guard": `(value: string): value is Email => ${times(800, () => "flag", " && ")};`,
    "a long conditional": `send(${times(300, () => "flag ? email : ")}loose);`,
    "a long call chain": `send(text${times(300, () => ".trim()")});`,
    "a long cast chain": `text${times(300, () => " as unknown")} as Email;`,
    "a long chain of constants": `const c0 = 1;${times(3000, (index) => `const c${index + 1} = c${index};`)}Port(c3000); c3000 as Cents;`,
    "circular constants": "const a = b, b = a; Port(a); send(a); a as Email; (v: string): v is Email => a;",
    "a deep literal": `const deep: Contact = ${times(200, () => "{ email: [")}loose${times(200, () => "] }")};`,
  }),
)("survives %s", (_, code) => expectSurvives(code));

it("says in the debug log where it stopped searching", () => {
  const log = vi.spyOn(debug, "log").mockImplementation(() => {});
  const enabled = debug.disable();
  debug.enable("eslint-plugin-newtype");
  onTestFinished(() => {
    debug.enable(enabled);
    log.mockRestore();
  });
  expectSurvives(`mystery as ${"{ a: ".repeat(20)}Email${" }".repeat(20)};`);
  const lines = log.mock.calls.map((parts) => format(...parts));
  expect(lines).toContainEqual(expect.stringMatching(/stopped searching .* at the (depth|work) cap \(.*file\.ts:2\)/));
});
