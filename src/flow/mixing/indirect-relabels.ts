import ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import { callSignaturesOf, callsTo, candidatesOf, parametersOf, parameterTypeAt } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { isLiteral, lastNameOf, nodesOf } from "../../compiler/syntax/nodes.js";
import { primitiveKindOf } from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { valueGains } from "../gains/value-gains.js";
import { clash, isNamed, mixableBrandOf } from "./clashes.js";
import { relabelledBy, relabelling } from "./relabels.js";

interface Relabel {
  node: ts.Node;
  from: Brand;
  to: Brand;
}

/** Constructors that are passed as functions, as in `pipe(tank, Litres)` and `reading.then(Litres)`. */
function passedConstructorsIn(model: Model, file: ts.SourceFile): Relabel[] {
  const isFunction = (type: ts.Type | undefined): boolean => !!type && callSignaturesOf(model, type).length > 0;
  const calls = callsTo(model, file, (signature) => parametersOf(model, signature).positional.some(isFunction));
  return calls.filter(ts.isCallExpression).flatMap((call) =>
    call.arguments.flatMap((node, position): Relabel | [] => {
      const takesFunction = (one: ts.Signature): boolean => isFunction(parameterTypeAt(model, one, position));
      if (lastNameOf(node) === undefined || !candidatesOf(model, call).some(takesFunction)) return [];
      const given = (): ts.Type[] => {
        const expected = model.checker.getContextualType(node);
        return (expected ? callSignaturesOf(model, expected) : []).flatMap(
          (one) => parameterTypeAt(model, one, 0) ?? [],
        );
      };
      const brands = relabelling(model, node, callSignaturesOf(model, typeOf(model, node)), given);
      return brands && !relabelledBy(model, call) ? { node, from: brands[0], to: brands[1] } : [];
    }),
  );
}

/** The schema and the value in `schema.parse(value)`, `parse(schema, value)` and `decode(schema)(value)`. */
function readingsOf({ expression: callee, arguments: [first, second] }: ts.CallExpression): ts.Expression[][] {
  if (!first) return [];
  if (ts.isCallExpression(callee)) return callee.arguments.slice(0, 1).map((schema) => [schema, first]);
  return [
    ...(ts.isPropertyAccessExpression(callee) ? [[callee.expression, first]] : []),
    ...(second ? [[first, second]] : []),
  ];
}

/** Values of one brand that a schema is given in a field of another. A schema takes anything, so the compiler agrees. */
function misplacedFieldsIn(model: Model, file: ts.SourceFile): Relabel[] {
  const curried = nodesOf(file, ts.isCallExpression).filter(
    ({ expression }) =>
      ts.isCallExpression(expression) && NAMES.validating.test(lastNameOf(expression.expression) ?? ""),
  );
  return [...callsNamed(file, NAMES.validating), ...curried].flatMap(readingsOf).flatMap(([schema, value]) => {
    const output = isLiteral(value!) ? undefined : schemaOutputOf(model, typeOf(model, schema!));
    const gains = output ? valueGains(model, value!, output, { mode: "claim" }) : [];
    const relabels = gains.flatMap(({ node, source, brand: to, path }): Relabel | [] => {
      const from = path.length > 0 && isNamed(to) ? mixableBrandOf(model, source) : undefined;
      const isAlike = from && primitiveKindOf(from.type) === primitiveKindOf(to.type);
      return isAlike && clash(model, node, from, to) ? { node, from, to } : [];
    });
    return [...new Map(relabels.map((relabel) => [relabel.node, relabel])).values()];
  });
}

/** The values of one brand that reach the constructor of another through a callback or a schema's field. */
export function indirectRelabelsIn(model: Model, file: ts.SourceFile): Relabel[] {
  return [...passedConstructorsIn(model, file), ...misplacedFieldsIn(model, file)];
}
