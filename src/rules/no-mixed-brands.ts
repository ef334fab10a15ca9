import type { Brand } from "../brands/brand.js";
import { accessorOf, offerText } from "../brands/companions/exports.js";
import { nameOf, namesFor } from "../brands/definitions/names.js";
import { mixesIn, type Mix } from "../flow/mixing/mixes.js";
import type { Rule } from "./rule.js";

const rule: Rule<{ allow: [string, string][] }, Mix["kind"]> = {
  name: "no-mixed-brands",
  type: "problem",
  description: "Disallow adding, comparing or relabelling unrelated brands",
  messages: {
    arithmetic:
      "This adds or subtracts {{a}} and {{b}}, which are unrelated. Convert one, or list the pair in this rule's `allow`.",
    comparison:
      "This compares {{a}} with {{b}}, which are unrelated. Convert one, or list the pair in this rule's `allow`.",
    relabel: "This relabels {{a}} as {{b}}. If that is meant, {{remedy}}. This rule's `allow` can also list the pair.",
  },
  options: {
    schema: {
      allow: {
        type: "array",
        items: { type: "array", items: { type: "string" }, minItems: 2, maxItems: 2 },
        description: "Pairs of brands that may be mixed, in either order.",
      },
    },
    defaults: { allow: [] },
  },
  needs: "brands",
  *check({ model, file }, { allow }) {
    const isNamed = (brand: Brand, name: string): boolean =>
      brand.marks.some((mark) => namesFor(model, brand, mark).includes(name));
    const isAllowed = (a: Brand, b: Brand): boolean =>
      allow.some(([x, y]) => (isNamed(a, x) && isNamed(b, y)) || (isNamed(a, y) && isNamed(b, x)));
    for (const { kind, node, brands } of mixesIn(model, file, isAllowed)) {
      const [a, b] = brands;
      const unwrap = accessorOf(model, a, "unwrap");
      const remedy = `convert it in a maker of ${nameOf(model, b)}${unwrap ? `, or unwrap it first with ${offerText(unwrap)}` : ""}`;
      yield { node, messageId: kind, data: { a: nameOf(model, a), b: nameOf(model, b), remedy } };
    }
  },
};

export default rule;
