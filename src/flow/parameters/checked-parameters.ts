import ts from "typescript";
import { pathText } from "../../brands/places/places.js";
import { candidatesOf, parameterTypeAt } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare, contains, outermost } from "../../compiler/syntax/nodes.js";
import { hasFlag, propertyTypeOf, symbolAt } from "../../compiler/types.js";
import { isUnlabelledSchema, schemaOutputOf } from "../../libraries/schema-types.js";
import { mentionsAll } from "../forgery/mentions.js";
import { typeGains, type Gain } from "../gains/type-gains.js";

/** Whoever is handed `{ schema, decode }` runs the schema first. One of unknown output may well check the brand. */
export function standsBesideSchema(model: Model, value: ts.Node, gain: Gain): boolean {
  const member = ts.isExpression(value) ? outermost(value).parent : value;
  if (!ts.isObjectLiteralExpression(member.parent)) return false;
  const others = member.parent.properties.flatMap((other) =>
    ts.isFunctionLike(ts.isPropertyAssignment(other) ? other.initializer : other) ? [] : (other.name ?? []),
  );
  // The slot's type is at hand, while a schema's own is costly to work out.
  const object = model.checker.getContextualType(member.parent);
  const isUnlabelledSlot = (name: ts.PropertyName): boolean => {
    const slot = object && ts.isIdentifier(name) ? propertyTypeOf(model, object, name.text) : undefined;
    return slot !== undefined && isUnlabelledSchema(model, slot);
  };
  const mayCheck = (type: ts.Type): boolean => {
    const output = schemaOutputOf(model, type);
    return output
      ? hasFlag(output, ts.TypeFlags.Unknown) || mentionsAll(model, output, gain.marks)
      : isUnlabelledSchema(model, type);
  };
  return others.some(isUnlabelledSlot) || others.some((name) => mayCheck(typeOf(model, name)));
}

/** A guard that only tells the members of a union apart takes the brand on trust too. */
function checksFor(
  model: Model,
  signature: ts.Signature,
  position: number,
  narrowed: ts.Type,
  { marks, path }: Gain,
): boolean {
  const input = parameterTypeAt(model, signature, position);
  const gains = input ? typeGains(model, input, narrowed, "claim") : [];
  return gains.some(
    (gain) => pathText(gain.path) === pathText(path) && marks.every((mark) => gain.marks.includes(mark)),
  );
}

/** Whether a function puts its own parameter to a guard for the brand. */
export function guardsParameter(model: Model, parameter: ts.Declaration, gain: Gain): boolean {
  const isParameter = (argument: ts.Expression | undefined): boolean =>
    argument !== undefined && symbolAt(model, bare(argument))?.valueDeclaration === parameter;
  return contains(
    parameter.parent,
    (call) =>
      ts.isCallExpression(call) &&
      candidatesOf(model, call).some((signature) => {
        const { type, parameterIndex = -1 } = model.checker.getTypePredicateOfSignature(signature) ?? {};
        return (
          type && isParameter(call.arguments[parameterIndex]) && checksFor(model, signature, parameterIndex, type, gain)
        );
      }),
  );
}
