import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandOf } from "../../brands/brand.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import type { Model } from "../../compiler/model.js";
import { hasFlag, isOptional, valueMembersOf } from "../../compiler/types.js";
import { RESULT_KEYS } from "../../libraries/index.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { heldPlacesOf } from "../gains/source-places.js";
import { constantOf, either } from "./questions.js";
import { knowing, UNDEFINED, type Fact, type Outcome, type Path, type Run, type State } from "./state.js";

// The type of a check's result tells what passing and failing look like, whichever library made it.

/** The branded data that a result is sure to carry. */
function payloadsOf(model: Model, result: ts.Type, isOneOfSeveral: boolean): ts.Type[] {
  return heldPlacesOf(model, result).flatMap((place) => {
    if (place.kind === "property" ? isOptional(place.property) : place.kind !== "element") return [];
    const isPayload = isOneOfSeveral || (place.kind === "property" && RESULT_KEYS.includes(place.property.name));
    const isData = place.type.getCallSignatures().length === 0;
    const isSure = valueMembersOf(place.type).length === tsutils.unionConstituents(place.type).length;
    return isPayload && isData && (isSure || isOneOfSeveral) && holdsBrand(model, place.type) ? place.type : [];
  });
}

function passingMembersOf(model: Model, members: readonly ts.Type[]): readonly ts.Type[] {
  const holdsData = (member: ts.Type): boolean =>
    heldPlacesOf(model, member).some(
      ({ kind, type }) => kind !== "awaited" && type.getCallSignatures().length === 0 && holdsBrand(model, type),
    );
  const holders = members.filter((member) => brandOf(model, member) ?? holdsData(member));
  // A failure may hold the brand too, as the type of its error or of a partial output.
  const unflagged = holders.filter(
    (member) => !heldPlacesOf(model, member).some(({ type }) => tsutils.isFalseLiteralType(type)),
  );
  return unflagged.length > 0 ? unflagged : holders;
}

/** The outcomes of giving the value at a path to a function that has to do with a brand, and is no type guard. */
export function runCheck(run: Run, state: State, path: Path, result: ts.Type, witnesses: ts.Type[]): Outcome[] {
  const { model } = run;
  const presumed: Fact[] = [{ kind: "vouched", path, witnesses }];
  const members = tsutils.unionConstituents(result);
  run.thrown.push(state);
  if (members.every((member) => hasFlag(member, ts.TypeFlags.BooleanLike) && !brandOf(model, member))) {
    return either(state, presumed);
  }
  if (hasFlag(result, ts.TypeFlags.Void)) {
    // With no result to look at, a schema can only fail by throwing.
    const runsSchema = witnesses.some((witness) => schemaOutputOf(model, witness));
    return [{ state: runsSchema ? knowing(state, presumed) : state, value: UNDEFINED }];
  }
  const passing = passingMembersOf(model, members);
  if (passing.length === 0) return [{ state, value: { kind: "other", type: result, presumed } }];
  const isOneOfSeveral = valueMembersOf(result).length > 1;
  return members.map((member) => {
    const types = passing.includes(member) ? [member, ...payloadsOf(model, member, isOneOfSeveral)] : [];
    const checked = types.map((type): Fact => ({ kind: "checked", path, type }));
    // Testing a branded value further says nothing about its other brands.
    const value = { kind: "other", type: member, presumed: brandOf(model, member) ? [] : presumed } as const;
    return { state: knowing(state, checked), value: constantOf(member) ?? value };
  });
}

/** What a type guard's yes shows. A generic guard claims whatever it is told, unless it is given a brand's check. */
export function guardedFacts(model: Model, path: Path, type: ts.Type, witnesses: readonly ts.Type[]): Fact[] {
  if (witnesses.length === 0) return [];
  // Some libraries narrow to a schema's input, which has no brand.
  const types = holdsBrand(model, type) ? [type] : witnesses.flatMap((one) => schemaOutputOf(model, one) ?? []);
  return types.length > 0
    ? types.map((one) => ({ kind: "checked", path, type: one }))
    : [{ kind: "vouched", path, witnesses }];
}
