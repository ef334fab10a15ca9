import ts from "typescript";
import { validatedTypeOf } from "../brands/libraries/schemas.js";
import { typeOf, type Model } from "../brands/model.js";
import { pathText } from "../brands/places.js";
import { bare, contains, outermost } from "../brands/syntax.js";
import { hasFlag, symbolAt } from "../brands/types.js";
import { candidatesOf, parameterTypeAt } from "./calls.js";
import { mentionsMark } from "./forgery/mentions.js";
import { typeGains, type Gain } from "./type-gains.js";

function hasMarks(model: Model, type: ts.Type, { marks }: Gain): boolean {
  return marks.every((mark) => mentionsMark(model, type, mark) === true);
}

/** Whoever is handed `{ schema, decode }` runs the schema first. One of unknown output may well check the brand. */
export function standsBesideSchema(model: Model, value: ts.Node, gain: Gain): boolean {
  const member = ts.isExpression(value) ? outermost(value).parent : value;
  if (!ts.isObjectLiteralExpression(member.parent)) return false;
  return member.parent.properties.some((other) => {
    const isFunction = ts.isFunctionLike(ts.isPropertyAssignment(other) ? other.initializer : other);
    const output = other.name && !isFunction ? validatedTypeOf(model, typeOf(model, other.name)) : undefined;
    return output !== undefined && (hasFlag(output, ts.TypeFlags.Unknown) || hasMarks(model, output, gain));
  });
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
