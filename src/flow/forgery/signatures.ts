import ts from "typescript";
import { derivationOf } from "../../brands/makers/derivation.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { typeOf, type Model } from "../../compiler/model.js";
import {
  armsOf,
  contains,
  declaredNameOf,
  hasBody,
  hasModifier,
  isAbsence,
  lastNameOf,
  nodesOf,
  returnedExpressionsOf,
  uncast,
  type FunctionWithBody,
} from "../../compiler/syntax/nodes.js";
import { holdsAnything, implementationOf } from "../../compiler/types.js";
import { foreignAmong } from "../gains/foreign.js";
import { typeGains } from "../gains/type-gains.js";
import { valueGains } from "../gains/value-gains.js";
import type { Forgery } from "./forgery.js";
import { unprovedGain } from "./guard-proof.js";
import { mentionsAll } from "./mentions.js";

// The compiler takes a type predicate, and an overload's result, on trust.

function namesOf(node: ts.SignatureDeclaration): string[] {
  return [declaredNameOf(node) ?? declaredNameOf(node.parent) ?? "This function"];
}

function lyingGuard(model: Model, node: ts.SignatureDeclaration, predicate: ts.TypePredicateNode): Forgery[] {
  const position = node.parameters.findIndex(
    (parameter) => declaredNameOf(parameter) === predicate.parameterName.getText(),
  );
  const claimed = predicate.type && typeOf(model, predicate.type);
  const body = claimed && holdsBrand(model, claimed) ? implementationOf(model, node) : undefined;
  const [parameter, subject] = [node.parameters[position], body?.parameters[position]];
  if (!claimed || !body || !parameter || !subject) return [];
  const asserts = predicate.assertsModifier !== undefined;
  const claim = { guard: body, subject, asserts, source: typeOf(model, parameter.name), target: claimed };
  const gain = unprovedGain(model, claim, (gains) => foreignAmong(model, node, gains));
  return gain ? [{ kind: "guard", node: predicate, gain, names: namesOf(node) }] : [];
}

/**
 * Whether an implementation only looks up untyped values, and parses nothing. Overloads are the only way to type such a
 * function, so they are trusted.
 */
function isLooseBody(model: Model, implementation: FunctionWithBody): boolean {
  const isRaw = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && /^(parse|json)$/.test(lastNameOf(node.expression) ?? "");
  const isLoose = (value: ts.Expression): boolean =>
    holdsAnything(typeOf(model, value)) && derivationOf(model, implementation, [value]) !== "keeps";
  const values = returnedExpressionsOf(implementation).flatMap(armsOf).map(uncast);
  return (
    values.some(isLoose) &&
    !contains(implementation.body, isRaw) &&
    values.every((value) => isLoose(value) || isAbsence(value))
  );
}

function lyingOverload(model: Model, node: ts.SignatureDeclaration, result: ts.TypeNode): Forgery[] {
  const implementation = hasBody(node) ? undefined : implementationOf(model, node);
  if (!implementation || !holdsBrand(model, typeOf(model, result))) return [];
  if (isLooseBody(model, implementation)) return [];
  const { checker } = model;
  const awaits = hasModifier(implementation, ts.SyntaxKind.AsyncKeyword);
  const promised = typeOf(model, result);
  const actual = checker.getSignatureFromDeclaration(implementation)?.getReturnType();
  const gains = actual ? foreignAmong(model, node, typeGains(model, actual, promised, "claim")) : [];
  const gain = gains.find(({ marks }) => {
    // A brand that goes in may well be the one that comes out.
    const isPassedIn = node.parameters.some(({ name }) => mentionsAll(model, typeOf(model, name), marks));
    const wanted = (awaits && checker.getAwaitedType(promised)) || promised;
    const keepsPromise = (value: ts.Expression): boolean =>
      holdsBrand(model, typeOf(model, value)) &&
      valueGains(model, value, wanted, { mode: "claim", awaits }).length === 0;
    return !isPassedIn && !returnedExpressionsOf(implementation).some(keepsPromise);
  });
  return gain ? [{ kind: "overload", node: result, gain, names: namesOf(node) }] : [];
}

export function lyingSignaturesIn(model: Model, file: ts.SourceFile): Forgery[] {
  return nodesOf(file, ts.isFunctionLike).flatMap((node) => {
    if (!node.type) return [];
    return ts.isTypePredicateNode(node.type)
      ? lyingGuard(model, node, node.type)
      : lyingOverload(model, node, node.type);
  });
}
