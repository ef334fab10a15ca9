import type ts from "typescript";
import { effectOf } from "../../brands/companions/effects.js";
import type { Offer } from "../../brands/companions/exports.js";
import { isLabel } from "../../brands/makers/checked.js";
import { typeOf } from "../../compiler/model.js";
import type { PrimitiveKind } from "../../compiler/types.js";
import { trialOf } from "../../evaluate/constructors/trial.js";
import { evaluatorFor } from "../../evaluate/interpreter/index.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { checksNulls } from "../project/tsconfigs.js";
import { isFreshUuid, SAMPLE_UUIDS, treatsUuidsAlike } from "./fresh-uuids.js";
import { bodyOf, isIdentity, isTypeTest, refusalsOf } from "./maker-bodies.js";
import type { Operand } from "./operands.js";
import type { Reason } from "./reasons.js";
import type { Site } from "./sites.js";

/** The values on which libraries' bare schemas differ: some refuse NaN as a number. */
const EDGE_VALUES: Partial<Record<PrimitiveKind, unknown[]>> = {
  string: ["", " Aa "],
  number: [Number.NaN, Infinity, -Infinity, -0, 0.5],
  bigint: [0n, -1n],
  boolean: [true, false],
};

/** Whether a label's maker looks at nothing but the type of its argument. */
function testsOnlyType({ model, brand }: Site, offer: Offer): boolean {
  if (!isLabel(model, brand) || effectOf(model, offer) !== "keeps") return false;
  const body = bodyOf(model, offer);
  const isKnown = body
    ? refusalsOf(body)?.every(isTypeTest)
    : offer.isRuntime || schemaOutputOf(model, model.checker.getTypeOfSymbol(offer.symbol));
  return Boolean(isKnown) && checksNulls(model.program.getCompilerOptions());
}

/** Values that speak for all that an arm may be, as far as this maker can tell them apart. */
function witnessesOf(site: Site, offer: Offer, arm: ts.Expression, kind: PrimitiveKind): unknown[] | undefined {
  const { model } = site;
  const constant = evaluatorFor(model.program, model.settings).constantOf(arm);
  if (constant) return [constant.value];
  if (isFreshUuid(model, arm) && treatsUuidsAlike(model, offer)) return SAMPLE_UUIDS.slice(-1);
  return testsOnlyType(site, offer) ? EDGE_VALUES[kind] : undefined;
}

/** Whether a call of an offer has the type that the cast had, so that no other code sees a change. */
export function fits({ model, cast }: Site, { wrapped }: Operand, { input, output }: Offer): boolean {
  const { checker } = model;
  const target = typeOf(model, cast);
  const takes = (part: ts.Expression): boolean => !input || checker.isTypeAssignableTo(typeOf(model, part), input);
  return (
    output !== undefined &&
    checker.isTypeAssignableTo(output, target) &&
    checker.isTypeAssignableTo(target, output) &&
    wrapped.every(takes)
  );
}

/** Why a call of a maker might do anything but give the operand back. */
export function doubtAbout(site: Site, { rawArms, kind }: Operand, offer: Offer): Reason | undefined {
  const { model, brand } = site;
  if (isIdentity(model, offer)) return isLabel(model, brand) ? undefined : "unchecked";
  if (effectOf(model, offer) === "converts") return "changed";
  for (const arm of rawArms) {
    const values = witnessesOf(site, offer, arm, kind);
    if (!values) return isLabel(model, brand) ? "undecided" : "unchecked";
    const verdict = values
      .map((value) => trialOf(model, brand, offer, value).verdict)
      .find((each) => each !== "unchanged");
    if (verdict) return verdict === "unknown" || values.length > 1 ? "undecided" : verdict;
  }
  return undefined;
}
