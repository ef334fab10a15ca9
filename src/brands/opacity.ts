import type ts from "typescript";
import { perModel, type Model } from "../compiler/model.js";
import { brandsOf, type Brand } from "./brand.js";
import { mayHave } from "./census/census.js";
import { isInCompanion } from "./companions/ownership.js";
import { hasOpaqueTag } from "./companions/tags.js";
import { aliasOfSchema } from "./definitions/definition.js";
import { definitionsOf } from "./definitions/definitions.js";
import { namesFor } from "./definitions/names.js";
import { isFact } from "./recognition/marks.js";

const isDeclaredOpaque = perModel((model, brand: Brand): boolean => {
  const names = brand.marks.filter((mark) => !isFact(mark)).flatMap((mark) => namesFor(model, brand, mark));
  if (names.some((name) => model.settings.opaque.includes(name))) return true;
  return definitionsOf(model, brand).some((definition) => {
    const alias = definition.isSchema ? aliasOfSchema(model, definition) : undefined;
    return hasOpaqueTag(definition.node) || (alias !== undefined && hasOpaqueTag(alias));
  });
});

export function isOpaque(model: Model, brand: Brand): boolean {
  return brand.hidesBase || (mayHave(model, "declaredOpaque") && isDeclaredOpaque(model, brand));
}

/** The opaque brands among a type's members whose companion does not include a node. */
export function foreignOpaquesOf(model: Model, type: ts.Type, node: ts.Node): Brand[] {
  return brandsOf(model, type).filter((brand) => isOpaque(model, brand) && !isInCompanion(model, node, brand));
}
