import { isDeepStrictEqual } from "node:util";
import ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import { constructorsOf, guardsOf, offerText, type Offer } from "../../brands/companions/exports.js";
import { isFact } from "../../brands/recognition/marks.js";
import type { Model } from "../../compiler/model.js";
import { armsOf, isAbsence, uncast } from "../../compiler/syntax/nodes.js";
import { fullRefinementOf } from "../facts/named.js";
import { describeValue } from "../interpreter/describe-value.js";
import { evaluatorFor, type Outcome } from "../interpreter/index.js";
import { constant } from "../proofs/values/value.js";
import { prove, refute } from "../proofs/verdict.js";
import { describeThrow } from "./judge.js";

/** What a constructor makes of a constant. A refusal's reason completes the sentence "It is not valid: …". */
export type Trial = { verdict: "unchanged" | "changed" | "unknown" } | { verdict: "refused"; reason: string };

function outcomeOf({ program, settings }: Model, { symbol, member, through }: Offer, value: unknown): Outcome {
  const name = ts.getNameOfDeclaration(symbol.valueDeclaration);
  if (!name || !ts.isIdentifier(name)) return { kind: "unknown" };
  return evaluatorFor(program, settings).callDeclared(name, { member, through }, value);
}

/** The runtime's constraints show in the type, so they need no source. */
function trialByType(model: Model, brand: Brand, value: unknown): Trial {
  const [given, refinement] = [[constant(value)], fullRefinementOf(model, brand.type)];
  const problem = refute(model, given, refinement)?.problem;
  if (problem) return { verdict: "refused", reason: problem.startsWith("must") ? `it ${problem}` : problem };
  return { verdict: prove(model, given, refinement).verdict === "valid" ? "unchanged" : "unknown" };
}

export function trialOf(model: Model, brand: Brand, offer: Offer, value: unknown): Trial {
  if (offer.isRuntime) return trialByType(model, brand, value);
  const outcome = outcomeOf(model, offer, value);
  const thrown = describeThrow(outcome);
  if (thrown !== undefined) return { verdict: "refused", reason: `\`${offerText(offer)}\` throws ${thrown}` };
  if (outcome.kind !== "returned" || outcome.hasLogged) return { verdict: "unknown" };
  return { verdict: isDeepStrictEqual(outcome.value, value) ? "unchanged" : "changed" };
}

function reasonToRefuse(model: Model, brand: Brand, value: unknown): string | undefined {
  const [constructor] = constructorsOf(model, brand);
  const byType = brand.marks.some(isFact) ? trialByType(model, brand, value) : undefined;
  const trial = byType ?? (constructor && trialOf(model, brand, constructor, value));
  if (trial) return trial.verdict === "refused" ? trial.reason : undefined;
  const [guard] = guardsOf(model, brand);
  const answer = guard && outcomeOf(model, guard, value);
  return answer?.kind === "returned" && answer.value === false ? `\`${offerText(guard!)}\` refuses it` : undefined;
}

/** A constant that the brand's own check would turn away. */
export interface InvalidConstant {
  readonly value: string;
  readonly reason: string;
}

/** The first invalid constant among an expression's branches and fallbacks. */
export function invalidConstantIn(model: Model, expression: ts.Expression, brand: Brand): InvalidConstant | undefined {
  for (const arm of armsOf(uncast(expression)).filter((one) => !isAbsence(one))) {
    const known = evaluatorFor(model.program, model.settings).constantOf(arm);
    const reason = known && reasonToRefuse(model, brand, known.value);
    if (reason) return { value: describeValue(known.value), reason };
  }
  return undefined;
}
