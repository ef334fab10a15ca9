import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
import { armsOf, isAccess } from "../../compiler/syntax/nodes.js";
import { unwrap } from "../../compiler/syntax/wrappers.js";
import { primitiveKindOf, valueMembersOf, type PrimitiveKind } from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";
import { schemaInputOf } from "../../libraries/schema-types.js";
import { shorten } from "../interpreter/describe-value.js";
import { evaluatorFor } from "../interpreter/index.js";
import { isLibraryCall, mayThrow, productOfType, settledTypeOf } from "./candidates.js";
import { mayBeConstantValue } from "./constant-syntax.js";
import { describeThrow, type Refusal } from "./judge.js";

/** Values that a schema which coerces would take for any of the other types. */
const SAMPLES: Partial<Record<PrimitiveKind, unknown>> = { string: "1", number: 1, bigint: 1n, boolean: true };

function soleKindOf(type: ts.Type | undefined): PrimitiveKind | undefined {
  const [kind, ...others] = new Set(type && valueMembersOf(type).map(primitiveKindOf));
  return others.length === 0 ? kind : undefined;
}

/** The schema of `schema.parse(value)`, `parse(schema, value)` or `parser(schema)(value)`, and where the value is. */
function schemaOf(model: Model, call: ts.CallExpression): [input: ts.Type | undefined, position: number] {
  const callee = unwrap(call.expression);
  const inputOf = (node: ts.Expression | undefined): ts.Type | undefined =>
    node && schemaInputOf(model, typeOf(model, node));
  if (ts.isCallExpression(callee)) return [inputOf(callee.arguments[0]), 0];
  const own = isAccess(callee) ? inputOf(callee.expression) : undefined;
  return own ? [own, 0] : [inputOf(call.arguments[0]), 1];
}

/** Judges a schema that takes one primitive type and is given another, as in `Port.parse(process.env.PORT ?? 80)`. */
export function judgeArgumentType(model: Model, call: ts.CallExpression): Refusal | undefined {
  if (!call.arguments.some((argument) => !ts.isObjectLiteralExpression(argument))) return undefined;
  if (!isLibraryCall(model, call) || !mayThrow(model, call) || !mayBeConstantValue(model, call.expression))
    return undefined;
  const [input, position] = schemaOf(model, call);
  const [wanted, argument] = [soleKindOf(input), call.arguments[position]];
  if (!wanted || !argument) return undefined;
  // A later arm is a fallback, which may be there to be refused.
  const [node] = armsOf(argument);
  const kind = soleKindOf(typeOf(model, node!));
  const product = kind && kind !== wanted && kind in SAMPLES && productOfType(model, settledTypeOf(model, call));
  if (!product) return undefined;

  // The types do not show that a schema coerces or has a fallback, so the schema is asked too.
  const operands = call.arguments.map((one) => (one === argument ? { value: SAMPLES[kind] } : one));
  const result = describeThrow(evaluatorFor(model.program, model.settings).outcomeOfCall(call, operands));
  if (result === undefined || !NAMES.wrongType.test(result)) return undefined;
  return {
    ...product,
    node: node!,
    value: `a ${kind}`,
    callee: shorten(call.expression.getText()),
    result: `a ${wanted}`,
  };
}
