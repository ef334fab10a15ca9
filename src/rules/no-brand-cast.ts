import type ts from "typescript";
import { isCast, isLiteral, uncast } from "../brands/syntax.js";
import { CONSTRUCT_MESSAGE, constructSuggestions } from "../fixes/construct.js";
import { gainingCastsIn } from "../flow/casts.js";
import type { ValueGain } from "../flow/value-gains.js";
import { createRule } from "./create-rule.js";
import { eachFile } from "./each-file.js";
import { gainData } from "./wording/gains.js";

type Options = [{ allowLiterals?: boolean; checkNested?: boolean }];

export default createRule<Options, "cast" | "intoSlot" | "construct">({
  name: "no-brand-cast",
  meta: {
    type: "problem",
    docs: { description: "Disallow type assertions that gain a brand outside its companion" },
    hasSuggestions: true,
    messages: {
      cast: "This cast turns {{source}} into {{brand}}{{at}} without its companion. {{remedy}}",
      intoSlot: "This cast lets {{source}} pass for {{brand}}{{at}} without its companion. {{remedy}}",
      ...CONSTRUCT_MESSAGE,
    },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowLiterals: { type: "boolean", description: "Whether a literal may be cast to a brand." },
          checkNested: { type: "boolean", description: "Whether to look for brands inside objects and containers." },
        },
      },
    ],
    defaultOptions: [{ allowLiterals: false, checkNested: true }],
  },
  create: (context, [{ allowLiterals, checkNested }]) =>
    eachFile(context, "brands", (analysis) => {
      const isFault = (gain: ValueGain): boolean =>
        (checkNested === true || gain.path.length === (gain.hidden ? gain.reached : 0)) &&
        !(allowLiterals && isLiteral((gain.hidden ?? gain.node) as ts.Expression));

      for (const { node: cast, gains, intoSlot } of gainingCastsIn(analysis.model, analysis.file)) {
        const gain = gains.find(isFault);
        // ESLint has no node for the parentheses of a JSDoc cast.
        const node = analysis.esNodeOf(cast) ?? analysis.esNodeOf(uncast(cast));
        if (!gain || !node) continue;
        const isWhole = gain.path.length === (intoSlot ? gain.reached : 0) && isCast(analysis.tsNodeOf(node));
        context.report({
          node,
          messageId: intoSlot ? "intoSlot" : "cast",
          data: gainData(analysis.model, gain, intoSlot ? gain.reached : 0),
          suggest: isWhole ? constructSuggestions(analysis, node, uncast(cast), gain.brand) : [],
        });
      }
    }),
});
