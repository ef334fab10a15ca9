import ts from "typescript";
import { isLiteral, uncast } from "../brands/syntax.js";
import { CONSTRUCT_MESSAGE, constructSuggestions } from "../fixes/construct.js";
import { gainingCastsIn } from "../flow/casts.js";
import type { ValueGain } from "../flow/value-gains.js";
import type { Rule } from "./rule.js";
import { gainData } from "./wording/gains.js";

type Options = { allowLiterals: boolean; checkNested: boolean };

const rule: Rule<Options, "cast" | "intoSlot" | "construct"> = {
  name: "no-brand-cast",
  type: "problem",
  description: "Disallow type assertions that gain a brand outside its companion",
  hasSuggestions: true,
  messages: {
    cast: "This cast turns {{source}} into {{brand}}{{at}} without its companion. {{remedy}}",
    intoSlot: "This cast lets {{source}} pass for {{brand}}{{at}} without its companion. {{remedy}}",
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
    const isFault = (gain: ValueGain): boolean =>
      (checkNested || gain.path.length === (gain.hidden ? gain.reached : 0)) &&
      !(allowLiterals && isLiteral((gain.hidden ?? gain.node) as ts.Expression));

    for (const { node, gains, intoSlot } of gainingCastsIn(analysis.model, analysis.file)) {
      const gain = gains.find(isFault);
      if (!gain) continue;
      // A JSDoc cast would stay behind in its comment.
      const isWhole = gain.path.length === (intoSlot ? gain.reached : 0) && ts.isAssertionExpression(node);
      yield {
        node,
        messageId: intoSlot ? "intoSlot" : "cast",
        data: gainData(analysis.model, gain, intoSlot ? gain.reached : 0),
        suggestions: isWhole ? constructSuggestions(analysis, node, uncast(node), gain.brand) : [],
      };
    }
  },
};

export default rule;
