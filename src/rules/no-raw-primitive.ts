import ts from "typescript";
import { hasOtherBrand } from "../brands/brand.js";
import type { Analysis } from "../compiler/model.js";
import { isAssignment } from "../compiler/syntax/nodes.js";
import { isAny } from "../compiler/types.js";
import { CONSTRUCT_MESSAGE, constructSuggestions } from "../fixes/construct.js";
import { passesCompiler, type Gain } from "../flow/gains/type-gains.js";
import { isInFaultyPattern } from "../flow/opaque/patterns.js";
import { parameterClaimsIn } from "../flow/parameters/parameter-claims.js";
import { slotGainsIn } from "../flow/slots/slot-gains.js";
import type { Rule } from "./rule.js";
import { gainData } from "./wording/gains.js";

type Options = { allowWeakBrands: boolean; ignoreCompilerErrors: boolean };
type Cause = "raw" | "any" | "weak" | "wrongBrand";

function causeOf({ model }: Analysis, gain: Gain): Cause {
  if (isAny(gain.source)) return "any";
  if (hasOtherBrand(model, gain.source, gain.brand)) return "wrongBrand";
  return gain.marks.every((mark) => mark.optional) ? "weak" : "raw";
}

/** The compiler's errors for a value, a key or an overriding member of the wrong type. */
const MISMATCH_CODES = new Set([
  2322, 2345, 2353, 2375, 2379, 2412, 2416, 2430, 2559, 2739, 2740, 2741, 2769, 2820, 7053,
]);

/** Asks the compiler itself, since a comment may have silenced it and it may not check JavaScript. */
function compilerReports({ model, file }: Analysis, node: ts.Node): boolean {
  const statement =
    ts.findAncestor(node, (ancestor) => ts.isStatement(ancestor) || ts.isClassElement(ancestor)) ?? node;
  return model.program
    .getSemanticDiagnostics(file)
    .some(({ start = -1, code }) => MISMATCH_CODES.has(code) && statement.pos <= start && start < statement.end);
}

const rule: Rule<Options, Cause | "callback" | "override" | "result" | "construct"> = {
  name: "no-raw-primitive",
  type: "problem",
  description: "Disallow values that flow into a slot whose brand they lack",
  hasSuggestions: true,
  messages: {
    raw: "Expected {{brand}}{{at}}, but this gives a raw {{source}}. {{remedy}}",
    any: "Expected {{brand}}{{at}}, but this gives `any`, which nothing has checked. {{remedy}}",
    weak: "Expected {{brand}}{{at}}, but this gives a raw {{source}}, which the optional marker lets in. {{remedy}}",
    wrongBrand: "Expected {{brand}}{{at}}, but this gives {{source}}, another brand. Check that it is the right value.",
    callback: "This function claims {{brand}}{{at}}, but it is called with {{source}}. Take the raw value. {{remedy}}",
    override:
      "This parameter claims {{brand}}{{at}}, but callers of the inherited method may pass {{source}}. Brand the inherited parameter too, or take the raw value.",
    result: "This member inherits the promise of {{brand}}{{at}}, but gives {{source}}. {{remedy}}",
    ...CONSTRUCT_MESSAGE,
  },
  options: {
    schema: {
      allowWeakBrands: { type: "boolean", description: "Whether raw values may flow into weak brands." },
      ignoreCompilerErrors: { type: "boolean", description: "Whether to skip what the compiler reports too." },
    },
    defaults: { allowWeakBrands: false, ignoreCompilerErrors: false },
  },
  needs: "brands",
  *check(analysis, { allowWeakBrands, ignoreCompilerErrors }) {
    const { model, file } = analysis;
    const isFault = (gain: Gain & { node: ts.Node }): boolean =>
      !(allowWeakBrands && gain.marks.every((mark) => mark.optional) && causeOf(analysis, gain) !== "wrongBrand") &&
      !(
        ignoreCompilerErrors &&
        (!passesCompiler(gain) || causeOf(analysis, gain) === "wrongBrand") &&
        compilerReports(analysis, gain.node)
      );

    for (const [value, gains] of slotGainsIn(model, file)) {
      const gain = gains.find((one) => !one.hidden && isFault(one));
      if (!gain || isInFaultyPattern(model, value)) continue;
      const isWhole = gain.reached === gain.path.length && !isAssignment(value) && gain.path.at(-1)?.kind !== "key";
      yield {
        node: value,
        gain,
        messageId: causeOf(analysis, gain),
        data: gainData(model, gain, gain.reached),
        suggestions: isWhole ? constructSuggestions(analysis, value, value, gain.brand) : [],
      };
    }
    for (const claim of parameterClaimsIn(model, file).filter(isFault)) {
      yield { node: claim.node, messageId: claim.via, data: gainData(model, claim), gain: claim };
    }
  },
};

export default rule;
