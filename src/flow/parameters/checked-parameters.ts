import ts from "typescript";
import { pathText } from "../../brands/places/places.js";
import { candidatesOf, parameterTypeAt } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare, contains, outermost } from "../../compiler/syntax/nodes.js";
import { hasFlag, propertyTypeOf, symbolAt } from "../../compiler/types.js";
import { isUnlabelledSchema, schemaOutputOf } from "../../libraries/schema-types.js";
import { mentionsAll } from "../forgery/mentions.js";
import { typeGains, type Gain } from "../gains/type-gains.js";

/** Code that is given `{ schema, decode }` is assumed to run the schema first. A schema with `unknown` output counts too. */
export function standsBesideSchema(model: Model, value: ts.Node, gain: Gain): boolean {
  const member = ts.isExpression(value) ? outermost(value).parent : value;
  if (!ts.isObjectLiteralExpression(member.parent)) return false;
  const others = member.parent.properties.flatMap((other) =>
    ts.isFunctionLike(ts.isPropertyAssignment(other) ? other.initializer : other) ? [] : (other.name ?? []),
  );
  // Try the contextual type first, as the type of a schema expression is costly to compute.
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

/** Whether a guard adds the brand to its input. One that only picks a member of a union does not check the brand. */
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

/** Whether a function passes its own parameter to a guard for the brand. */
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
