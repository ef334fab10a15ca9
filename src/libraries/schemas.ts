import * as tsutils from "ts-api-utils";
import type ts from "typescript";
import { perModel, type Model } from "../compiler/model.js";
import { isShapedByArguments, propertyTypeOf, valueMembersOf } from "../compiler/types.js";
import { COMPANION_KEY } from "./runtime-keys.js";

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

/** The functions and constants from which a schema with no constraint is built. */
export const PLAIN_SCHEMA_WORD =
  /^(string|number|bigint|boolean|symbol|object|Struct|array|pipe|type|readonly|brand|flavor|withBrand)$/i;

/** The calls that only document a schema. */
export const ANNOTATING_CALL = /^(describe|description|title|meta(data)?|annotat\w+)$/;

/** arktype's text for a bare primitive, with or without a label. */
export const PLAIN_SCHEMA_TEXT = /^(string|number|bigint)(#.*)?$/;

/** The steps of a schema that put another value in the place of the one that it was given. */
export const CONVERTING_CALL = /^(transform(OrFail)?|overwrite|preprocess|decodeTo|withParser)$/;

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

/** TypeBox's schemas check data, but it has no labels, so their types tell nothing of which brands they check. */
export function isTypeBoxSchema({ checker }: Model, type: ts.Type): boolean {
  return valueMembersOf(type).some((member) =>
    ["static", "params"].every((key) => checker.getPropertyOfType(member, key)),
  );
}
