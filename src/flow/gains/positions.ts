import type ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { constraintOf, propertyTypeOf, valueMembersOf } from "../../compiler/types.js";
import type { Position } from "../../compiler/variables/writes.js";
import { heldPlacesOf } from "./source-places.js";

/** The types that an object of a type has at a position. */
export function typesAt(model: Model, type: ts.Type, position: Position): ts.Type[] {
  if (position === "whole") return [type];
  const kinds = position === "key" ? ["key"] : ["element", "value"];
  return valueMembersOf(constraintOf(model, type)).flatMap((member) => {
    const named = typeof position === "object" ? propertyTypeOf(model, member, position.name) : undefined;
    return named ?? heldPlacesOf(model, member).flatMap((place) => (kinds.includes(place.kind) ? place.type : []));
  });
}
