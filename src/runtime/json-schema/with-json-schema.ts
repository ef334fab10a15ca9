import type { Companion, Schema } from "../companion-types.js";
import { definitionOf } from "../definition.js";
import type { JsonSchema } from "./keywords.js";
import { toJsonSchema, type JsonSchemaOptions } from "./to-json-schema.js";

type Convert = (options: {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => JsonSchema;

/** Standard JSON Schema v1. */
export interface WithJsonSchema {
  readonly "~standard": { readonly jsonSchema: { readonly input: Convert; readonly output: Convert } };
}

/** A copy of the companion that also implements Standard JSON Schema. The original may be shared, so it stays as is. */
export function withJsonSchema<Source extends Schema>(
  source: Source,
  options?: Pick<JsonSchemaOptions, "unrepresentable">,
): Source & WithJsonSchema {
  definitionOf(source);
  const { name, parse, "~standard": standard } = source as unknown as Companion<string, unknown, unknown>;
  const convert: Convert = ({ target, libraryOptions }) =>
    toJsonSchema(source, { ...options, ...libraryOptions, target } as JsonSchemaOptions);
  const copy = { [name]: (value: unknown) => parse(value) }[name]!;
  return Object.assign(copy, source, { "~standard": { ...standard, jsonSchema: { input: convert, output: convert } } });
}
