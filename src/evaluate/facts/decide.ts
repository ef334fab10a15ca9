import type { Model } from "../../compiler/model.js";
import { toConstraint, type FactNode } from "../../runtime/parse-fact.js";
import { evaluatorFor } from "../interpreter/index.js";
import { condition, mapLeaves, type Condition } from "./condition.js";

/** How many sets of answers to try for the parts that cannot be decided. */
const MAX_GUESSES = 32;

/** Whether a value passes one constraint, or undefined if that is unknown. Throws where the runtime's test would. */
function decideLeaf(model: Model, leaf: Condition, value: unknown): boolean | undefined {
  const evaluator = evaluatorFor(model.program, model.settings);
  const rebuilt = leaf.predicate ? undefined : toConstraint(leaf);
  const outcome = leaf.predicate
    ? evaluator.call(leaf.predicate, [value])
    : rebuilt && evaluator.outcomeOfMatch(() => rebuilt.test(value));
  if (outcome?.kind === "threw") throw new Error(outcome.message);
  return outcome?.kind === "returned" ? outcome.value === true : undefined;
}

/**
 * Runs the runtime's own test on a constant of the right base. Where a part cannot be decided, the constant fails
 * only if it fails whatever that part answers.
 */
export function decide(model: Model, whole: Condition, value: unknown): boolean | undefined {
  let guesses: boolean[] = [];
  let guessed = 0;
  const guarded = (leaf: Condition): FactNode => {
    if (leaf.name !== "matches" && toConstraint(leaf)) return leaf;
    const test = (item: unknown): boolean => decideLeaf(model, leaf, item) ?? (guesses[guessed++] ??= false);
    return condition("check", test, "");
  };
  const rebuilt = toConstraint(mapLeaves(whole, guarded));
  for (let attempt = 0; rebuilt && attempt < MAX_GUESSES; attempt++) {
    guessed = 0;
    if (passes(rebuilt.test, value)) return guesses.length === 0 ? true : undefined;
    const untried = guesses.lastIndexOf(false);
    if (untried < 0) return false;
    guesses = [...guesses.slice(0, untried), true];
  }
  return undefined;
}

function passes(test: (value: unknown) => boolean, value: unknown): boolean {
  try {
    return test(value);
  } catch {
    return false;
  }
}
