import ts from "typescript";
import { isNumeric } from "../brands/units/brand-units.js";
import { isLiteral, uncast } from "../compiler/syntax/nodes.js";
import { invalidConstantIn } from "../evaluate/constructors/trial.js";
import { CONSTRUCT_MESSAGE, constructSuggestions } from "../fixes/construct.js";
import { gainingCastsIn } from "../flow/gains/casts.js";
import type { ValueGain } from "../flow/gains/value-gains.js";
import { hasWrongUnit } from "../flow/units/unit-mixes.js";
import type { Rule } from "./rule.js";
import { gainData, writtenNameOf } from "./wording/gains.js";

type Options = { allowLiterals: boolean; checkNested: boolean };

const rule: Rule<Options, "cast" | "intoSlot" | "invalid" | "construct"> = {
  name: "no-brand-cast",
  type: "problem",
  description: "Disallow type assertions that gain a brand outside its companion",
  hasSuggestions: true,
  messages: {
    cast: "This cast turns {{source}} into {{brand}}{{at}} without its companion. {{remedy}}",
    intoSlot: "This cast lets {{source}} pass for {{brand}}{{at}} without its companion. {{remedy}}",
    invalid:
      "This cast makes {{value}} pass for {{brand}}, but it is not valid: {{reason}}. Use a value that passes, or allow `undefined` in the type.",
    ...CONSTRUCT_MESSAGE,
  },
  options: {
    schema: {
      allowLiterals: { type: "boolean", description: "Whether a literal may be cast to a brand." },
      checkNested: { type: "boolean", description: "Whether to look for brands inside objects and containers." },
    },
    defaults: { allowLiterals: false, checkNested: true },
  },
  needs: "brands",
  *check(analysis, { allowLiterals, checkNested }) {
    const { model, file } = analysis;
    const isFault = (gain: ValueGain): boolean =>
      (checkNested || gain.path.length === (gain.hidden ? gain.reached : 0)) &&
      !(allowLiterals && isLiteral((gain.hidden ?? gain.node) as ts.Expression));

    for (const { node, gains, intoSlot } of gainingCastsIn(model, file)) {
      const gain = gains.find(isFault);
      if (!gain || (isNumeric(gain.brand) && hasWrongUnit(model, node))) continue;
      const isWhole = gain.path.length === (intoSlot ? gain.reached : 0);
      const invalid = isWhole ? invalidConstantIn(model, node, gain.brand) : undefined;
      const data = gainData(model, gain, intoSlot ? gain.reached : 0);
      // A JSDoc cast would stay behind in its comment.
      const isReplaceable = isWhole && ts.isAssertionExpression(node);
      yield {
        node,
        gain,
        messageId: invalid ? "invalid" : intoSlot ? "intoSlot" : "cast",
        data: {
          ...data,
          ...invalid,
          brand: (isReplaceable && !intoSlot && writtenNameOf(model, node.type, gain)) || data.brand,
        },
        suggestions: isReplaceable ? constructSuggestions(analysis, node, uncast(node), gain.brand) : [],
      };
    }
  },
};

export default rule;
