import type ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { hasGap, messageOf } from "./condition.js";
import { fullRefinementOf } from "./named.js";

/** The constraints that a type carries, in the runtime's words: "must be a safe integer". */
export function describeConstraints(model: Model, type: ts.Type): string[] {
  // A `?` adds nothing where another constraint is already described as unknown.
  const stated = fullRefinementOf(model, type).conditions.filter(
    (one, _, all) => one.name !== "?" || !all.some((other) => other.name !== "?" && hasGap(other)),
  );
  return stated.map(messageOf);
}
