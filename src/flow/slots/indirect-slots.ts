import ts from "typescript";
import { callSignaturesOf, parameterTypeAt } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { bare, globalMethodOf } from "../../compiler/syntax/nodes.js";
import { isBuiltIn, symbolAt } from "../../compiler/types.js";
import { spreadSlots } from "./argument-slots.js";
import type { Slot } from "./slot.js";

function slotsOf(model: Model, call: ts.CallExpression): Slot[] {
  const method = bare(call.expression);
  if (!ts.isPropertyAccessExpression(method) || call.arguments.length < 2) return [];
  const [callee, , ...given] =
    globalMethodOf(call, "Reflect") === "apply" ? call.arguments : [method.expression, ...call.arguments];
  const [signature, other] = callSignaturesOf(model, typeOf(model, callee));
  const symbol = signature && !other ? symbolAt(model, method) : undefined;
  if (!signature || !symbol || !isBuiltIn(model, symbol)) return [];
  const list = method.name.text === "apply" && given[0] ? bare(given[0]) : undefined;
  if (list && !ts.isArrayLiteralExpression(list)) return spreadSlots(model, call, signature, list, 0);
  let position = 0;
  return (list?.elements ?? given).flatMap((value): Slot[] => {
    const type = parameterTypeAt(model, signature, position);
    const slots = ts.isSpreadElement(value)
      ? spreadSlots(model, call, signature, value, position)
      : type && [{ value, type }];
    position += slots?.length ?? 1;
    return slots ?? [];
  });
}

/** The arguments that `call`, `apply` and `bind` pass on. An `any` among them erases the parameter's type from theirs. */
export function indirectSlotsIn(model: Model, file: ts.SourceFile): Slot[] {
  return callsNamed(file, /^(call|apply|bind)$/).flatMap((call) => slotsOf(model, call));
}
