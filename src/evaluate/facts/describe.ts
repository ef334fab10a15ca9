import type ts from "typescript";
import type { Model } from "../../brands/model.js";
import { messageOf } from "./condition.js";
import { conditionsOf } from "./refinement.js";

/** The constraints that a type carries, in the runtime's words: "must be a safe integer". */
export function describeConstraints(model: Model, type: ts.Type): string[] {
  const stated = conditionsOf(model, type).filter((one, _, all) => one.name !== "?" || all.length === 1);
  return stated.map(messageOf);
}
