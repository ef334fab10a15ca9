import ts from "typescript";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { unacceptedArgumentsOf } from "../../brands/places/outputs.js";
import {
  argumentsOf,
  calleeOf,
  callSignaturesOf,
  candidatesOf,
  isCall,
  type Call,
} from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { isAccess, nodesOf } from "../../compiler/syntax/nodes.js";
import { unknownTypeOf } from "../../compiler/types.js";
import { plainSignatures } from "../../libraries/runtime.js";
import { foreignAmong } from "../gains/foreign.js";
import { typeGains } from "../gains/type-gains.js";
import { calleeNames } from "./callees.js";
import type { Forgery } from "./forgery.js";

const SQL = /^["'`]\s*(select|with|insert|update|delete)\s/i;

function isGivenQueryText(call: Call): boolean {
  return ts.isTaggedTemplateExpression(call) || SQL.test(argumentsOf(call)[0]?.getText() ?? "");
}

/** Whether the next step is given a function that makes the type, as in `.mapWith(Sku.parse)`. */
function isDecodedNext(model: Model, { parent }: Call, told: ts.Type): boolean {
  const [decoder] = isAccess(parent) && ts.isCallExpression(parent.parent) ? parent.parent.arguments : [];
  const [signature] = decoder ? plainSignatures(callSignaturesOf(model, typeOf(model, decoder))) : [];
  return signature !== undefined && model.checker.isTypeAssignableTo(signature.getReturnType(), told);
}

/** Fragments and prepared statements that are told their type. Their own types keep it where no place shows it. */
export function toldQueriesIn(model: Model, file: ts.SourceFile): Forgery[] {
  return nodesOf(file, isCall).flatMap((node): Forgery[] => {
    if (!node.typeArguments || !isGivenQueryText(node)) return [];
    const written = node.typeArguments.map((type) => typeOf(model, type)).filter((type) => holdsBrand(model, type));
    const [signature] = candidatesOf(model, node);
    // A styled component is a function, and its type argument is what it takes.
    if (written.length === 0 || !signature || callSignaturesOf(model, typeOf(model, node)).length > 0) return [];
    const gains = unacceptedArgumentsOf(model, typeOf(model, node))
      .filter((told) => written.includes(told) && !isDecodedNext(model, node, told))
      .flatMap((told) => typeGains(model, unknownTypeOf(model.checker), told, "claim"));
    const [gain] = foreignAmong(model, node, gains);
    return gain ? [{ kind: "typeArgument", node, gain, names: calleeNames(calleeOf(node), signature) }] : [];
  });
}
