import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { unacceptedArgumentsOf } from "../../brands/places/outputs.js";
import { memberPlacesOf, placesOf, type Place } from "../../brands/places/places.js";
import { callSignaturesOf, parametersOf } from "../../compiler/calls/calls.js";
import type { Model } from "../../compiler/model.js";
import {
  hasFlag,
  isClass,
  isShapedByArguments,
  primitiveKindOf,
  propertiesOf,
  valueMembersOf,
} from "../../compiler/types.js";
import { involves } from "./mentions.js";

/** A place in a generic function's result whose type the caller chooses. */
export interface Spot {
  type: ts.Type;
  path: Place[];
  /** Whether it is the type parameter itself, rather than a marker that takes its label from one. */
  isWhole: boolean;
  /** Whether it is worked out from type parameters, as `Partial<T>` is, and so may have brands from elsewhere. */
  isComputed?: true;
  /** The objects around it, any of which may turn out to be a state holder. */
  holders: ts.Type[];
}

const MAX_SPOT_DEPTH = 3;

/** Whether an object accepts values of a type, as a store or a channel does, and so returns only what it was given. */
export function takesIn(model: Model, holder: ts.Type, isOwn: (type: ts.Type) => boolean): boolean {
  const members = model.checker.isTupleType(holder)
    ? placesOf(model, holder).map(({ type }) => type)
    : [...propertiesOf(model, holder).values()].map((member) => model.checker.getTypeOfSymbol(member));
  return [holder, ...members].some((member) =>
    callSignaturesOf(model, member).some((signature) =>
      parametersOf(model, signature).positional.some((type) => involves(model, type, isOwn)),
    ),
  );
}

/** Whether a path leads to what the call itself delivers, at once or later. */
function isDelivered(path: readonly Place[]): boolean {
  return path.every(({ kind }) => kind === "awaited" || kind === "output");
}

function spotsInPlaces(model: Model, member: ts.Type, own: readonly ts.Type[], path: Place[], isCase: boolean): Spot[] {
  if (path.length >= MAX_SPOT_DEPTH || !hasFlag(member, ts.TypeFlags.Object | ts.TypeFlags.Intersection)) return [];
  // What an observable sends may be a class around the data, such as a response with its body.
  const places = (isClass(member) && path.at(-1)?.kind === "output" ? memberPlacesOf : placesOf)(model, member);
  const within = (place: Place): Spot[] => spotsWithin(model, place.type, own, [...path, place]);
  const inner = places.filter(
    ({ kind }) => kind !== "key" && kind !== "output" && (kind !== "result" || path.length === 0),
  );
  const spots = inner.flatMap(within);
  const isContainer = inner.every(
    (place) => place.kind === "awaited" || (place.kind === "element" && place.index === undefined),
  );
  const outputs = places.filter(
    ({ kind, type }) => kind === "output" && isDelivered(path) && unacceptedArgumentsOf(model, member).includes(type),
  );
  // `none<Sku>()` and `failure<Sku>(error)` give the member of the union that has no value in it.
  if (isCase && !isContainer) return [];
  const held = isContainer ? spots : spots.map((spot) => ({ ...spot, holders: [member, ...spot.holders] }));
  return [...outputs.flatMap(within), ...held];
}

export function spotsWithin(model: Model, type: ts.Type, own: readonly ts.Type[], path: Place[] = []): Spot[] {
  const members = valueMembersOf(type);
  return members.flatMap((member): Spot[] => {
    const parts = tsutils.intersectionConstituents(member);
    if (parts.some((part) => own.includes(part))) return [{ type: member, path, isWhole: true, holders: [] }];
    if (parts.length > 1 && primitiveKindOf(member)) return [{ type: member, path, isWhole: false, holders: [] }];
    const spots = spotsInPlaces(model, member, own, path, members.length > 1 && path.length === 0);
    const isComputed =
      spots.length === 0 &&
      isDelivered(path) &&
      parts.some(isShapedByArguments) &&
      !parts.some((part) => hasFlag(part, ts.TypeFlags.TypeParameter)) &&
      member.aliasSymbol?.name !== "Record";
    return isComputed ? [{ type: member, path, isWhole: true, isComputed, holders: [] }] : spots;
  });
}
