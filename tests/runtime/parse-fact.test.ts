import fc from "fast-check";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { FACTS_KEY } from "../../src/libraries/runtime.js";
import * as nt from "../../src/runtime/index.js";
import { parseFact, toConstraint, UNKNOWN } from "../../src/runtime/parse-fact.js";
import { statedFacts } from "../../src/runtime/stated-facts.js";
import { cases } from "./constraint-cases.js";
import { seeded } from "./define.js";
import { compilers, createProject } from "./project.js";

const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."'\"`\\(), ?$\n{}a1n😀\u2028") }), {
  seed: 1,
  numRuns: 40,
});
const implying = ["gt(0)", "lt(0)", "gt(0n)", "lt(0n)", "gte(0n)", "lte(0n)", "between(0n, 5n)", "int"];
const unknowns = [
  ["number", "gt(aNumber)", "gt(?)"],
  ["number", "gt(aUnion)", "gt(?)"],
  ["number", "gt(aBrand)", "gt(?)"],
  ["number", "between(0, Infinity)", "between(0, ?)"],
  ["number", "aNumber > 0 ? even : odd", "?"],
  ["number", "not(aNumber > 0 ? even : odd)", "not(?)"],
  ["number", "...aList", "?"],
  ["number", "or(...aList)", "or(?)"],
  ["number", "...(aNumber > 0 ? ([int] as const) : ([even] as const))", "?"],
  ["number", "oneOf(1, aNumber)", "oneOf(1, ?)"],
  ["number", "oneOf(...[1].map(Number))", "oneOf(?)"],
  ["number", "check((n) => n > 1, 'must be big')", "check(?, 'must be big')"],
  ["string", "matches(/a/)", "matches(?)"],
  ["string", "startsWith(aPattern)", "startsWith(?)"],
  ["string", "describedAs(email, String(1))", "describedAs(email, ?)"],
];
const sources = [
  ...[...cases, ...unknowns].map(([base, source]) => `${base}, ${source}`),
  ...texts.map((text) => `string, not(includes(${JSON.stringify(text)}))`),
  ...implying.map((source) => `number, ${source}`),
  "string, minLength(1)",
];

const project = createProject();
const keys = new Map<string, Map<string, string[]>>();
afterAll(project.remove);

// Each compiler emits the types, and the facts are read back from the `.d.ts` alone.
beforeAll(() => {
  const head = `import { ${Object.keys(nt).join(", ")}, type Constraint } from "eslint-plugin-newtype/runtime";
    declare const aNumber: number, aUnion: 1 | 2, aBrand: PosInt, aPattern: \`a\${string}\`, aList: Constraint<number, "int">[];`;
  const lines = sources.map((source, index) => `export const v${index} = newtype("T", ${source}).parse(0);`);
  project.write("types.ts", [head, ...lines].join("\n"));
  for (const compiler of Object.values(compilers)) {
    expect(project.compile(["types.ts"], { compiler })).toBe("");
    const file = project.at("out/types.d.ts");
    const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
    const checker = program.getTypeChecker();
    const values = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
    const factsOf = (value) =>
      checker.getTypeOfSymbol(checker.getTypeOfSymbol(value).getProperty(FACTS_KEY)!).getProperties();
    keys.set(
      compiler,
      new Map(values.map((value) => [sources[Number(value.name.slice(1))], factsOf(value).map(({ name }) => name)])),
    );
  }
});

function factOf(source: string) {
  const [classic, native] = [...keys.values()].map((bySource) => statedFacts(bySource.get(source)!));
  expect(native).toEqual(classic);
  expect(classic).toHaveLength(1);
  return classic[0];
}

test.each(cases)("%s, %s is rebuilt from its type", (base, source, pass, fail, message) => {
  const constraint = toConstraint(parseFact(factOf(`${base}, ${source}`)))!;
  expect(constraint.message).toBe(message);
  expect([...pass, ...fail].map((value) => constraint.test(value))).toEqual([
    ...pass.map(() => true),
    ...fail.map(() => false),
  ]);
});

test("any text survives the type", () => {
  for (const text of texts) {
    const fact = factOf(`string, not(includes(${JSON.stringify(text)}))`);
    expect(parseFact(fact)).toEqual({ name: "not", arguments: [{ name: "includes", arguments: [text] }] });
  }
});

test.each(unknowns)("%s, %s leaves %s", (base, source, fact) => {
  expect(factOf(`${base}, ${source}`)).toBe(fact);
  expect(toConstraint(parseFact(fact))).toBeUndefined();
});

test("implied facts are true, and are dropped again", () => {
  for (const source of implying) {
    expect(factOf(`number, ${source}`)).toBe(source);
    const implied = keys.get("typescript")!.get(`number, ${source}`)!;
    expect(implied.length).toBeGreaterThan(1);
    const holds = (fact, value) => toConstraint(parseFact(fact))!.test(value);
    for (const value of [NaN, -Infinity, -1, -0.5, 0, 0.5, 5, 6].filter((value) => holds(source, value))) {
      expect(implied.filter((fact) => !holds(fact, value))).toEqual([]);
    }
  }
  expect(factOf("string, minLength(1)")).toBe("minLength(1)");
});

// Published `.d.ts` files hold these texts: this test may gain lines, and must never lose one.
test("format 1", () => {
  expect(factOf("number, between(1, 65535)")).toBe("between(1, 65535)");
  expect(factOf("bigint, oneOf(-1n, 2n)")).toBe("oneOf(-1n, 2n)");
  expect(factOf(`string, describedAs(and(minLength(5), exists(digit)), "isn't strong (yet?)")`)).toBe(
    "describedAs(and(minLength(5), exists(digit)), 'isn''t strong (yet?)')",
  );
  expect(parseFact("f(?, g, -1.5e-7, -Infinity, -2n, '''', '', false)")).toEqual({
    name: "f",
    arguments: [UNKNOWN, { name: "g", arguments: [] }, -1.5e-7, -Infinity, -2n, "'", "", false],
  });
});

test.each([
  "",
  "1",
  "gt(",
  "gt()",
  "gt(1",
  "gt(1))",
  "gt(1) ",
  "gt(1,2)",
  "includes('a)",
  `${"not(".repeat(9999)}int${")".repeat(9999)}`,
])("unreadable text %# is unknown", (text) => expect(parseFact(text)).toBe(UNKNOWN));

test.each(["later(1)", "constructor", "gt", "int(1)", "between(5, 1)", "matches('(')", "not(1)"])(
  "%s gives no constraint",
  (fact) => {
    expect(toConstraint(parseFact(fact))).toBeUndefined();
  },
);

test("no text makes the reader throw", () => {
  seeded(
    fc.string({ unit: fc.constantFrom("gt", "not", "oneOf", "(", ")", ", ", "'", "?", "1", "n", "-") }),
    (text) => {
      expect(() => toConstraint(parseFact(text))).not.toThrow();
    },
  );
});

test("a RegExp from the source can fill a gap", () => {
  expect(["A", "b"].map((text) => toConstraint({ name: "matches", arguments: [/a/i] })!.test(text))).toEqual([
    true,
    false,
  ]);
});
