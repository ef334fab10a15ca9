import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { typeOf } from "../../compiler/model.js";
import {
  declaredNameOf,
  isAccess,
  isAssignment,
  isFunctionLiteral,
  isStep,
  uncast,
} from "../../compiler/syntax/nodes.js";
import { symbolAt } from "../../compiler/types.js";
import { evaluateCall } from "./calls.js";
import { iterated } from "./collections.js";
import { compare } from "./comparisons.js";
import { readElement, readProperty } from "./parts.js";
import { ABSENT, ask, constantOf, decide, increased, isYes, negated, TRUTHY } from "./questions.js";
import { derivedFrom, listOf, NotFollowed, storing, UNDEFINED, UNKNOWN } from "./state.js";
import type { Outcome, Run, State, Value } from "./state.js";

const { SyntaxKind } = ts;

/** Evaluates expressions in turn, and goes on with their values. */
function withValues(
  run: Run,
  state: State,
  nodes: readonly ts.Expression[],
  next: (state: State, values: Value[]) => Outcome[],
): Outcome[] {
  let ways = [{ state, values: [] as Value[] }];
  for (const node of nodes) {
    ways = ways.flatMap((way) =>
      run.evaluate(way.state, node).map(({ state, value }) => ({ state, values: [...way.values, value] })),
    );
  }
  return ways.flatMap((way) => next(way.state, way.values));
}

/** What the compiler knows of a value that does not come from the subject: a constant, or a fixed list of them. */
function declaredValueOf({ model }: Run, node: ts.Expression): Value {
  const type = typeOf(model, node);
  if (!tsutils.isTupleTypeReference(type)) return constantOf(type) ?? UNKNOWN;
  const items = model.checker.getTypeArguments(type).flatMap((item) => constantOf(item) ?? []);
  const isFixed = items.length > 0 && items.length === type.target.elementFlags.length;
  return isFixed ? listOf(items) : UNKNOWN;
}

function assign(run: Run, { state, value }: Outcome, target: ts.Expression): Outcome[] {
  const node = uncast(target);
  const local = ts.isIdentifier(node) ? symbolAt(run.model, node)?.valueDeclaration : undefined;
  if (local) return [{ state: storing(state, local, value), value }];
  if (!isAccess(node)) throw new NotFollowed();
  return run.evaluate(state, node.expression).map((holder) => {
    if (holder.value.kind === "literal") throw new NotFollowed();
    return { state: holder.state, value };
  });
}

function evaluateBinary(run: Run, state: State, node: ts.BinaryExpression): Outcome[] {
  const { left, right, operatorToken } = node;
  const operator = operatorToken.getText();
  const stored = (outcomes: Outcome[]): Outcome[] =>
    isAssignment(node) ? outcomes.flatMap((outcome) => assign(run, outcome, left)) : outcomes;
  if (operator === "=") return stored(run.evaluate(state, right));
  if (/^(&&|\|\||\?\?)/.test(operator)) {
    return run.evaluate(state, left).flatMap((first) =>
      ask(run, first, operator.startsWith("??") ? ABSENT : TRUTHY).flatMap((answer) => {
        if (isYes(answer) !== operator.startsWith("||")) return stored(run.evaluate(answer.state, right));
        // An unknown value would forget which way it went.
        const isKept = operator.startsWith("??") || ["subject", "constant", "literal"].includes(first.value.kind);
        return { state: answer.state, value: isKept ? first.value : answer.value };
      }),
    );
  }
  return withValues(run, state, [left, right], (after, [a, b]) => {
    const count = operator === "+=" && b!.kind === "constant" && b.value === 1 ? increased(a!) : undefined;
    return stored(count ? [{ state: after, value: count }] : compare(run, after, node, a!, b!));
  });
}

function evaluateInvocation(run: Run, state: State, call: ts.CallExpression): Outcome[] {
  const callee = uncast(call.expression);
  const proceed = (on: Outcome): Outcome[] =>
    withValues(run, on.state, call.arguments, (after, values) =>
      evaluateCall(run, { state: after, value: on.value }, call, values),
    );
  if (!isAccess(callee)) return proceed({ state, value: UNKNOWN });
  return run.evaluate(state, callee.expression).flatMap((receiver) => {
    if (!ts.isOptionalChain(callee)) return proceed(receiver);
    return ask(run, receiver, ABSENT).flatMap((absent) =>
      isYes(absent) ? { state: absent.state, value: UNDEFINED } : proceed({ ...receiver, state: absent.state }),
    );
  });
}

function evaluateList(run: Run, state: State, node: ts.ArrayLiteralExpression): Outcome[] {
  const [first, second] = node.elements;
  if (first && !second && ts.isSpreadElement(first)) {
    return run
      .evaluate(state, first.expression)
      .map((list) => ({ state: list.state, value: iterated(run, list.value, first.expression) }));
  }
  return withValues(run, state, node.elements, (after, values) => [
    { state: storing(after, node, UNDEFINED), value: listOf(values, node) },
  ]);
}

function evaluateObject(run: Run, state: State, { properties }: ts.ObjectLiteralExpression): Outcome[] {
  const nodes = properties.map((member) => {
    if (ts.isShorthandPropertyAssignment(member)) return member.name;
    if (!ts.isPropertyAssignment(member) || declaredNameOf(member) === undefined) throw new NotFollowed();
    return member.initializer;
  });
  return withValues(run, state, nodes, (after, values) => {
    const parts = new Map(properties.map((member, index) => [declaredNameOf(member)!, values[index]!]));
    return [{ state: after, value: { kind: "literal", parts } }];
  });
}

/** Every value that an expression may have, each with the state that it leaves. */
export function evaluate(run: Run, state: State, expression: ts.Expression): Outcome[] {
  const node = uncast(expression);
  const mapped = (operand: ts.Expression, change: (outcome: Outcome) => Value): Outcome[] =>
    run.evaluate(state, operand).map((outcome) => ({ state: outcome.state, value: change(outcome) }));
  if (ts.isIdentifier(node)) {
    const local = symbolAt(run.model, node)?.valueDeclaration;
    return [{ state, value: (local && state.locals.get(local)) ?? declaredValueOf(run, node) }];
  }
  if (ts.isPropertyAccessExpression(node)) {
    return mapped(node.expression, (holder) =>
      holder.value === UNKNOWN ? declaredValueOf(run, node) : readProperty(run, holder, node.name.text),
    );
  }
  if (ts.isElementAccessExpression(node)) {
    return withValues(run, state, [node.expression, node.argumentExpression], (after, [holder, key]) =>
      readElement(run, { state: after, value: holder! }, key!, node.argumentExpression),
    );
  }
  if (ts.isCallExpression(node)) return evaluateInvocation(run, state, node);
  if (ts.isBinaryExpression(node)) return evaluateBinary(run, state, node);
  if (ts.isConditionalExpression(node)) {
    return decide(run, state, node.condition).flatMap((answer) =>
      run.evaluate(answer.state, isYes(answer) ? node.whenTrue : node.whenFalse),
    );
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    return decide(run, state, node.operand).map(negated);
  }
  if (isStep(node)) {
    const isUp = node.operator === SyntaxKind.PlusPlusToken;
    const counts = mapped(node.operand, ({ value }) => (isUp ? increased(value) : undefined) ?? UNKNOWN);
    return counts.flatMap((count) => assign(run, count, node.operand));
  }
  if (ts.isTypeOfExpression(node)) return mapped(node.expression, ({ value }) => ({ kind: "typeof", of: value }));
  if (ts.isVoidExpression(node)) return mapped(node.expression, () => UNDEFINED);
  if (ts.isAwaitExpression(node)) return run.evaluate(state, node.expression);
  if (ts.isArrayLiteralExpression(node)) return evaluateList(run, state, node);
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(run, state, node);
  if (ts.isSpreadElement(node)) throw new NotFollowed();
  if (ts.isNewExpression(node)) {
    return withValues(run, state, node.arguments ?? [], (after, values) => [
      { state: after, value: derivedFrom(values) },
    ]);
  }
  return [{ state, value: isFunctionLiteral(node) ? { kind: "function", node } : declaredValueOf(run, node) }];
}
