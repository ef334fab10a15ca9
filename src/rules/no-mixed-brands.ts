import type { Brand } from "../brands/brand.js";
import { accessorOf, offerText } from "../brands/companions/exports.js";
import { nameOf, namesFor } from "../brands/companions/names.js";
import { mixesIn, type Mix } from "../flow/mixing/mixes.js";
import { createRule } from "./create-rule.js";
import { eachFile } from "./each-file.js";

export default createRule<[{ allow?: [string, string][] }], Mix["kind"]>({
  name: "no-mixed-brands",
  meta: {
    type: "problem",
    docs: { description: "Disallow adding, comparing or relabelling unrelated brands" },
    messages: {
      arithmetic:
        "This adds or subtracts {{a}} and {{b}}, which are unrelated. Convert one, or list the pair in this rule's `allow`.",
      comparison:
        "This compares {{a}} with {{b}}, which are unrelated. Convert one, or list the pair in this rule's `allow`.",
      relabel: "This relabels {{a}} as {{b}}. If that is meant, {{remedy}}, or list the pair in this rule's `allow`.",
    },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allow: {
            type: "array",
            items: { type: "array", items: { type: "string" }, minItems: 2, maxItems: 2 },
            description: "Pairs of brands that may be mixed, in either order.",
          },
        },
      },
    ],
    defaultOptions: [{ allow: [] }],
  },
  create: (context, [{ allow = [] }]) =>
    eachFile(context, "brands", (analysis) => {
      const { model, file } = analysis;
      const isNamed = (brand: Brand, name: string): boolean =>
        brand.marks.some((mark) => namesFor(model, brand, mark).includes(name));
      const isAllowed = (a: Brand, b: Brand): boolean =>
        allow.some(([x, y]) => (isNamed(a, x) && isNamed(b, y)) || (isNamed(a, y) && isNamed(b, x)));
      for (const { kind, node: mixed, brands } of mixesIn(model, file, isAllowed)) {
        const [a, b] = brands;
        const node = analysis.esNodeOf(mixed);
        if (!node) continue;
        const unwrap = accessorOf(model, a, "unwrap");
        const remedy = unwrap ? `say so with ${offerText(unwrap)}` : "convert it in the companion of either";
        context.report({ node, messageId: kind, data: { a: nameOf(model, a), b: nameOf(model, b), remedy } });
      }
    }),
});
