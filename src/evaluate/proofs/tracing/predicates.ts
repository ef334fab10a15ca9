// The calls that a guard may make: built-in tests, a companion's `is`, type guards and the project's own one-liners.
import ts from "typescript";
import { perModel, typeOf, type Model } from "../../../compiler/model.js";
import { bare, hasBody, hasModifier, isFunctionLiteral } from "../../../compiler/syntax/nodes.js";
import { memberOf, targetOfMember } from "../../facts/companion.js";
import { condition, type Condition } from "../../facts/condition.js";
import { globalNameOf, originOf } from "../../facts/origin.js";
import { withEvery } from "../constraints/lists.js";
import { passing } from "../constraints/refinements.js";
import { restrict } from "../constraints/restrict.js";
import type { Session } from "../session.js";
import { valueOfType } from "../type-value.js";
import { equalled } from "../values/compare.js";
import { meet } from "../values/meet.js";
import { ANY_NUMBER, constant, isNaNCase, join, onlyConstant, sortOf, unlisted, type Value } from "../values/value.js";
import type { Test } from "./comparisons.js";
import { lensOf } from "./narrowing.js";
import { isChangedBy, subjectOf, type Subject } from "./subject.js";
import { isFixed, symbolOf } from "./variables.js";

/** Gives what is left of a subject when a condition holds, and when it fails. */
export type Split = (subject: Subject, condition: ts.Expression, value: Value) => readonly [Value, Value];

const NUMBER_TESTS = new Map<string, Condition>([
  ["isFinite", condition("finite")],
  ["isSafeInteger", condition("int")],
  ["isInteger", condition("multipleOf", 1)],
]);

const IS_NAN: Test = (holds) => (value) => value.filter((item) => item.kind === "object" || isNaNCase(item) === holds);

/** A test that only concerns the cases of one sort. */
const among =
  (sort: string, test: Test): Test =>
  (holds) =>
  (value) =>
    join(
      value.filter((item) => sortOf(item) !== sort),
      test(holds)(value.filter((item) => sortOf(item) === sort)),
    );

const constraintTest =
  ({ model }: Session, one: Condition): Test =>
  (holds) =>
  (value) =>
    restrict(model, value, one, holds);

function numberTest(session: Session, name: string): Test | undefined {
  const one = NUMBER_TESTS.get(name);
  return one ? constraintTest(session, one) : name === "isNaN" ? IS_NAN : undefined;
}

/** The test that a function makes of its argument, for a function that is built in or a companion's. */
function knownTestOf(session: Session, callee: ts.Expression): Test | undefined {
  const { model } = session;
  const global = globalNameOf(model, callee);
  // The global `isNaN` and `isFinite` convert their argument first.
  const converting = global === "isNaN" || global === "isFinite" ? numberTest(session, global) : undefined;
  if (converting) return among("number", converting);
  if (ts.isPropertyAccessExpression(callee) && globalNameOf(model, callee.expression) === "Number") {
    const test = numberTest(session, callee.name.text);
    return test && ((holds) => (value) => among("number", test)(holds)(holds ? meet(value, ANY_NUMBER) : value));
  }
  const target = memberOf(model, callee) === "is" ? targetOfMember(model, callee) : undefined;
  const output = target && predicateOf(model, callee)?.type;
  if (!target || !output) return undefined;
  return (holds) => (value) =>
    holds ? passing(model, meet(value, valueOfType(model, output)), target.refinement) : unlisted(value);
}

/** The predicate of a function with a single signature. */
export const predicateOf = perModel((model: Model, callee: ts.Expression): ts.TypePredicate | undefined => {
  const [only, ...others] = typeOf(model, callee).getCallSignatures();
  return only && (others.length === 0 || memberOf(model, callee))
    ? model.checker.getTypePredicateOfSignature(others.at(-1) ?? only)
    : undefined;
});

function functionOf(model: Model, callee: ts.Expression): ts.Node | undefined {
  const origin = originOf(model, callee);
  if (isFunctionLiteral(origin)) return origin;
  const symbol = ts.isIdentifier(origin) ? symbolOf(model, origin) : undefined;
  return symbol?.declarations?.find((one) => ts.isFunctionDeclaration(one) && one.body);
}

/** The test that a function of one expression makes of one of its parameters. */
function inlinedTestOf({ model }: Session, split: Split, callee: ts.Expression, index: number): Test | undefined {
  const declared = functionOf(model, callee);
  if (!declared || !hasBody(declared) || declared.asteriskToken || hasModifier(declared, ts.SyntaxKind.AsyncKeyword))
    return undefined;
  const [only, ...others] = ts.isBlock(declared.body) ? declared.body.statements : [];
  const result = !ts.isBlock(declared.body)
    ? declared.body
    : only && others.length === 0 && ts.isReturnStatement(only)
      ? only.expression
      : undefined;
  const parameter = declared.parameters.filter(({ name }) => name.getText() !== "this")[index];
  if (!result || !parameter || parameter.dotDotDotToken || parameter.initializer || !ts.isIdentifier(parameter.name))
    return undefined;
  const subject = subjectOf(model, parameter.name);
  if (!subject?.variables.every(isFixed) || isChangedBy(model, subject, result)) return undefined;
  return (holds) => (value) => split(subject, result, value)[holds ? 0 : 1];
}

function testOfArgument(session: Session, split: Split, callee: ts.Expression, index: number): Test | undefined {
  const known = index === 0 ? knownTestOf(session, callee) : undefined;
  if (known) return known;
  const inlined = inlinedTestOf(session, split, callee, index);
  const predicate = predicateOf(session.model, callee);
  const type =
    predicate?.kind === ts.TypePredicateKind.Identifier && predicate.parameterIndex === index
      ? predicate.type
      : undefined;
  if (!type) return inlined;
  return (holds) => (value) => {
    const rest = inlined?.(holds)(value) ?? unlisted(value);
    return holds ? meet(rest, unlisted(valueOfType(session.model, type))) : rest;
  };
}

function testOfReceiver(session: Session, split: Split, method: string, argument: ts.Expression): Test | undefined {
  if (method === "every" || method === "some") {
    const test = testOfArgument(session, split, bare(argument), 0);
    const speaksOfAll = (holds: boolean): boolean => holds === (method === "every");
    return (
      test &&
      ((holds) => (value) =>
        value.flatMap((item) => (item.kind === "array" && speaksOfAll(holds) ? withEvery(item, test(holds)) : [item])))
    );
  }
  const text = ["startsWith", "endsWith", "includes"].includes(method)
    ? onlyConstant(session.valueOf(argument))?.value
    : undefined;
  return typeof text === "string" ? among("string", constraintTest(session, condition(method, text))) : undefined;
}

/** `pattern.test(x)`, `list.includes(x)` and `set.has(x)` on a constant. */
function testByConstant(session: Session, method: string, receiver: ts.Expression): Test | undefined {
  const known = ["test", "includes", "has"].includes(method)
    ? onlyConstant(session.valueOf(receiver))?.value
    : undefined;
  if (known instanceof RegExp)
    return known.global || known.sticky
      ? undefined
      : among("string", constraintTest(session, condition("matches", known)));
  if (!Array.isArray(known) && !(known instanceof Set)) return undefined;
  const members = [...(known as Iterable<unknown>)].map((member) => constant(member));
  if (members.some(isNaNCase)) return undefined;
  return (holds) => (value) =>
    holds ? equalled(value, members, true) : members.reduce((rest, member) => equalled(rest, [member], false), value);
}

export function testOfCall(
  session: Session,
  split: Split,
  subject: Subject,
  call: ts.CallExpression,
): Test | undefined {
  const callee = bare(call.expression);
  const through = (operand: ts.Expression, find: () => Test | undefined): Test | undefined => {
    const lens = lensOf(session, subject, operand);
    const test = lens && find();
    return test && ((holds) => lens(test(holds)));
  };
  const [first] = call.arguments;
  if (!first || call.arguments.some(ts.isSpreadElement)) return undefined;
  if (ts.isPropertyAccessExpression(callee) && call.arguments.length === 1) {
    const { expression: receiver, name } = callee;
    const test =
      through(receiver, () => testOfReceiver(session, split, name.text, first)) ??
      through(first, () => testByConstant(session, name.text, receiver));
    if (test) return test;
  }
  return call.arguments
    .map((argument, index) => through(argument, () => testOfArgument(session, split, callee, index)))
    .find(Boolean);
}
