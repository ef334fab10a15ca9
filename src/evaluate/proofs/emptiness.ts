import type ts from "typescript";
import type { Analysis } from "../../brands/analysis.js";
import { mayHave } from "../../brands/census.js";
import type { Model } from "../../brands/model.js";
import { messageOf, type Condition } from "../facts/condition.js";
import type { Refinement } from "../facts/refinement.js";
import { baseOfDefinition, refinementOfCompanion } from "../facts/source.js";
import { passing } from "./constraints/refinements.js";
import { ANY_THING, ANYTHING } from "./values/value.js";
import { joinMessages } from "./wording.js";

function admitsNothing(model: Model, refinement: Refinement): boolean {
  const isStructure = refinement.base === "object" || refinement.base === "other";
  const candidates = isStructure ? [ANY_THING] : ANYTHING.filter((item) => item !== ANY_THING);
  // A second pass lets each constraint see what the later ones have found.
  return passing(model, passing(model, candidates, refinement), refinement).length === 0;
}

/** Drops each constraint that the contradiction does not need. */
function clashIn(model: Model, refinement: Refinement): readonly Condition[] {
  return refinement.conditions.reduce((kept, one) => {
    const conditions = kept.filter((other) => other !== one);
    return admitsNothing(model, { ...refinement, conditions }) ? conditions : kept;
  }, refinement.conditions);
}

/**
 * Why a call to `newtype`, `opaque` or `refined` defines a type with no value, where that is certain:
 * "no number can be greater than 5 and be less than 3". A base that has no value itself is the one to blame.
 */
export function whyNoValue({ model }: Analysis, definition: ts.CallExpression): string | undefined {
  const base = mayHave(model, "runtime") ? baseOfDefinition(model, definition) : undefined;
  const refinement = base && refinementOfCompanion(model, definition);
  if (!refinement || !admitsNothing(model, refinement)) return undefined;
  const inherited = refinementOfCompanion(model, base);
  if (inherited && admitsNothing(model, inherited)) return undefined;
  const phrases = clashIn(model, refinement)
    .map(messageOf)
    .map((message) => (message.startsWith("must ") ? message : `must satisfy "${message}"`));
  const noun = refinement.base === "other" ? "value" : refinement.base === "array" ? "such array" : refinement.base;
  return `no ${noun} ${joinMessages(phrases).replace(/^must/, "can")}`;
}
