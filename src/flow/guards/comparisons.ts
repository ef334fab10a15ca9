import ts from "typescript";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { typeOf } from "../../compiler/model.js";
import { isEquality, isOrdering } from "../../compiler/syntax/operators.js";
import { builtInNameOf, isOptional, propertyTypeOf } from "../../compiler/types.js";
import { involvesAnyBrand } from "../forgery/mentions.js";
import { isSymbolKey, readProperty } from "./parts.js";
import { ABSENT, ask, either, isYes, negated, TRUTHY } from "./questions.js";
import { derivedFrom, FALSE, knowing, NotFollowed, TRUE } from "./state.js";
import type { Constant, Fact, Outcome, Run, State, Value } from "./state.js";

const { SyntaxKind } = ts;

function equalsConstant(run: Run, state: State, value: Value, other: Constant, isLoose: boolean): Outcome[] {
  if (value.kind === "typeof") {
    const of = { state, value: value.of };
    return ask(run, of, other === "undefined" ? { is: "equal", value: undefined } : { is: "kind", kind: `${other}` });
  }
  if (value.kind === "length" && other === 0) return ask(run, { state, value }, TRUTHY).map(negated);
  const isAbsence = isLoose && (other === null || other === undefined);
  return ask(run, { state, value }, isAbsence ? ABSENT : { is: "equal", value: other });
}

export function equals(run: Run, state: State, a: Value, b: Value, isLoose = false): Outcome[] {
  if (b.kind === "constant") return equalsConstant(run, state, a, b.value, isLoose);
  if (a.kind === "constant") return equalsConstant(run, state, b, a.value, isLoose);
  if (a.kind === "length" && b.kind === "length" && a.of.path === b.of.path) {
    // A list as long as the whole has dropped nothing.
    const [whole, { path, item, kept }] = a.of.dropped.length === 0 ? [a.of, b.of] : [b.of, a.of];
    const cases = kept.map(({ facts }) => facts);
    return either(state, whole.dropped.length === 0 ? [{ kind: "each", path, item, cases }] : []);
  }
  if ([a.kind, b.kind].includes("positive") && [a.kind, b.kind].includes("length")) throw new NotFollowed();
  return ask(run, { state, value: derivedFrom([a, b]) }, TRUTHY);
}

/** Follows a comparison that only tells a count of zero from the others. */
function orders(run: Run, state: State, operator: ts.SyntaxKind, a: Value, b: Value): Outcome[] {
  if (a.kind === "length" && b.kind === "length") throw new NotFollowed();
  const holdsAt = (count: number): boolean => {
    const [x, y] = [a, b].map((side) => (side.kind === "constant" ? Number(side.value) : count)) as [number, number];
    if (operator === SyntaxKind.LessThanToken) return x < y;
    if (operator === SyntaxKind.GreaterThanToken) return x > y;
    return operator === SyntaxKind.LessThanEqualsToken ? x <= y : x >= y;
  };
  const [count, limit] = b.kind === "constant" ? [a, b] : [b, a];
  const isCount = ["length", "positive", "constant"].includes(count.kind);
  if (!isCount || limit.kind !== "constant" || holdsAt(1) !== holdsAt(Infinity)) {
    return ask(run, { state, value: derivedFrom([a, b]) }, TRUTHY);
  }
  return ask(run, { state, value: count }, TRUTHY).map((outcome) => ({
    state: outcome.state,
    value: holdsAt(Number(isYes(outcome))) ? TRUE : FALSE,
  }));
}

function hasKey(run: Run, state: State, node: ts.BinaryExpression, key: Value, holder: Value): Outcome[] {
  const { model } = run;
  if (holder.kind === "subject" && isSymbolKey(run, node.left)) {
    return either(state, [{ kind: "origin", path: holder.path }]);
  }
  if (key.kind === "subject" && involvesAnyBrand(model, typeOf(model, node.right))) {
    const keys = model.checker.getIndexInfosOfType(typeOf(model, node.right)).map(({ keyType }) => keyType);
    return either(state, [{ kind: "vouched", path: key.path, witnesses: keys }]);
  }
  if (key.kind !== "constant") return either(state);
  const name = String(key.value);
  const property = holder.kind === "other" && holder.type?.getProperty(name);
  if (property && !isOptional(property)) return [{ state, value: TRUE }];
  const value = readProperty(run, { state, value: holder }, name);
  return ask(run, { state, value }, { is: "equal", value: undefined }).map(negated);
}

function isInstance(run: Run, state: State, value: Value, maker: ts.Type): Outcome[] {
  const { model } = run;
  const type = maker.getConstructSignatures()[0]?.getReturnType();
  const instance = propertyTypeOf(model, maker, "prototype") ?? type;
  const answers = instance ? ask(run, { state, value }, { is: "type", type: instance }) : either(state);
  const showsOrigin = value.kind === "subject" && builtInNameOf(model, maker) === undefined;
  return showsOrigin ? whereYes(answers, [{ kind: "origin", path: value.path }]) : answers;
}

export function whereYes(answers: readonly Outcome[], facts: readonly Fact[]): Outcome[] {
  return answers.map((one) => (isYes(one) ? { state: knowing(one.state, facts), value: TRUE } : one));
}

/** What equals a branded value is as good as checked. */
export function sameAs({ model }: Run, value: Value, other: ts.Expression): Fact[] {
  return value.kind === "subject" && holdsBrand(model, typeOf(model, other))
    ? [{ kind: "checked", path: value.path, type: typeOf(model, other) }]
    : [];
}

/** The outcomes of a binary operator whose two sides have been evaluated. */
export function compare(run: Run, state: State, node: ts.BinaryExpression, a: Value, b: Value): Outcome[] {
  const { model } = run;
  const { left, right, operatorToken } = node;
  const operator = operatorToken.kind;
  if (operator === SyntaxKind.CommaToken) return [{ state, value: b }];
  if (operator === SyntaxKind.InKeyword) return hasKey(run, state, node, a, b);
  if (operator === SyntaxKind.InstanceOfKeyword) return isInstance(run, state, a, typeOf(model, right));
  if (isOrdering(node)) return orders(run, state, operator, a, b);
  if (!isEquality(node)) return [{ state, value: derivedFrom([a, b]) }];

  const text = operatorToken.getText();
  const answers = whereYes(equals(run, state, a, b, text.length === 2), [
    ...sameAs(run, a, right),
    ...sameAs(run, b, left),
  ]);
  return text.startsWith("!") ? answers.map(negated) : answers;
}
