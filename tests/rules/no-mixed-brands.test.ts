import { expect, it } from "vitest";
import { rules } from "../../src/index.js";
import { expectMarked } from "../lint-marked.js";
import { ruleTesterFor } from "../rule-tester.js";

const PRELUDE = `import { PosInt, type NonNegInt } from "eslint-plugin-newtype/runtime";
import * as v from "valibot";
import { Height, Margin, parseSku, Port, Token, Width, type Bin, type Duration, type Instant, type Money, type Sku } from "./domain.js";
import { Feet, Meters, Miles, Yards } from "./libraries.js";
declare const width: Width, height: Height, heights: Height[], margin: Margin, maybe: Height | undefined, port: Port;
declare const now: Instant, wait: Duration, usd: Money<"USD">, eur: Money<"EUR">, sku: Sku, bin: Bin;
declare const meters: Meters, feet: Feet, yards: Yards, miles: Miles, positive: PosInt, natural: NonNegInt;
declare const plain: number, flag: boolean;
`;
const check = (code) => expectMarked("opaque", "no-mixed-brands", PRELUDE + code);

it("reports sums and comparisons across brands of every library", () => {
  check(`
    «width + height»; «margin - height»; «usd <= eur»; «meters + feet»; «yards > miles»; «port - width»;
    «Math.min(0, width, height)»; «Math.max(width, ...heights)»;
    function generic<W extends Width, H extends Height>(w: W, h: H) { return «w + h»; }
  `);
});

it("follows sub-expressions, and reports a mix once", () => {
  check(`
    «1 + width + plain - height»; «width - (2 + height)»; «Math.abs(width - margin) < height»; «-width >= +height»;
    «width + (maybe ?? 0)»; «width + maybe!»; «(flag ? width : margin) + height»; «Math.max(width, 0) + height»;
    «width + height» + width < height; («width + height») * 2;
  `);
});

it("leaves products, subtypes, plain numbers, refinements and text alone", () => {
  check(`
    width * height; width / height + 1; width * 2 + height; width - margin; margin < width; usd + usd; width + plain;
    width + positive; positive + natural; port > natural; sku + bin; sku < bin; width + "x" + height; sku + width + height;
    Width.unwrap(width) + height; (flag ? width : height) + width;
    /** @companion Width */ function halfPerimeter() { return width + height; }
  `);
});

it("reports a relabelling, and no other rule does", () => {
  check(`
    «Width(height)»; «Width.parse(height)»; «Width.from(flag ? width : height)»; «Port(height)»; «Token(sku)»;
    «parseSku(bin)»; «Meters.parse(feet)»; «Feet.make(meters)»; «Yards(meters)»; «v.parse(Miles, meters)»;
    «heights.map(Width)»; «heights.map(Port)»; «heights.map(Width.parse)»;
  `);
});

it("lets a value be converted, refined, parsed again or tested", () => {
  check(`
    Width(height * 2); Width(Height.unwrap(height)); Width(margin); Margin(width); Margin.parse(width); Width(positive);
    PosInt.parse(width); Width.is(height); Meters.parse(meters); v.parse(Miles, plain); heights.map(Height);
    declare function areaOf(height: number): Width; areaOf(height);
  `);
});

it("names both brands and the way out", () => {
  expect(check(`«width + height»; «usd < eur»; «Width(height)»;`).map(({ message }) => message)).toEqual([
    "This adds or subtracts Width (from `width`) and Height (from `height`). Convert one, or list the pair in this rule's `allow`.",
    'This compares Money<"USD"> (from `usd`) with Money<"EUR"> (from `eur`). Convert one, or list the pair in this rule\'s `allow`.',
    "This relabels Height as Width. If that is meant, convert it in a maker of Width, or unwrap it first with Height.unwrap. This rule's `allow` can also list the pair.",
  ]);
});

it("measures a very long sum", () => {
  check(`«${"width + ".repeat(300)}height»;`);
});

const options = [
  {
    allow: [
      ["Instant", "Duration"],
      ["Height", "Width"],
    ],
  },
];

ruleTesterFor("opaque").run("allow", rules["no-mixed-brands"], {
  valid: [
    {
      name: "pairs in either order",
      options,
      code: `${PRELUDE}now + wait > now; wait + now; margin + height; Width(height);`,
    },
  ],
  invalid: [
    {
      name: "a third brand after an allowed pair",
      options,
      code: `${PRELUDE}now + wait - width; Math.max(now, wait, width);`,
      errors: [{ messageId: "arithmetic" }, { messageId: "comparison" }],
    },
  ],
});
