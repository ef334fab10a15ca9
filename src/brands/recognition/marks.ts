import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { modelCache, perModel, type Model } from "../../compiler/model.js";
import { hasFlag, hasObjectFlag, isOptional, propertiesOf, propertyTypeOf } from "../../compiler/types.js";
import { FACTS_KEY } from "../../libraries/runtime.js";
import { keyNameOf } from "./keys.js";
import { isTagLike, type Marker } from "./markers.js";

/** The smallest thing that a value can gain: one label under one marker key. Equal marks are the same object. */
export interface Mark {
  /** The property's escaped name, or what declares a mark that is told apart by identity. */
  readonly key: ts.__String | ts.Node | ts.Symbol;
  /** The key within a map of labels. */
  readonly entry?: ts.__String;
  /** What else must agree: the marker's value, or a label's metadata. */
  readonly payload?: ts.Type;
  /** The name that its author gave it, if any. */
  readonly label?: string;
  readonly optional: boolean;
}

const marksByKey = modelCache<Mark["key"], Map<unknown, Mark[]>>();

export function internMark(model: Model, mark: Mark): Mark {
  const byValue = marksByKey(model).get(mark.key) ?? new Map<unknown, Mark[]>();
  const alike = byValue.get(mark.entry ?? mark.payload) ?? [];
  const known = alike.find((other) => other.payload === mark.payload && other.optional === mark.optional);
  if (!known) marksByKey(model).set(mark.key, byValue.set(mark.entry ?? mark.payload, [...alike, mark]));
  return known ?? mark;
}

/** Whether a mark is one of the runtime's constraints, which many brands may share. */
export function isFact(mark: Mark): boolean {
  return mark.key === (FACTS_KEY as ts.__String);
}

/** The marks that tell a brand from others: its labels or, where it has only constraints, those. */
export function namingMarks(marks: readonly Mark[]): readonly Mark[] {
  return marks.every(isFact) ? marks : marks.filter((mark) => !isFact(mark));
}

/** Tells `{ [K in "Sku"]: true }` from the `User` of `Id<User>`. */
function isLabelMap(model: Model, value: ts.Type): boolean {
  return tsutils.intersectionConstituents(value).every((part) => {
    if (!tsutils.isObjectType(part) || model.checker.isArrayLikeType(part) || part.getCallSignatures().length)
      return false;
    if (hasObjectFlag(part, ts.ObjectFlags.Mapped) && !part.aliasSymbol) return true;
    const entries = [...propertiesOf(model, part).values()];
    const isLabel = (entry: ts.Symbol): boolean => {
      const type = model.checker.getTypeOfSymbol(entry);
      return isTagLike(type) && (!type.isStringLiteral() || type.value === entry.name);
    };
    return entries.length > 0 ? entries.every(isLabel) : hasObjectFlag(part, ts.ObjectFlags.Mapped);
  });
}

function valueOf({ checker }: Model, property: ts.Symbol): ts.Type {
  const declared = checker.getTypeOfSymbol(property);
  const isUnknown = hasFlag(declared, ts.TypeFlags.Unknown);
  const value = isOptional(property) && !isUnknown ? checker.getNonNullableType(declared) : declared;
  const method = property.flags & ts.SymbolFlags.Method ? value.getCallSignatures()[0] : undefined;
  return method?.getReturnType() ?? value;
}

export const marksOf = perModel((model, { property, key: { isPublic, library } }: Marker): Mark[] => {
  const key = (isPublic ? undefined : property.declarations?.[0]) ?? property.escapedName;
  const optional = isOptional(property);
  const whole = valueOf(model, property);
  if (library?.labelMap || (!library?.labelAt && isLabelMap(model, whole))) {
    return [...propertiesOf(model, whole).values()].map((entry) => {
      const metadata = model.checker.getTypeOfSymbol(entry);
      const payload = isTagLike(metadata) ? undefined : metadata;
      return internMark(model, { key, entry: entry.escapedName, payload, label: keyNameOf(entry), optional });
    });
  }
  const payload = (library?.labelAt && propertyTypeOf(model, whole, library.labelAt)) || whole;
  return [internMark(model, { key, payload, label: payload.isStringLiteral() ? payload.value : undefined, optional })];
});

/**
 * Whether a value with the mark `held` has the mark `wanted`. Payloads may be related either way round: `Id<Shape>` to
 * `Id<Circle>` is a downcast.
 */
export function satisfies({ checker }: Model, held: Mark, wanted: Mark): boolean {
  if (held === wanted) return true;
  if (held.key !== wanted.key || held.entry !== wanted.entry) return false;
  const [a, b] = [held.payload, wanted.payload];
  if (a === b || !a || !b) return true;
  if (hasFlag(a, ts.TypeFlags.Never) || hasFlag(b, ts.TypeFlags.Never)) return false;
  return checker.isTypeAssignableTo(a, b) || checker.isTypeAssignableTo(b, a);
}

/** Whether two marks are the same but for metadata, as `Json<User>` and `Json<T>` are. */
export function sameLabel(a: Mark, b: Mark): boolean {
  return a === b || (a.key === b.key && a.label !== undefined && a.label === b.label);
}
