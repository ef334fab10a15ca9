import * as tsutils from "ts-api-utils";
import type ts from "typescript";
import { perModel, type Model } from "../compiler/model.js";
import { isShapedByArguments, propertyTypeOf, valueMembersOf } from "../compiler/types.js";
import { LIBRARIES } from "./index.js";

const OUTPUT_KEYS = LIBRARIES.flatMap(({ outputAt, outputOfMethod }) => outputAt?.[0] ?? outputOfMethod?.key ?? []);

/** Whether a function's declared result may be a schema. The answer needs no type argument to be inferred. */
export const mayGiveSchema = perModel((model, signature: ts.Signature): boolean =>
  tsutils
    .unionConstituents(signature.getReturnType())
    .some((type) => isShapedByArguments(type) || OUTPUT_KEYS.some((key) => type.getProperty(key))),
);

/** The type that a schema produces, if the type is a schema's. */
export const schemaOutputOf = perModel((model, type: ts.Type): ts.Type | undefined => {
  for (const { outputAt, outputOfMethod } of LIBRARIES) {
    const output = outputAt && propertyTypeOf(model, type, ...outputAt);
    if (output) return output;
    if (outputOfMethod && model.checker.getPropertyOfType(type, outputOfMethod.key)) {
      return propertyTypeOf(model, type, outputOfMethod.method)?.getCallSignatures()[0]?.getReturnType();
    }
  }
  return undefined;
});

/** Whether a type is that of a schema which checks data, but does not show which brands it checks. */
export function isUnlabelledSchema({ checker }: Model, type: ts.Type): boolean {
  return valueMembersOf(type).some((member) =>
    LIBRARIES.some(({ unlabelledSchemaKeys: keys }) => keys?.every((key) => checker.getPropertyOfType(member, key))),
  );
}

/** The type that a schema takes, where its own type tells. */
export function schemaInputOf(model: Model, type: ts.Type): ts.Type | undefined {
  return LIBRARIES.map(({ inputAt }) => inputAt && propertyTypeOf(model, type, ...inputAt)).find(Boolean);
}

/** The type of the values that reach a step of a pipe, given the type of that step. */
export function stepInputOf(model: Model, step: ts.Type): ts.Type | undefined {
  const [schema] = step.getCallSignatures()[0]?.getParameters() ?? [];
  if (schema) return schemaOutputOf(model, model.checker.getTypeOfSymbol(schema));
  return LIBRARIES.map(({ stepInputAt }) => stepInputAt && propertyTypeOf(model, step, ...stepInputAt)).find(Boolean);
}
