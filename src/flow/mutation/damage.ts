import ts from "typescript";
import { brandsOf, type Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { survivesChange } from "../../brands/makers/checked.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare, isAccess, lastNameOf } from "../../compiler/syntax/nodes.js";
import { isClass, isGeneric, primitiveKindOf } from "../../compiler/types.js";
import { localNamed, writesTo } from "../../compiler/variables/locals.js";
import type { Write } from "../../compiler/variables/writes.js";
import { typesAt } from "../gains/positions.js";
import { elementTypesOf } from "../gains/source-places.js";
import { typeGains, type Gain } from "../gains/type-gains.js";
import { valueGains } from "../gains/value-gains.js";
import { listOf } from "../no-gain/list-items.js";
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

const MAX_HOLDERS = 32;

/** The expression or pattern that holds a value: the `a` of `a.b` and `a.find(…)`, or what a name was taken out of. */
function holderOf(model: Model, part: ts.Node): ts.Node | undefined {
  if (isAccess(part)) return bare(part.expression);
  if (ts.isCallExpression(part)) {
    // Not `get`: the brand of a map mostly says which entries it has, and not what is in them.
    const isPicked = isAccess(part.expression) && /^(at|find|findLast)$/.test(lastNameOf(part.expression) ?? "");
    return isPicked ? holderOf(model, part.expression) : undefined;
  }
  const isPattern = ts.isObjectBindingPattern(part) || ts.isArrayBindingPattern(part);
  const local = isPattern ? part.parent : localNamed(model, part);
  if (!local || (!isPattern && writesTo(model, local).length > 0)) return undefined;
  if (ts.isBindingElement(local)) return local.dotDotDotToken ? undefined : local.parent;
  const value = ts.isVariableDeclaration(local) && !local.type && local.initializer && bare(local.initializer);
  // Any other `const notes = span.notes` is reported there, as a widening.
  if (value) return isPattern || ts.isCallExpression(value) ? value : undefined;
  const list = ts.isIdentifier(part) ? listOf(model, part) : undefined;
  return list && bare(list);
}

/** The brand of the object that is changed, or of one that holds it. The search stops at a class instance. */
export function brandAround(model: Model, { node, object }: Omit<Write, "values">): Brand | undefined {
  let holder: ts.Node | undefined = object;
  for (let steps = 0; holder && steps < MAX_HOLDERS; steps++) {
    const type = outlineOf(model, holder);
    const brand = foreignBrandOf(model, node, type);
    if (brand) return primitiveKindOf(brand.type) ? undefined : brand;
    const next: ts.Node | undefined = holderOf(model, holder);
    holder = next && !isClass(type.isUnion() ? typeOf(model, holder) : type) ? next : undefined;
  }
  return undefined;
}
