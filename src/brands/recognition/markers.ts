import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, type Model } from "../../compiler/model.js";
import {
  builtInNameOf,
  hasFlag,
  hasObjectFlag,
  holdsAnything,
  isBuiltIn,
  isClass,
  isOptional,
  PRIMITIVE,
  propertiesOf,
  uninstantiated,
  valueMembersOf,
} from "../../compiler/types.js";
import { BRAND_WORD, hasPhantomSymbolKey, isEvidentMarker, keyOf, mayBeEvident, type Key } from "./keys.js";

export interface Marker {
  property: ts.Symbol;
  key: Key;
}

/** One constituent of a type, with its members sorted into markers and the rest. */
export interface Reading {
  markers: Marker[];
  /** The base, where a library records it beside the marker. */
  witness?: ts.Symbol;
  /** Whether the constituent also describes the value itself. */
  hasData: boolean;
}

/** The keys of a string or a list, which are never markers. */
export const LIST_KEY = /^(\d+|length)$/;

const NO_MARKERS: Reading = { markers: [], hasData: true };
const TAG_LIKE = ts.TypeFlags.Unit | ts.TypeFlags.Never | ts.TypeFlags.Void | ts.TypeFlags.Any | ts.TypeFlags.Unknown;

/** Whether a type can only be a label, having no room for data. */
export function isTagLike(type: ts.Type): boolean {
  const members = tsutils.unionConstituents(type);
  const isFlag = members.filter((one) => hasFlag(one, ts.TypeFlags.BooleanLiteral)).length > 1;
  return !isFlag && members.every((one) => hasFlag(one, TAG_LIKE));
}

function isWidePrimitive(type: ts.Type): boolean {
  return !isTagLike(type) && valueMembersOf(type).every((member) => hasFlag(member, PRIMITIVE));
}

function isMethod(property: ts.Symbol): boolean {
  return (property.flags & ts.SymbolFlags.Method) !== 0;
}

function isDeclaredAsTypeParameter({ checker }: Model, property: ts.Symbol): boolean {
  const node = (property.declarations?.[0] as ts.PropertySignature | undefined)?.type;
  return node !== undefined && hasFlag(checker.getTypeFromTypeNode(node), ts.TypeFlags.TypeParameter);
}

/** `string & { _?: never }` keeps literal suggestions alive in a union. It tells no values apart. */
function isAutocompleteIdiom({ checker }: Model, property: ts.Symbol): boolean {
  return isOptional(property) && valueMembersOf(checker.getTypeOfSymbol(property)).length === 0;
}

/** A primitive cannot hold extra properties, so all that does not look like data or a method is a marker. */
function marksPrimitive(model: Model, { property, key }: Marker): boolean {
  if (key.library) return key.library.role === "marker";
  if (!key.isPublic) return true;
  if (isMethod(property) || LIST_KEY.test(key.name) || isBuiltIn(model, property)) return false;
  if (key.isSymbol || key.name.startsWith("__") || isDeclaredAsTypeParameter(model, property)) return true;
  const value = model.checker.getTypeOfSymbol(property);
  const isOptionalData = isOptional(property) && !key.isPrefixed && holdsAnything(value);
  if ((isTagLike(value) && !isOptionalData) || hasFlag(value, ts.TypeFlags.Instantiable)) return true;
  return BRAND_WORD.test(key.name) || (key.isPrefixed && !isWidePrimitive(value));
}

function marksObject(model: Model, { property, key }: Marker): boolean {
  if (!isEvidentMarker(model, property, key)) return false;
  if (key.library || key.isSymbol || !key.isPublic) return true;
  // A member such as `_brandId: string` is ordinary data, despite its name.
  return !isWidePrimitive(model.checker.getTypeOfSymbol(property)) || isDeclaredAsTypeParameter(model, property);
}

function isCallableOrIndexed({ checker }: Model, type: ts.Type): boolean {
  const signatures = type.getCallSignatures().length + type.getConstructSignatures().length;
  return signatures + checker.getIndexInfosOfType(type).length > 0;
}

function read(model: Model, type: ts.Type, isMarker: (model: Model, marker: Marker) => boolean): Reading {
  const members = [...propertiesOf(model, type).values()].map((property) => ({ property, key: keyOf(property, type) }));
  const marking = members.filter((member) => isMarker(model, member) && !isAutocompleteIdiom(model, member.property));
  // A marker often has a second, optional member, to fix the variance of a type parameter.
  const hasRequired = marking.some(({ property }) => !isOptional(property));
  const isAside = ({ property, key }: Marker): boolean =>
    hasRequired &&
    isOptional(property) &&
    !BRAND_WORD.test(key.name) &&
    (!key.isPublic || key.isPrefixed || key.isSymbol);
  const markers = marking.filter((marker) => !isAside(marker));
  const witness = members.find(({ key }) => key.library?.role === "witness")?.property;
  const isData = (member: Marker): boolean =>
    !markers.includes(member) && member.property !== witness && !isAside(member);
  const hasData = members.length === 0 || members.some(isData) || isCallableOrIndexed(model, type);
  return { markers, witness, hasData };
}

/** Rules out markers from a generic's declaration, since reading an instance would resolve all its members. */
function cannotHoldMarkers(model: Model, type: ts.Type): boolean {
  if (!tsutils.isObjectType(type) || builtInNameOf(model, type) !== undefined) return true;
  if (!tsutils.isTypeReference(type)) return false;
  if (hasObjectFlag(type.target, ts.ObjectFlags.Tuple)) return true;
  return type.target !== type && readBesidePrimitive(model, type.target).markers.length === 0;
}

/** Reads the `M` of `string & M`. */
export const readBesidePrimitive = perModel((model, type: ts.Type): Reading =>
  cannotHoldMarkers(model, type) ? NO_MARKERS : read(model, type, marksPrimitive),
);

/** Whether the type is a primitive's members copied into an object, as by `extends String` or `Readonly<string & M>`. */
export function copiedPrimitiveOf(model: Model, type: ts.Type): "string" | "number" | undefined {
  const has = (name: string): boolean => {
    const property = model.checker.getPropertyOfType(type, name);
    return property !== undefined && isBuiltIn(model, property);
  };
  return has("charCodeAt") ? "string" : has("toFixed") ? "number" : undefined;
}

/**
 * Libraries keep `_nodeBrand`-like members in ordinary interfaces to stop structural matches, and expect casts between
 * them. Beside data, a marker counts only if it was written on its own and merged in, or cannot exist at run time.
 */
function countsBesideData(model: Model, owner: ts.Type, { property, key }: Marker): boolean {
  if (isClass(owner)) return false;
  const holder = property.declarations?.[0]?.parent;
  if (!holder) return true;
  if (key.isSymbol && !isOptional(property) && hasPhantomSymbolKey(model, property)) return true;
  if (!ts.isTypeLiteralNode(holder) && !ts.isInterfaceDeclaration(holder) && !ts.isClassLike(holder)) return false;
  return !read(model, model.checker.getTypeAtLocation(holder), marksObject).hasData;
}

/** Reads an object type that stands alone, or beside other objects. */
export function readAsObject(model: Model, type: ts.Type): Reading {
  return mayBeMarkedObject(model, type) ? readMarkedObject(model, type) : NO_MARKERS;
}

const readMarkedObject = perModel((model, type: ts.Type): Reading => {
  if (copiedPrimitiveOf(model, type)) return read(model, type, marksPrimitive);
  const reading = read(model, type, marksObject);
  if (!reading.hasData) return reading;
  return { ...reading, markers: reading.markers.filter((marker) => countsBesideData(model, type, marker)) };
});

/** Whether an object type has a key that may be a marker. No member's type is resolved. */
export function mayBeMarkedObject(model: Model, type: ts.Type): boolean {
  return tsutils.isObjectType(type) && hasMarkerLikeKey(model, uninstantiated(type));
}

const hasMarkerLikeKey = perModel((model, type: ts.Type): boolean => {
  if (builtInNameOf(model, type) !== undefined || hasObjectFlag(type, ts.ObjectFlags.Tuple)) return false;
  return model.checker.getPropertiesOfType(type).some((property) => {
    if (property.name === "charCodeAt" || property.name === "toFixed") return true;
    if (!mayBeEvident(property)) return false;
    const key = keyOf(property, type);
    return key.library?.role === "witness" || isEvidentMarker(model, property, key);
  });
});
