import type { Brand } from "../brands/brand.js";
import { accessorOf, offerText } from "../brands/companions/exports.js";
import { nameOf, namesFor } from "../brands/definitions/names.js";
import type { Model } from "../compiler/model.js";
import { isAssignment } from "../compiler/syntax/nodes.js";
import { factorEdits } from "../fixes/factors.js";
import { indirectRelabelsIn } from "../flow/mixing/indirect-relabels.js";
import { relabelsIn } from "../flow/mixing/relabels.js";
import { productOf } from "../flow/units/quantities.js";
import { unitMixesIn, type UnitMix } from "../flow/units/unit-mixes.js";
import type { Finding, Rule } from "./rule.js";
import { factorText, measureText, unitNameOf, wantedText } from "./wording/units.js";

type MessageId = UnitMix["kind"] | "relabel" | "useFactor";

/** Of two operands, the one to convert has a wrong factor already, or else the larger unit. */
function conversionOf({ kind, factor, measures: [a, b], node }: UnitMix): { side: 0 | 1; factor: number } | undefined {
  if (factor === undefined) return undefined;
  const hasFactor = a.factors.length > 0 || b.factors.length > 0;
  const isFirst = kind === "slot" || (hasFactor ? a.factors.length > 0 : factor > 1 && !isAssignment(node));
  return isFirst ? { side: 0, factor } : { side: 1, factor: 1 / factor };
}

function unitFinding(model: Model, mix: UnitMix): Finding<MessageId> {
  const { kind, node, measures, operands } = mix;
  const [a, b] = measures;
  const conversion = conversionOf(mix);
  const data = { a: measureText(model, a), b: (kind === "slot" ? wantedText : measureText)(model, b) };
  if (!conversion) {
    const remedy =
      a.unit && b.unit
        ? "No factor turns one into the other."
        : "Convert one, or list the pair in this rule's `allow`.";
    return { node, messageId: kind, data: { ...data, remedy } };
  }
  const [measure, operand, factor] = [
    measures[conversion.side],
    operands[conversion.side],
    factorText(conversion.factor),
  ];
  const instead = measure.factors.length > 0 ? `, and not \`${factorText(Math.abs(productOf(measure.factors)))}\`` : "";
  const remedy = `To convert ${unitNameOf(model, measure)}, the factor is \`${factor}\`${instead}.`;
  const edits = operand && factorEdits(model, operand, factor);
  const suggestions = edits ? [{ messageId: "useFactor" as const, data: { factor }, edits }] : [];
  return { node, messageId: kind, data: { ...data, remedy }, suggestions };
}

const rule: Rule<{ allow: [string, string][] }, MessageId> = {
  name: "no-mixed-brands",
  type: "problem",
  description: "Disallow adding, comparing or relabelling unrelated brands and units",
  hasSuggestions: true,
  messages: {
    arithmetic: "This adds or subtracts {{a}} and {{b}}. {{remedy}}",
    comparison: "This compares {{a}} with {{b}}. {{remedy}}",
    slot: "This gives {{a}}, but {{b}}. {{remedy}}",
    relabel: "This relabels {{a}} as {{b}}. If that is meant, {{remedy}}. This rule's `allow` can also list the pair.",
    useFactor: "Convert it with `{{factor}}`.",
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
    const relabels = [...relabelsIn(model, file), ...indirectRelabelsIn(model, file)].filter(
      ({ from, to }) => !isAllowed(from, to),
    );
    const mixes = unitMixesIn(model, file, isAllowed);
    // Where both apply, a wrong scale has the more useful message, as it gives the factor.
    const isRelabel = ({ node, factor }: UnitMix): boolean =>
      factor === undefined && relabels.some((one) => one.node === node);
    const kept = mixes.filter((mix) => !isRelabel(mix));
    for (const mix of kept) yield unitFinding(model, mix);
    for (const { node, from, to } of relabels) {
      if (kept.some((mix) => mix.node === node)) continue;
      const unwrap = accessorOf(model, from, "unwrap");
      const remedy = `convert it in a maker of ${nameOf(model, to)}${unwrap ? `, or unwrap it first with ${offerText(unwrap)}` : ""}`;
      yield { node, messageId: "relabel", data: { a: nameOf(model, from), b: nameOf(model, to), remedy } };
    }
  },
};

export default rule;
