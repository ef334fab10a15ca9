import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandOf } from "../../brands/brand.js";
import type { Model } from "../../compiler/model.js";
import { constraintOf, hasFlag, NULLISH, primitiveKindOf } from "../../compiler/types.js";
import { tellsNothing } from "../gains/source-places.js";
import { constant, FALSE, knowing, POSITIVE, TRUE, UNDEFINED } from "./state.js";
import type { Constant, Fact, Outcome, Path, Question, Run, State, Value } from "./state.js";

export const TRUTHY: Question = { is: "truthy" };
export const ABSENT: Question = { is: "absent" };

/** Yes, no, or `undefined` where it may be either. */
type Answer = boolean | undefined;

/** The one value of a type, if it has only one. */
export function constantOf(type: ts.Type): Value | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return constant(type.value);
  if (hasFlag(type, ts.TypeFlags.BooleanLiteral)) return tsutils.isTrueLiteralType(type) ? TRUE : FALSE;
  if (hasFlag(type, ts.TypeFlags.Null)) return constant(null);
  return hasFlag(type, ts.TypeFlags.Undefined) ? UNDEFINED : undefined;
}

function kindOf(model: Model, type: ts.Type): string | undefined {
  if (hasFlag(type, NULLISH)) return hasFlag(type, ts.TypeFlags.Null) ? "object" : "undefined";
  const primitive = primitiveKindOf(type);
  if (primitive || brandOf(model, type)?.hidesBase || tellsNothing(model, type)) return primitive;
  if (!tsutils.intersectionConstituents(type).every(tsutils.isObjectType)) return undefined;
  return type.getCallSignatures().length > 0 ? "function" : "object";
}

function answerForConstant(value: Constant, question: Question): Answer {
  if (question.is === "equal") return value === question.value;
  if (question.is === "kind") return typeof value === question.kind;
  if (question.is === "type") return undefined;
  return question.is === "truthy" ? Boolean(value) : value === null || value === undefined;
}

function answerForKind(model: Model, kind: string | undefined, question: Question): Answer {
  if (kind === undefined) return undefined;
  if (question.is === "kind") return kind === question.kind;
  if (question.is === "equal") return kind === typeof question.value ? undefined : false;
  if (question.is !== "type") return undefined;
  const kinds = tsutils.unionConstituents(question.type).map((member) => kindOf(model, member));
  return kinds.some((other) => other === undefined || other === kind) ? undefined : false;
}

function answerForMember(model: Model, type: ts.Type, question: Question): Answer {
  const { checker } = model;
  const kind = kindOf(model, type);
  if (question.is === "type") {
    if (kind !== undefined && checker.isTypeAssignableTo(type, question.type)) return true;
    if (hasFlag(type, NULLISH)) return false;
    if (kind === "object" && checker.isArrayType(question.type) && !type.getNumberIndexType()) return false;
    return answerForKind(model, kind, question);
  }
  const only = constantOf(type);
  if (only?.kind === "constant") return answerForConstant(only.value, question);
  if (kind === undefined && !brandOf(model, type)) return undefined;
  if (question.is === "absent" || (question.is === "equal" && answerForConstant(question.value, ABSENT))) return false;
  if (question.is === "truthy") return kind === "object" || kind === "function" ? true : undefined;
  return answerForKind(model, kind, question);
}

/** The answer that every value of a type gives. */
export function answerForType(model: Model, type: ts.Type, question: Question): Answer {
  const [first, ...others] = tsutils
    .unionConstituents(constraintOf(model, type))
    .map((member) => answerForMember(model, member, question));
  return others.every((other) => other === first) ? first : undefined;
}

/** What a fact says to a question about the same path. */
function answerByFact(model: Model, fact: Fact, question: Question): Answer {
  if (fact.kind !== "answer") return undefined;
  const { question: asked, answer } = fact;
  if (asked.is === "type" || question.is === "type") return undefined;
  if (asked.is === "equal" && answer) return answerForConstant(asked.value, question);
  if (question.is === "equal" && answerForConstant(question.value, asked) !== answer) return false;
  if (asked.is === "kind" && answer) return answerForKind(model, asked.kind, question);
  if (asked.is === "kind") return question.is === "kind" && question.kind === asked.kind ? false : undefined;
  return asked.is === question.is && asked.is !== "equal" ? answer : undefined;
}

/** The members of a check's result are distinct, so one that is unrelated to the tested type is not of it. */
function answerForResult(model: Model, type: ts.Type, question: Question): Answer {
  const answer = answerForType(model, type, question);
  if (answer !== undefined || question.is !== "type" || type.isUnion()) return answer;
  const isRelated = (tested: ts.Type): boolean =>
    model.checker.isTypeAssignableTo(tested, type) || (!!type.getSymbol() && tested.getSymbol() === type.getSymbol());
  return tsutils.unionConstituents(question.type).some(isRelated) ? undefined : false;
}

function answerFor(model: Model, state: State, value: Value, question: Question): Answer {
  switch (value.kind) {
    case "constant":
      return answerForConstant(value.value, question);
    case "other":
      return value.type && answerForResult(model, value.type, question);
    case "subject":
      return state.facts
        .map((fact) => (fact.path === value.path ? answerByFact(model, fact, question) : undefined))
        .find((answer) => answer !== undefined);
    case "untraced":
      return undefined;
    case "length":
      return question.is === "absent" ? false : undefined;
    default:
      if (question.is === "equal") return question.value && question.value !== -1 ? undefined : false;
      return question.is === "truthy" ? true : question.is === "absent" ? false : undefined;
  }
}

export const isYes = ({ value }: Outcome): boolean => value === TRUE;
export const negated = (outcome: Outcome): Outcome => ({ state: outcome.state, value: isYes(outcome) ? FALSE : TRUE });

/** Both answers, each with the facts that it brings. */
export function either(state: State, ifYes: readonly Fact[] = [], ifNo: readonly Fact[] = []): Outcome[] {
  return [
    { state: knowing(state, ifYes), value: TRUE },
    { state: knowing(state, ifNo), value: FALSE },
  ];
}

/** The answers that a value may give to a question, as outcomes that are `TRUE` or `FALSE`. */
export function ask(run: Run, { state, value }: Outcome, question: Question): Outcome[] {
  const answer = answerFor(run.model, state, value, question);
  if (answer !== undefined) return [{ state, value: answer ? TRUE : FALSE }];
  if (value.kind === "other") return either(state, value.presumed, value.presumed);
  if (value.kind === "length" && question.is === "truthy") {
    const { path, item, dropped } = value.of;
    return either(state, [], [{ kind: "each", path, item, cases: dropped }]);
  }
  if (value.kind !== "subject") return either(state);
  const answered = (path: Path, answer: boolean): Fact[] => [{ kind: "answer", path, question, answer }];
  return either(state, answered(value.path, true), answered(value.path, false));
}

/** The answers that an expression may give as a condition. */
export function decide(run: Run, state: State, condition: ts.Expression): Outcome[] {
  return run.evaluate(state, condition).flatMap((outcome) => ask(run, outcome, TRUTHY));
}

/** A count after it has gone up. */
export function increased(count: Value): Value | undefined {
  return count === POSITIVE || (count.kind === "constant" && count.value === 0) ? POSITIVE : undefined;
}
