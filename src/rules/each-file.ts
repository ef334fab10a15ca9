import type { TSESLint } from "@typescript-eslint/utils";
import { analysisOf, type Analysis, type RuleContext } from "../brands/analysis.js";
import { mayHave, type Population } from "../brands/census.js";

/** Listeners that check each file once, in a program that may contain the kind of brand that the rule is about. */
export function eachFile(
  context: RuleContext,
  needs: Population,
  check: (analysis: Analysis) => void,
): TSESLint.RuleListener {
  const analysis = analysisOf(context);
  return mayHave(analysis.model, needs) ? { "Program:exit": () => check(analysis) } : {};
}
