import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, it } from "vitest";
import { load, valueInNode } from "./interpret.js";

const SEED = 20_240_607;
const BATCH = 50;

const oneOf = (text) => fc.constantFrom(...text.trim().split(/\s+/));
/** Fills each `_` of a template with a generated piece. */
const shape = (template, ...pieces) =>
  fc.tuple(...pieces).map((parts) => template.split("_").reduce((code, rest, at) => code + parts[at - 1] + rest));

const literal = fc.oneof(
  fc.integer({ min: -3, max: 12 }).map((n) => `(${n})`),
  oneOf("0.5 (-0) NaN Infinity 1e21 4294967296 true false null undefined 0n 3n (-2n)"),
  fc.string({ maxLength: 4, unit: fc.constantFrom(..."ab1 -.É😀") }).map((text) => JSON.stringify(text)),
);
const pattern = oneOf(String.raw`/a/ /^\d+$/ /(a|b)+/ /\s*/g /./gu /[A-Z]/i`);

function expressionsOver(leaf) {
  return fc.letrec((tie) => {
    const any = tie("any");
    const text = shape("`${_}`", any);
    const list = fc.array(any, { maxLength: 3 }).map((items) => `[${items.join(", ")}]`);
    return {
      any: fc.oneof(
        { maxDepth: 4, depthSize: "large" },
        leaf,
        shape("(_ _ _)", any, oneOf("+ - * / % & | ^ >>> < <= > >= == != === !== && || ?? ,"), any),
        shape("(_ _ _)", any, oneOf("** << >>"), oneOf("2 3n 0.5 (-1)")),
        shape("(_ _)", oneOf("! - + ~ typeof void"), any),
        shape("(_ ? _ : _)", any, any, any),
        list,
        shape("({ a: _, ..._ })", any, any),
        shape("_?._", any, oneOf("length [0]")),
        shape(
          "_(_)",
          oneOf(
            "Number String Boolean BigInt parseInt Number.isInteger Array.isArray JSON.stringify JSON.parse Math.abs Math.round Object.keys",
          ),
          any,
        ),
        shape(
          "_._(_)",
          text,
          oneOf("at slice includes indexOf startsWith split charCodeAt concat trim toUpperCase"),
          any,
        ),
        shape("_._(_)", text, oneOf("match search split"), pattern),
        shape("_.replace(_, _)", text, pattern, text),
        shape("_.test(_)", pattern, any),
        shape("_._(_)", list, oneOf("at includes indexOf join concat slice push flat"), any),
        shape("_._((v, i) => v _ i)", list, oneOf("map filter some every find findIndex reduce"), oneOf("+ > ===")),
        shape("new Set(_).has(_)", list, any),
      ),
    };
  }).any;
}

const overVariables = expressionsOver(fc.oneof(literal, oneOf("x y z")));

const statement = fc.letrec((tie) => {
  const [any, value] = [tie("any"), overVariables];
  const variable = oneOf("x y z");
  return {
    any: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      shape("_ _ _;", variable, oneOf("= += -= ||= &&= ??="), value),
      shape("__;", variable, oneOf("++ --")),
      shape("[_, _ = 1] = [_];", variable, variable, value),
      shape("if (_) _ else _", value, any, any),
      shape("if (_) return _;", value, value),
      shape("if (_) throw new RangeError(`${_}`);", value, value),
      shape("{ _ _ }", any, any),
      shape("{ let y = _; _ }", literal, any),
      shape("for (let i = 0; i < 3; i++) { if (_) _; z += i; _ }", value, oneOf("break continue"), any),
      shape("for (const item of `${_}`.slice(0, 3)) { y = item; _ }", value, any),
      shape("switch (_) { case _: _ case true: _ break; default: _ }", value, value, any, any, any),
      shape("try { _ } catch (error) { z = error.name; } finally { _ }", any, any),
      shape("z = (() => { _ })();", any),
    ),
  };
}).any;

function outcomeInNode(code) {
  try {
    return { kind: "returned", value: valueInNode(code) };
  } catch (error) {
    return { kind: "threw", message: error.message, name: error.name };
  }
}

/** Unknown always agrees, so the share of decided cases is checked too. */
function agreeOn(calls, numRuns) {
  const counts = { returned: 0, threw: 0, unknown: 0 };
  const property = fc.property(fc.array(calls, { minLength: BATCH, maxLength: BATCH }), (batch) => {
    const { evaluator, expressions } = load(batch.map((code) => `${code};`).join("\n"));
    expect(expressions).toHaveLength(BATCH);
    batch.forEach((code, index) => {
      const { kind, value, message, thrownBy } = evaluator.outcomeOfCall(expressions[index]);
      counts[kind]++;
      if (kind === "unknown") return;
      const expected = outcomeInNode(code);
      expect({ kind, value }, code).toEqual({ kind: expected.kind, value: expected.value });
      if (expected.name === "RangeError" && !thrownBy) expect(message ?? "", code).toBe(expected.message);
    });
  });
  fc.assert(property, { seed: SEED, numRuns, endOnFailure: true });
  expect(counts.threw).toBeGreaterThan(0);
  expect(counts.unknown).toBeLessThan(0.15 * BATCH * numRuns);
}

it("agrees with Node on generated expressions", () => {
  agreeOn(shape("(() => _)()", expressionsOver(literal)), 60);
});

it("agrees with Node on generated validators", () => {
  agreeOn(shape("(function (x, y = 2) { let z = 0; _ _ return [x, y, z]; })(_)", statement, statement, literal), 30);
});

it.each(["UTC", "Pacific/Kiritimati", "America/St_Johns"])("agrees on dates with Node in %s", (zone) => {
  const text = shape(
    '"_-_-__"',
    oneOf("2024 2025 0001"),
    oneOf("01 02 12 13 00"),
    oneOf("01 29 31 32"),
    fc.constantFrom("", "", "T10:00Z", "T23:59:59.5+05:30", "T25:00Z", "x"),
  );
  const use = fc.oneof(
    shape("Date.parse(_)", text),
    shape("new Date(_)._()", text, oneOf("getTime toISOString toJSON getUTCDate getUTCDay")),
    shape("isNaN(new Date(_))", text),
    shape("new Date(_) < new Date(Date.UTC(2024, 5))", text),
  );
  const batch = fc.sample(shape("(() => _)()", use), { seed: SEED, numRuns: 200 });
  // The interpreter answers in one zone, and Node in another.
  const { evaluator, expressions } = load(batch.map((code) => `${code};`).join("\n"));
  const outcomes = expressions.map((call) => evaluator.outcomeOfCall(call));
  const script = `console.log(JSON.stringify([${batch.map((code) => `() => ${code}`)}].map((run) => {
    try { return String(run()); } catch { return "threw"; } })))`;
  const inNode = JSON.parse(execFileSync(process.execPath, ["-e", script], { env: { TZ: zone }, encoding: "utf8" }));
  outcomes.forEach(({ kind, value }, index) => {
    if (kind !== "unknown") expect(kind === "threw" ? kind : String(value), batch[index]).toBe(inNode[index]);
  });
  expect(outcomes.filter(({ kind }) => kind === "unknown").length).toBeLessThan(30);
});

it.each([
  ["async () => { const n = await positive(2); return n + 1; }", "returned"],
  ["async () => positive(0)", "threw"],
  ["() => positive(0)", "threw"],
  ["async () => { try { return await positive(0); } catch { return -1; } }", "returned"],
  ["async () => { log.info(new Date()); return positive(0); }", "threw"],
  ["async () => { try { return positive(0); } catch { return -1; } }", "unknown"],
  ["async () => { const later = positive(1); return later; }", "unknown"],
  ["async () => ({ then: (resolve) => resolve(1) })", "unknown"],
  ["async () => { let n = 0; log.info(new Date(), n++); return positive(n); }", "unknown"],
])("agrees with Node on awaiting %s", async (run, kind) => {
  const prelude =
    "const log = { info() {} }, positive = async (n) => { if (n <= 0) throw new RangeError('low'); return n; };";
  const { evaluator, expressions } = load(`${prelude} await (${run})();`);
  const outcome = evaluator.outcomeOfCall(expressions[0].expression);
  expect(outcome.kind).toBe(kind);
  if (kind === "unknown") return;
  const expected = await valueInNode(`${prelude} (${run})();`).then(
    (value) => ({ kind: "returned", value }),
    ({ message }) => ({ kind: "threw", message }),
  );
  expect(outcome).toMatchObject(expected);
});
