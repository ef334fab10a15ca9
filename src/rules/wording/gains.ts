import ts from "typescript";
import { brandsOf, hasOtherBrand, soleBrandOf, type Brand } from "../../brands/brand.js";
import { definitionsOf, vouchesFor } from "../../brands/definitions/definitions.js";
import { nameOf } from "../../brands/definitions/names.js";
import { pathText } from "../../brands/places/places.js";
import { isFact } from "../../brands/recognition/marks.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { typeText } from "../../compiler/types.js";
import type { Gain } from "../../flow/gains/type-gains.js";
import { remedyFor } from "./remedies.js";

function sourceText(model: Model, { source }: Gain): string {
  const [brand, other] = brandsOf(model, source);
  if (brand && !other && !brand.marks.every(isFact)) return nameOf(model, brand);
  return typeText(model, brand ? source : model.checker.getBaseTypeOfLiteralType(source));
}

/** The brand to give advice about. In the companion of a subtype, only the parent is gained. */
function gainedBrandOf(model: Model, { brand, marks }: Pick<Gain, "brand" | "marks">): Brand {
  const definition = definitionsOf(model, brand).find((one) => marks.some((mark) => vouchesFor(one, mark)));
  const isParent = definition && definition.marks.length < brand.marks.length && marks.length < brand.marks.length;
  return (isParent && soleBrandOf(model, definition.type)) || brand;
}

/** What messages about a gain are filled with. `from` skips the part of the path that the report's place shows. */
export function gainData(model: Model, gain: Gain, from = 0): Record<"brand" | "source" | "at" | "remedy", string> {
  const brand = nameOf(model, gain.brand, gain.marks);
  const remedy = remedyFor(model, gainedBrandOf(model, gain));
  const where = pathText(gain.path.slice(from));
  return {
    brand,
    source: sourceText(model, gain),
    at: where && ` at \`${where}\``,
    remedy: hasOtherBrand(model, gain.source, gain.brand)
      ? `If that is meant, convert it in a maker of ${brand}, or unwrap it first. ${remedy}`
      : remedy,
  };
}

/** The name by which a cast asks for the brand that it gains, such as an alias or `Row["id"]`. */
export function writtenNameOf(model: Model, node: ts.TypeNode, { brand, marks }: Gain): string | undefined {
  const isName = (ts.isTypeReferenceNode(node) && !node.typeArguments) || ts.isIndexedAccessTypeNode(node);
  const isBrand = isName && typeOf(model, node) === brand.type && gainedBrandOf(model, { brand, marks }) === brand;
  return isBrand && /^.{1,60}$/.test(node.getText()) ? node.getText() : undefined;
}
