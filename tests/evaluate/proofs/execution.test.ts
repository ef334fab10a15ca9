// Generates functions, has the prover judge each call in them, and then runs them.
import fc from "fast-check";
import { expect, it } from "vitest";
import { judgeCall } from "../../../src/evaluate/proofs/judge.js";
import * as nt from "../../../src/runtime/index.js";
import { ask } from "./judge-code.js";

const SEED = Number(process.env.NEWTYPE_SEED ?? 20261221);
const PROGRAMS = 250;
const RUNS_OF_EACH = 100;

const pick = (...options) => fc.constantFrom(...options);
/** A template whose holes are generated. */
const code = (texts, ...holes) => fc.tuple(...holes).map((parts) => String.raw({ raw: texts }, ...parts));

function programsOf({ variable, expressions, tests, targets, changes }) {
  return fc.letrec((tie) => {
    const [value, test, statement, block] = ["value", "test", "statement", "block"].map(tie);
    const nested = (maxDepth, depthIdentifier, ...options) => fc.oneof({ maxDepth, depthIdentifier }, ...options);
    const call = code`${targets}(${value});`;
    return {
      value: nested(2, "value", variable, variable, variable, ...expressions(value)),
      test: nested(
        2,
        "test",
        tests(value),
        tests(variable),
        tests(variable),
        code`!(${test})`,
        code`(${test} ${pick("&&", "||")} ${test})`,
      ),
      statement: nested(
        3,
        "statement",
        call,
        call,
        changes(value),
        code`if (${test}) ${pick("return;", "{ change(); return; }")}`,
        code`if (${test}) ${block}`,
        code`if (${test}) ${block} else ${block}`,
        code`${test} && ${call}`,
        code`while (${test} && fuel()) { ${statement} ${pick("", "if (fuel()) break;", "if (fuel()) continue;")} ${statement} }`,
        code`try { ${statement} if (${test}) throw 0; ${statement} } catch ${block}`,
        code`switch (true) { case ${test}: ${statement} ${pick("", "break;")} case ${test}: ${statement} }`,
        code`later(() => ${block});`,
        pick("change();"),
      ),
      block: fc.array(statement, { minLength: 1, maxLength: 3 }).map((list) => `{ ${list.join(" ")} }`),
      program: fc.array(statement, { minLength: 3, maxLength: 6 }).map((list) => list.join("\n")),
    };
  }).program;
}

function compareWithExecution({ programs, definitions, parameters, inputs }) {
  const companions = Object.entries(definitions).map(([name, args]) => [
    name,
    `nt.refined(${args.replaceAll(/(?<!')\b[a-z]\w+/g, "nt.$&")})`,
  ]);
  const bodies = fc.sample(programs, { seed: SEED, numRuns: PROGRAMS });
  const source = [
    ...companions.map(([name, definition]) => `const ${name} = ${definition};`),
    "declare function fuel(): boolean; declare function later(run: () => void): void; declare function change(): void;",
    ...bodies.map((body, index) => `function f${index}(${parameters}) {\n${body}\n}`),
  ].join("\n");
  const verdicts = ask(source, "CallExpression", (model, node) =>
    /^T\d/.test(node.expression.getText()) ? judgeCall(model, node).verdict : undefined,
  );
  const tests = new Function(
    "nt",
    `return { ${companions.map(([name, definition]) => `${name}: ${definition}.is`).join()} }`,
  )(nt);

  const confirmed = { valid: new Set(), invalid: new Set() };
  let sites = 0;
  for (const [index, body] of bodies.entries()) {
    const recording = body.replaceAll(/\b(T\d+)\(/g, (_, name) => `record(${sites++}, "${name}", `);
    const run = new Function("record", "fuel", "later", "change", ...parameters.match(/\w+(?=:)/g), recording);
    for (const input of fc.sample(inputs, { seed: SEED + index, numRuns: RUNS_OF_EACH })) {
      const [calls, deferred] = [[], []];
      let fuel = 4;
      const change = () => deferred.splice(0).forEach((closure) => closure());
      run(
        (...call) => calls.push(call),
        () => fuel-- > 0,
        (closure) => deferred.push(closure),
        change,
        ...input,
      );
      change();
      for (const [site, name, value] of calls) {
        const verdict = verdicts[site];
        if (!(verdict in confirmed)) continue;
        confirmed[verdict].add(site);
        if (tests[name](value) === (verdict === "valid")) continue;
        expect.fail(
          `${name}(${String(value)}) was judged ${verdict}, given ${input.map(String).join(", ")}, in\n${recording}\nat ${site}`,
        );
      }
    }
  }
  expect(verdicts).toHaveLength(sites);
  expect(confirmed.valid.size).toBeGreaterThan(40);
  expect(confirmed.invalid.size).toBeGreaterThan(10);
}

const named = (list) => Object.fromEntries(list.map((args, index) => [`T${index}`, args]));
const ORDER = pick("<", "<=", ">", ">=", "===", "!==");

it("agrees with execution on numbers", () => {
  const definitions = named(
    [
      "gt(0)",
      "gte(0)",
      "lte(3)",
      "int",
      "finite",
      "int, gte(0)",
      "between(-2, 6)",
      "even",
      "or(lt(0), gt(0))",
      "not(gt(1))",
      "xor(gt(0), odd)",
      "divisorOf(12)",
      "multipleOf(0.5)",
      "not(oneOf(0, 2))",
    ].map((one) => `number, ${one}`),
  );
  const variable = pick("x", "x", "y", "p", "k");
  const literal = pick("0", "1", "2", "3", "(-1)", "0.5");
  const whole = fc.integer({ min: -5, max: 7 });
  const any = fc.oneof(whole, whole, pick(NaN, Infinity, -Infinity, -0, 0.5, -1.5));
  const programs = programsOf({
    variable,
    targets: pick(...Object.keys(definitions)),
    expressions: (value) => [
      code`(${value} ${pick("+", "-", "*", "/", "%", "&", "|", ">>")} ${fc.oneof(value, literal)})`,
      code`(${pick("-", "~")}${value})`,
      code`Math.${pick("abs", "floor", "round", "sqrt", "sign")}(${value})`,
      code`Math.${pick("min", "max")}(${value}, ${fc.oneof(value, literal)})`,
    ],
    tests: (value) =>
      fc.oneof(
        { arbitrary: code`${value} ${ORDER} ${literal}`, weight: 3 },
        code`${value} ${ORDER} ${value}`,
        code`${value} % ${pick("2", "3")} ${ORDER} ${literal}`,
        code`${pick("Number.isSafeInteger", "Number.isInteger", "Number.isFinite", "Number.isNaN", "isNaN", "!!")}(${value})`,
      ),
    changes: (value) =>
      fc.oneof(
        code`${pick("x", "y")} ${pick("=", "+=", "-=")} ${fc.oneof(value, literal)};`,
        pick("x++;", "y--;", "[x, y] = [y, x];"),
      ),
  });
  const inputs = fc.tuple(any, any, fc.integer({ min: 1, max: 7 }), whole);
  compareWithExecution({ programs, definitions, parameters: "x: number, y: number, p: PosInt, k: Int", inputs });
});

it("agrees with execution on strings", () => {
  const definitions = named(
    [
      "nonEmpty",
      "minLength(2)",
      "maxLength(3)",
      "nonBlank",
      "trimmed",
      "digit",
      "lowercase",
      "startsWith('a')",
      "not(endsWith('1'))",
      "includes('a1')",
      "head(letter)",
      "exists(digit)",
      "forAll(not(whitespace))",
      "oneOf('', 'a')",
    ].map((one) => `string, ${one}`),
  );
  const variable = pick("s", "s", "t", "full", "`${p}`");
  const literal = pick('""', '"a"', '"1"', '" "', '"a1"', '"B"');
  const text = fc.array(pick("a", "1", " ", "B", "İ", "😀"), { maxLength: 3 }).map((characters) => characters.join(""));
  const programs = programsOf({
    variable,
    targets: pick(...Object.keys(definitions)),
    expressions: (value) => [
      code`(${fc.oneof(value, literal)} + ${fc.oneof(value, literal)})`,
      code`${value}.${pick("trim()", "trimEnd()", "toLowerCase()", "slice(1)", "slice(0, 2)", "slice(-2)", "slice(0, -1)", "substring(2, 1)", "charAt(0)", 'padStart(2, "1")')}`,
    ],
    tests: (value) =>
      fc.oneof(
        code`${value}.length ${ORDER} ${pick("0", "1", "2", "3")}`,
        code`${value} ${pick("===", "!==")} ${fc.oneof(value, literal)}`,
        code`${value}.${pick("startsWith", "endsWith", "includes")}(${literal})`,
        code`!!${value}`,
      ),
    changes: (value) => code`${pick("s", "t")} ${pick("=", "+=")} ${fc.oneof(value, literal)};`,
  });
  const inputs = fc.tuple(text, text, text.filter(Boolean), fc.integer({ min: 1, max: 120 }));
  compareWithExecution({
    programs,
    definitions,
    parameters: "s: string, t: string, full: NonEmptyString, p: PosInt",
    inputs,
  });
});

// With one variable and one bound, nearly every call depends on a guard that an assignment may have undone.
it("agrees with execution on when a guard is forgotten", () => {
  const definitions = named(["number, gt(0)", "number, lte(0)"]);
  const programs = programsOf({
    variable: pick("x"),
    targets: pick(...Object.keys(definitions)),
    expressions: () => [],
    tests: () => pick("x > 0", "x <= 0", "fuel()"),
    changes: () => pick("x = y;", "x = -x;", "x--;", "x += 2;"),
  });
  const guarded = code`${pick("", "later(() => { x = y; });")} if (${pick("x > 0", "x <= 0")}) return; ${programs}`;
  const small = fc.integer({ min: -2, max: 2 });
  compareWithExecution({
    programs: guarded,
    definitions,
    parameters: "x: number, y: number",
    inputs: fc.tuple(small, small),
  });
});
