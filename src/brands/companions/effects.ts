import ts from "typescript";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import {
  contains,
  declaredNameOf,
  isFunctionLiteral,
  lastNameOf,
  returnedExpressionsOf,
  type FunctionWithBody,
} from "../../compiler/syntax/nodes.js";
import { implementationOf, propertyTypeOf } from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";
import { derivationOf, isFromArgument, NORMALISING_NAME } from "../makers/derivation.js";
import { holderOf } from "../makers/maker.js";
import type { Offer } from "./exports.js";

/** What a constructor does to a value that it accepts. */
export type ValueEffect = "keeps" | "normalises" | "converts";

function effectOfFunction(model: Model, node: FunctionWithBody): ValueEffect {
  const derivation = derivationOf(model, node, returnedExpressionsOf(node));
  if (derivation === "keeps" || derivation === "verifies") return "keeps";
  const isNormaliser = isFromArgument(derivation) && NORMALISING_NAME.test(declaredNameOf(holderOf(node)) ?? "");
  return derivation === "normalises" || isNormaliser ? "normalises" : "converts";
}

function functionOf(model: Model, type: ts.Type | undefined): FunctionWithBody | undefined {
  const declaration = type?.getCallSignatures()[0]?.declaration;
  return declaration && implementationOf(model, declaration);
}

function effectOfSchema(model: Model, source: ts.Expression): ValueEffect {
  const hasStep = (name: RegExp, test: (call: ts.CallExpression) => boolean): boolean =>
    contains(source, (node) => ts.isCallExpression(node) && name.test(lastNameOf(node.expression) ?? "") && test(node));
  const converts = ({ arguments: [step] }: ts.CallExpression): boolean => {
    const body = step && (isFunctionLiteral(step) ? step : functionOf(model, typeOf(model, step)));
    return !body || effectOfFunction(model, body) === "converts";
  };
  if (hasStep(NAMES.converting, converts)) return "converts";
  return hasStep(NAMES.converting, () => true) || hasStep(NAMES.normalising, () => true) ? "normalises" : "keeps";
}

/** A constructor that is known only by its declaration is taken to keep the value. */
export const effectOf = perModel((model, { symbol, member }: Offer): ValueEffect => {
  const type = model.checker.getTypeOfSymbol(symbol);
  const declaration = symbol.valueDeclaration;
  const source = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const annotated = member === undefined && source && isFunctionLiteral(source) ? source : undefined;
  const body = annotated ?? functionOf(model, member === undefined ? type : propertyTypeOf(model, type, member));
  if (body) return effectOfFunction(model, body);
  return source ? effectOfSchema(model, source) : "keeps";
});
