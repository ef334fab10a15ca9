import ts from "typescript";
import { brandsOf, type Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { survivesChange } from "../../brands/makers/checked.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare, isAccess } from "../../compiler/syntax/nodes.js";
import { isClass, isGeneric, primitiveKindOf } from "../../compiler/types.js";
import type { Write } from "../../compiler/variables/writes.js";
import { typesAt } from "../gains/positions.js";
import { elementTypesOf } from "../gains/source-places.js";
import { typeGains, type Gain } from "../gains/type-gains.js";
import { valueGains } from "../gains/value-gains.js";
import { outlineOf } from "../outlines.js";

// A write does harm in two ways: it changes a branded object, or it puts a raw value where a brand stands.

/** The brand of a type that a change at a node would break. A label has no check to break. */
export function foreignBrandOf(model: Model, node: ts.Node, type: ts.Type): Brand | undefined {
  return brandsOf(model, type).find((brand) => !isInCompanion(model, node, brand) && !survivesChange(model, brand));
}

function gainsOf(model: Model, value: ts.Expression | undefined, slot: ts.Type): Gain[] {
  if (!value) return typeGains(model, model.checker.getNumberType(), slot, "flow");
  if (!ts.isSpreadElement(value)) {
    return isGeneric(typeOf(model, value)) ? [] : valueGains(model, value, slot, { mode: "flow" });
  }
  const items = elementTypesOf(model, typeOf(model, value.expression));
  return items.flatMap((item) => (isGeneric(item) ? [] : typeGains(model, item, slot, "flow")));
}

/** What the values of a write gain by landing in an object of a type. */
export function gainsInto(model: Model, object: ts.Type, values: Write["values"]): Gain[] {
  return values.flatMap(({ position, value }) =>
    typesAt(model, object, position).flatMap((slot) => (holdsBrand(model, slot) ? gainsOf(model, value, slot) : [])),
  );
}

/** The brand of the object that is changed, or of one that holds it. The search stops at a class instance. */
export function brandAround(model: Model, { node, object }: Omit<Write, "values">): Brand | undefined {
  for (let holder = object; ; holder = bare(holder.expression)) {
    const type = outlineOf(model, holder);
    const brand = foreignBrandOf(model, node, type);
    if (brand) return primitiveKindOf(brand.type) ? undefined : brand;
    if (!isAccess(holder) || isClass(type.isUnion() ? typeOf(model, holder) : type)) return undefined;
  }
}
