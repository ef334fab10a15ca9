import ts from "typescript";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { placesOf } from "../../brands/places/places.js";
import { namingMarks } from "../../brands/recognition/marks.js";
import { MAX_WORK } from "../../compiler/limits.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { contains, isAccess, type FunctionWithBody } from "../../compiler/syntax/nodes.js";
import { constraintOf, primitiveKindOf, unknownTypeOf, valueMembersOf } from "../../compiler/types.js";
import { typeGains, type Gain } from "../gains/type-gains.js";
import { Evidence } from "../guards/evidence.js";
import { waysToYes } from "../guards/run.js";
import { mentionsAll } from "./mentions.js";

/** What a type guard or an assertion function says about one of its parameters. */
export interface Claim {
  guard: FunctionWithBody;
  subject: ts.ParameterDeclaration;
  asserts: boolean;
  source: ts.Type;
  target: ts.Type;
}

/** Tells the properties that lead to a brand, or that may tell the members of a union apart. */
function propertiesThatMatter(model: Model, roots: readonly ts.Type[]): (name: string) => boolean {
  const names = new Set<string>();
  const seen = new Set(roots);
  for (const type of seen) {
    if (seen.size > MAX_WORK) break;
    const objects = valueMembersOf(constraintOf(model, type)).filter((member) => !primitiveKindOf(member));
    for (const place of objects.flatMap((member) => placesOf(model, member))) {
      const leadsToBrand = holdsBrand(model, place.type);
      if (leadsToBrand) seen.add(place.type);
      if (place.kind === "property" && (leadsToBrand || objects.length > 1)) names.add(place.property.name);
    }
  }
  return (name) => names.has(name);
}

/** A body that cannot be followed is believed if it calls anything that has to do with the brand. */
function mayCheck(model: Model, guard: FunctionWithBody, { marks }: Gain): boolean {
  const takesPart = (node: ts.Node): boolean => mentionsAll(model, typeOf(model, node), namingMarks(marks));
  return contains(guard.body, (call) => {
    if (!ts.isCallExpression(call)) return false;
    const { expression: callee } = call;
    return [callee, ...(isAccess(callee) ? [callee.expression] : []), ...call.arguments].some(takesPart);
  });
}

/** A brand that a guard can say yes to without its check, among the gains that `owed` picks. */
export function unprovedGain(model: Model, claim: Claim, owed: (gains: Gain[]) => Gain[]): Gain | undefined {
  const { guard, subject, asserts, source, target } = claim;
  const gains = owed(typeGains(model, source, target, "claim"));
  if (gains.length === 0) return undefined;
  const ways = waysToYes(model, guard, subject, asserts, propertiesThatMatter(model, [source, target]));
  if (!ways) return gains.find((gain) => !mayCheck(model, guard, gain));
  const evidence = new Evidence(model, owed);
  for (const facts of ways) {
    const gain = evidence.unproved(evidence.subject(facts, source), target);
    if (gain) return gain;
  }
  return undefined;
}

/** Whether a function, whose whole claim is not known, can say yes only where the check for one gain has passed. */
export function provesGain(
  model: Model,
  guard: FunctionWithBody,
  subject: ts.ParameterDeclaration,
  gain: Gain,
  asserts: boolean,
): boolean {
  const [place] = gain.path;
  const isBelow = propertiesThatMatter(model, [place?.type ?? gain.brand.type]);
  const matters = (name: string): boolean =>
    isBelow(name) || (place?.kind === "property" && place.property.name === name);
  const evidence = new Evidence(model, (gains) => gains.filter(({ brand }) => brand === gain.brand));
  const isProved = waysToYes(model, guard, subject, asserts, matters)?.every((facts) => {
    const whole = evidence.subject(facts, unknownTypeOf(model.checker));
    // The claim may be a union, of which the value is another member.
    const isOther = evidence.isAbsent(whole) || (!place && evidence.rulesOut(whole, gain.brand.type, []));
    return isOther || !evidence.uncovered(whole, [gain]);
  });
  return isProved ?? mayCheck(model, guard, gain);
}
