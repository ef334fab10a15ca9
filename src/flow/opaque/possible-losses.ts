import type ts from "typescript";
import { brandOf } from "../../brands/brand.js";
import { isOpaque } from "../../brands/opacity.js";
import { hasOpenPlace, holdsBrand } from "../../brands/places/holds-brand.js";
import { placesOf } from "../../brands/places/places.js";
import { candidatesOf, isCall } from "../../compiler/calls/calls.js";
import type { Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import { holdsAnything, isGeneric, isShapedByArguments, valueMembersOf } from "../../compiler/types.js";
import { sourcesAt } from "../gains/source-places.js";

const MAX_DEPTH = 3;

function mayLose(model: Model, declared: ts.Type, to: ts.Type, depth: number): boolean {
  if (declared === to || isGeneric(to) || holdsAnything(to)) return false;
  if (!hasOpenPlace(model, declared) && !holdsBrand(model, declared)) return false;
  return valueMembersOf(declared).some((member) => {
    const brand = brandOf(model, member);
    if (depth > MAX_DEPTH || isShapedByArguments(member) || (brand && isOpaque(model, brand))) return true;
    return placesOf(model, member).some((place) =>
      valueMembersOf(to)
        .flatMap((one) => sourcesAt(model, one, place, member))
        .some((held) => mayLose(model, place.type, held, depth + 1)),
    );
  });
}

/**
 * Whether a cast may drop an opaque brand. A generic call is judged by its declared result, since inferring its type
 * arguments is slow.
 */
export function mayLoseBrand(model: Model, value: ts.Expression, to: ts.Type): boolean {
  const candidates = shortcuts.declaredLosses && isCall(value) ? candidatesOf(model, value) : [];
  if (!candidates.some((signature) => signature.getTypeParameters())) return true;
  return candidates.some((signature) => mayLose(model, signature.getReturnType(), to, 0));
}
