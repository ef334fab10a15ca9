import { describe, expect, it } from "vitest";
import { applySuggestion, expectMarked, lint } from "../lint-marked.js";
import { compilerErrors, projectWith } from "../temp-project.js";

const NAMED = [
  "Usd",
  "Eur",
  "Count",
  "Seconds",
  "UnixSeconds",
  "DurationMs",
  "Minutes",
  "Degrees",
  "Radians",
  "HourOfDay",
];
const TAGGED = { Length: "m", Distance: "1000 m", Area: "m^2", Speed: "m / s", Days: "workday" };
const declared = (name) =>
  `export const ${name} = newtype("${name}", number); export type ${name} = Infer<typeof ${name}>;`;

const { folder } = projectWith(
  {
    "units.ts": `import { newtype, number, type Infer } from "eslint-plugin-newtype/runtime";
      ${NAMED.map(declared).join("\n")}
      ${Object.entries(TAGGED)
        .map(([name, unit]) => `/** @unit ${unit} */\n${declared(name)}`)
        .join("\n")}
      export const MINUTE = 60 * 1000;
      export const total = (price: Usd, tip: Usd) => price + tip;`,
    "node_modules/weights/package.json": '{ "name": "weights", "types": "index.d.ts" }',
    "node_modules/weights/index.d.ts": `/** @unit kg */ export type Kilos = number & { __brand: "Kilos" };
      /** @unit 0.001 kg */ export type Grams = number & { __brand: "Grams" };
      export declare function toGrams(value: number): Grams;`,
  },
  { options: { lib: ["es2023", "dom"] } },
);

const PRELUDE = `import { ${[...NAMED, ...Object.keys(TAGGED)].join(", ")}, MINUTE, total } from "./units.js";
import { toGrams, type Kilos } from "weights";
declare const price: Usd, fee: Eur, count: Count, prices: Usd[], fees: Eur[], rate: number, weight: Kilos, run: () => void;
declare const timeout: Seconds, issued: UnixSeconds, delay: DurationMs, pause: Minutes, heading: Degrees, turn: Radians;
declare const width: Length, trip: Distance, floor: Area, speed: Speed, days: Days, hour: HourOfDay;
`;
const check = (code, options?) => expectMarked(folder, "no-mixed-brands", PRELUDE + code, options);

it("takes a branded constant of the same dimension for a conversion factor", () => {
  check(`
    const SECOND = DurationMs(1000);
    class Spans { static readonly IN_MS: { readonly MINUTE: DurationMs } = { MINUTE: DurationMs(60_000) }; }
    DurationMs(timeout * SECOND); DurationMs(SECOND * timeout); Seconds(Math.trunc(Date.now() / SECOND));
    DurationMs(pause * Spans.IN_MS.MINUTE); Minutes(delay / (60 * SECOND));
    «DurationMs(timeout * delay)»; «Speed(width * SECOND)»; «timeout + SECOND»;
  `);
});

it("knows that a date's value is in milliseconds", () => {
  check(`«new Date().valueOf() + timeout»; rate.valueOf() + timeout;`);
});

describe("a unit follows its value", () => {
  it("through variables, branches, Math, sums and inferred results", () => {
    check(`
      const bill = price + price;
      «bill + fee»; «Eur(Math.round(bill))»; «(rate ? price : bill) > fee»; «bill === fee»; «total(price, price) - fee»;
      «prices.reduce((sum, one) => sum + one, 0) - fee»; [...prices, ...fees].reduce((sum, one) => «sum + one», 0);
      () => { let sum = 0; for (const one of prices) sum += one; «sum += fee»; return sum + fee; };
    `);
  });

  it("but not where it may have changed", () => {
    check(`
      Eur(price * rate); price * 0.9 + fee; price * count + fee; price / price + fee; (price as number) + fee;
      { let reused: number = price; reused = fee; reused + fee; reused + price; }
      { let wait: number = timeout; wait *= 1000; setTimeout(run, wait); }
      const declared = (amount: Usd): number => amount * rate; declared(price) + fee;
      const loop = (amount: Usd) => { let sum = 0; sum = sum + amount; return sum; }; loop(price) + price;
    `);
  });
});

it("knows time and angles by name, and what the platform takes and gives", () => {
  check(`
    setTimeout(run, «timeout»); setInterval(run, «pause * 60»); new Date(«issued»); AbortSignal.timeout(«timeout»);
    «UnixSeconds(Date.now())»; «Date.now() > issued + timeout»; «new Date().getTime() - issued»; Math.sin(«heading»);
    «Degrees(Math.atan2(1, 2))»; «timeout + delay»; «Radians((heading * 180) / Math.PI)»;
    setTimeout(run, delay); setTimeout(run, timeout * 1000 * 10); setTimeout(run, pause * MINUTE); setTimeout(run, timeout * 500);
    UnixSeconds(Math.floor(Date.now() / 1000)); issued + timeout; timeout * 1000 + delay < Date.now(); DurationMs(delay * 10);
    Math.cos((heading * Math.PI) / 180); setTimeout(run, count); setTimeout(run, Date.now() / 1000); new Date(2026, 1, 1, hour);
    { const setTimeout = (_: unknown, seconds: number) => seconds; setTimeout(run, timeout); }
  `);
});

it("works out products, quotients, powers and roots of tagged units, also from a declaration file", () => {
  check(`
    «Speed(width * timeout)»; «Speed(trip / timeout)»; «width * width + width»; «Area(width + width)»; «toGrams(weight * 100)»;
    «days + timeout»;
    Speed((trip * 1000) / timeout); Area(width ** 2); Length(Math.sqrt(floor)); Length(speed * timeout + width);
    Length(width * turn); Radians(width / width); Speed(9.81 * timeout); Speed(100 / timeout); toGrams(weight * 1000);
  `);
});

it("judges the cast of a label by its unit, in the companion too", () => {
  check(`
    (floor / width) as Length; (timeout * 1000) as DurationMs; «(width * width) as Length»; «(timeout / 1000) as DurationMs»;
    /** @companion Radians */ const toRadians = (angle: Degrees) => «((angle * 180) / Math.PI) as Radians»;
  `);
});

it("lets allow name a pair", () => {
  const rules = { "newtype/no-mixed-brands": ["error", { allow: [["Seconds", "DurationMs"]] }] };
  check("timeout + delay; DurationMs(timeout); «timeout + pause»;", { rules });
});

it("names both units, where each came from, and the right factor", () => {
  const reports = check(
    "setTimeout(run, «timeout / 1000»); «Speed(width * timeout)»; const bill = price + 1; «bill > fee»;",
  );
  expect(reports.map(({ message }) => message)).toEqual([
    "This gives Seconds in s (from `timeout`), but `setTimeout` takes ms. To convert Seconds in s, the factor is `* 1000`, and not `/ 1000`.",
    "This gives m * s (from `width * timeout`), but Speed is in m / s. No factor turns one into the other.",
    "This compares Usd (from `bill`) with Eur (from `fee`). Convert one, or list the pair in this rule's `allow`.",
  ]);
});

it.each([
  ["setTimeout(run, timeout)", "setTimeout(run, timeout * 1000)"],
  ["Date.now() > issued + timeout", "Date.now() > (issued + timeout) * 1000"],
  ["Seconds(Math.round(delay * 1000))", "Seconds(Math.round(delay / 1000))"],
  ["Radians((heading * 180) / Math.PI)", "Radians(heading * Math.PI / 180)"],
  ["let wait = delay + 1; wait += timeout", "let wait = delay + 1; wait += timeout * 1000"],
])("offers the factor for %s", (before, after) => {
  const fixed = applySuggestion(PRELUDE + before, lint(folder, PRELUDE + before)[0]);
  expect(fixed).toBe(PRELUDE + after);
  expect([...lint(folder, fixed), ...compilerErrors(folder, fixed)]).toEqual([]);
});

it("reports a malformed tag on a brand, with the cause", () => {
  const code = `/** @unit m s */ export type «Pace» = number & { __brand: "Pace" };
    /** @unit tests of the parser */ export const suite = 1;`;
  const [{ message }] = expectMarked(folder, "valid-brand-definition", code);
  expect(message).toContain("it has `s` where `*` or `/` belongs");
});

it("ends on variables that double at each step", () => {
  const chain = Array.from({ length: 200 }, (_, step) => `const v${step + 1} = v${step} + v${step};`);
  check(`const v0 = price + price; ${chain.join("\n")} «v3 + fee»;`);
});

it("follows a unit through variables that refer to each other", () => {
  check(`
    let bill = price + price;
    const next = bill + price;
    bill = next + price;
    «next + fee»; «bill + fee»; next + bill;`);
});
