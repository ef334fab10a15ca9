import type { Model } from "../../compiler/model.js";
import { messageOf } from "../facts/condition.js";
import type { Refinement } from "../facts/refinement.js";
import { describeValue } from "../interpreter/describe-value.js";
import { baseMessageOf, breachOf, mayBeOfBase, passing } from "./constraints/refinements.js";
import { restrict } from "./constraints/restrict.js";
import { onlyConstant, type Value } from "./values/value.js";
import { asDemand, describeCases, describeFailures, joinMessages } from "./wording.js";

export interface Invalid {
  readonly verdict: "invalid";
  /** The constant as it is written, or else a description of all that the value may be. */
  readonly value: string;
  readonly constant: boolean;
  /** Whether the fault is a null or an undefined where a value belongs. */
  readonly isMissing: boolean;
  /** The broken constraints, such as "must be at least 1" or "[1] must be at least 0". */
  readonly problem: string;
}

interface Unproven {
  readonly verdict: "unproven";
  /** The constraints that could not be proven. */
  readonly problem: string;
  /** What is not ruled out, such as "0" and "NaN". */
  readonly examples: readonly string[];
}

/** "undecided" is a constant on which a constraint could not be run, or a value that the call is meant to check. */
export type Verdict = Invalid | Unproven | { readonly verdict: "valid" | "undecided" };

/** Says why, if no part of the value can pass, or one of its listed constants cannot. */
export function refute(model: Model, value: Value, refinement: Refinement): Invalid | undefined {
  const listed = value.filter((item) => item.kind === "constant" && item.listed).map((item) => [item]);
  const failing = [...listed, value].find((part) => part.length > 0 && passing(model, part, refinement).length === 0);
  if (!failing) return undefined;
  const { path, messages, isMissing = false } = breachOf(model, failing, refinement);
  const only = onlyConstant(failing);
  const problem = `${path} ${joinMessages(messages)}`.trim();
  return {
    verdict: "invalid",
    value: only ? describeValue(only.value) : describeCases(failing),
    constant: only !== undefined,
    isMissing,
    problem,
  };
}

/** Items and fields need no proof, as the direct call's parameter has their types. */
export function prove(model: Model, value: Value, refinement: Refinement): Verdict {
  const ofBase = value.filter((item) => mayBeOfBase(item, refinement));
  const open = ofBase.filter((item) => item.kind !== "constant" || passing(model, [item], refinement).length === 0);
  const doubts = refinement.conditions
    .map((one) => ({ one, failing: restrict(model, open, one, false) }))
    .filter(({ failing }) => failing.length > 0);
  if (doubts.length > 0) {
    const examples = new Set(doubts.flatMap(({ one, failing }) => describeFailures(failing, one.name)));
    const problem = joinMessages(doubts.map(({ one }) => asDemand(messageOf(one))));
    return {
      verdict: "unproven",
      problem,
      examples: [...examples].sort((a, b) => Number(a === "NaN") - Number(b === "NaN")),
    };
  }
  if (ofBase.length < value.length) return { verdict: "unproven", problem: baseMessageOf(refinement), examples: [] };
  const isDecided = refinement.conditions.every((one) => restrict(model, ofBase, one, false).length === 0);
  return { verdict: isDecided ? "valid" : "undecided" };
}
