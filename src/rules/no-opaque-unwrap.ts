import type ts from "typescript";
import { accessorOf, offerText, type Offer } from "../brands/companions/exports.js";
import { nameOf } from "../brands/definitions/names.js";
import { typeOf, type Analysis } from "../compiler/model.js";
import { outermost } from "../compiler/syntax/nodes.js";
import { isOrdering } from "../compiler/syntax/operators.js";
import { callOf, replacing } from "../fixes/calls.js";
import type { Edit } from "../fixes/edits.js";
import type { Unwrap, Use } from "../flow/opaque/unwrap.js";
import { unwrapsIn } from "../flow/opaque/unwraps.js";
import type { Rule } from "./rule.js";
import { companionText } from "./wording/remedies.js";

/** The group's opaque values, if the companion's function takes every one. */
function valuesFor({ model }: Analysis, group: Unwrap[], { input }: Offer): ts.Node[] | undefined {
  const values = group.flatMap(({ value }) =>
    value && input && model.checker.isTypeAssignableTo(typeOf(model, value), input) ? value : [],
  );
  return values.length === group.length ? values : undefined;
}

function compareEdits(analysis: Analysis, group: Unwrap[], compare: Offer): Edit[] | undefined {
  const node = group[0]!.consumer as ts.BinaryExpression;
  const values = valuesFor(analysis, group, compare);
  const call = values && callOf(analysis, node, compare, values);
  return call && replacing(node, { ...call, text: `${call.text} ${node.operatorToken.getText()} 0` });
}

function unwrapEdits(analysis: Analysis, group: Unwrap[], unwrap: Offer): Edit[] | undefined {
  const calls = (valuesFor(analysis, group, unwrap) ?? []).flatMap(
    (value) => callOf(analysis, value, unwrap, [value]) ?? [],
  );
  if (calls.length < group.length) return undefined;
  // All the calls need the same import, which must be added once.
  return calls.flatMap((call, index) => replacing(group[index]!.operand, index === 0 ? call : { ...call, edits: [] }));
}

function comparesTwo([first, second, third]: Unwrap[]): boolean {
  if (!first || !second || third || !isOrdering(first.consumer)) return false;
  // Two arms of one conditional are not the two sides.
  return [first, second].every(({ operand }) => outermost(operand).parent === first.consumer);
}

const rule: Rule<object, Use | "useAccessor"> = {
  name: "no-opaque-unwrap",
  type: "problem",
  description: "Disallow using an opaque value as its base",
  hasSuggestions: true,
  messages: {
    cast: "This cast exposes what {{brand}} is made of, which is opaque. {{remedy}}",
    arithmetic: "{{brand}} is opaque, so it is no number to calculate with. {{remedy}}",
    ordering: "{{brand}} is opaque, so its order is its companion's to define. {{remedy}}",
    text: "This converts the opaque {{brand}} by its representation. {{remedy}}",
    member: "This reads from the representation of {{brand}}, which is opaque. {{remedy}}",
    slot: "This passes the opaque {{brand}} as its base. {{remedy}}",
    useAccessor: "Use {{accessor}}.",
  },
  needs: "brands",
  *check(analysis) {
    const { model, file } = analysis;
    for (const group of unwrapsIn(model, file)) {
      const [{ brand, use, operand, consumer }] = group;
      const node = group.length > 1 ? consumer : operand;
      const compare = comparesTwo(group) ? accessorOf(model, brand, "compare") : undefined;
      const offer = compare ?? accessorOf(model, brand, "unwrap");
      const edits = offer && (compare ? compareEdits : unwrapEdits)(analysis, group, offer);
      const remedy = offer
        ? `Use ${offerText(offer)}.`
        : `Use a function of ${companionText(model, brand)}, or add one there.`;
      yield {
        node,
        messageId: use,
        data: { brand: nameOf(model, brand), remedy },
        suggestions: edits ? [{ messageId: "useAccessor", data: { accessor: offerText(offer) }, edits }] : [],
      };
    }
  },
};

export default rule;
