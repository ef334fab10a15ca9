import * as tsutils from "ts-api-utils";
import type ts from "typescript";
import { perModel, type Model } from "../model.js";
import { COMPANION_KEY } from "../runtime-keys.js";
import { isShapedByArguments, propertyTypeOf } from "../types.js";

/** Where each library's schema keeps the type that it produces. */
const OUTPUT_PATHS = [
  [COMPANION_KEY, "output"],
  ["~standard", "types", "output"],
  ["Type"], // Effect
  ["_output"], // zod before Standard Schema
  ["_A"], // io-ts
];

/** The calls that put a label on a schema, in the libraries above and in runtypes. */
export const LABELLING_CALL = /^(brand|flavor|withBrand|newtype|opaque)$/;

const OUTPUT_KEYS = [...OUTPUT_PATHS.map(([key]) => key!), "withBrand"];

/** Whether a function's result may be a schema, as declared: telling that needs no type argument inferred. */
export const mayGiveSchema = perModel((model, signature: ts.Signature): boolean =>
  tsutils
    .unionConstituents(signature.getReturnType())
    .some((type) => isShapedByArguments(type) || OUTPUT_KEYS.some((key) => type.getProperty(key))),
);

/** The type that a schema produces, if the type is a schema's. */
export const schemaOutputOf = perModel((model, type: ts.Type): ts.Type | undefined => {
  for (const path of OUTPUT_PATHS) {
    const output = propertyTypeOf(model, type, ...path);
    if (output) return output;
  }
  // runtypes shows it only as a result.
  const isRuntype = model.checker.getPropertyOfType(type, "withBrand") !== undefined;
  return isRuntype ? propertyTypeOf(model, type, "parse")?.getCallSignatures()[0]?.getReturnType() : undefined;
});

/** The same, TypeBox included. Its schemas check data but have no labels of their own, so they define no brand. */
export function validatedTypeOf(model: Model, type: ts.Type): ts.Type | undefined {
  return (
    schemaOutputOf(model, type) ?? (propertyTypeOf(model, type, "params") && propertyTypeOf(model, type, "static"))
  );
}
