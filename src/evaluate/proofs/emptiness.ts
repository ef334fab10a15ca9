import type ts from "typescript";
import { mayHave } from "../../brands/census/census.js";
import type { Model } from "../../compiler/model.js";
import { messageOf, type Condition } from "../facts/condition.js";
import type { Refinement } from "../facts/refinement.js";
import { baseOfDefinition, refinementOfCompanion } from "../facts/source.js";
import { passing } from "./constraints/refinements.js";
import { isNumeric } from "./values/range.js";
import { ANY_THING } from "./values/value.js";
import { asDemand, joinMessages } from "./wording.js";

function admitsNothing(model: Model, refinement: Refinement): boolean {
  // Each constraint sees only what the earlier ones have found.
  const orders = [refinement.conditions, refinement.conditions.toReversed()];
  return orders.some((conditions) => passing(model, [ANY_THING], { ...refinement, conditions }).length === 0);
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
export function whyNoValue(model: Model, definition: ts.CallExpression): string | undefined {
  const base = mayHave(model, "runtime") ? baseOfDefinition(model, definition) : undefined;
  const refinement = base && refinementOfCompanion(model, definition);
  if (!refinement) return undefined;
  const reversed = refinement.conditions.find(
    ({ name, arguments: [min, max] }) => name === "between" && isNumeric(min) && isNumeric(max) && min > max,
  );
  if (reversed) return `no ${refinement.base} can ${messageOf(reversed).replace("must ", "")}`;
  if (!admitsNothing(model, refinement)) return undefined;
  const inherited = refinementOfCompanion(model, base);
  if (inherited && admitsNothing(model, inherited)) return undefined;
  // The members of a union repeat its constraints, so that none of them seems to be needed.
  const clash = refinement.members ? refinement.conditions : clashIn(model, refinement);
  const phrases = clash.map(messageOf).map(asDemand);
  const noun = refinement.base === "other" ? "value" : refinement.base === "array" ? "such array" : refinement.base;
  const scope = refinement.members || refinement.literal ? "value of its base" : noun;
  return `no ${scope} ${joinMessages(phrases).replace(/^must/, "can")}`;
}
