import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { isEmptyContainer, isEmptyLiteral } from "../../compiler/syntax/copies.js";
import {
  armsOf,
  bare,
  globalMethodOf,
  isFunctionLiteral,
  lastNameOf,
  outermost,
  returnedExpressionsOf,
  uncast,
  type FunctionWithBody,
} from "../../compiler/syntax/nodes.js";
import { parameterFor, writesThrough, type AliasedWrite, type Binding } from "../../compiler/variables/aliases.js";
import { isShared, localNamed, soleValueOf, usesOf } from "../../compiler/variables/locals.js";

// `new Map()` is typed with `any`. Where the code goes on to fill it, what it puts in says more than the type.

function startsEmpty(value: ts.Expression | undefined): boolean {
  return value !== undefined && (isEmptyContainer(uncast(value)) || isEmptyLiteral(uncast(value)));
}

/** The accumulator of `list.reduce((all, item) => …, new Map())`. */
export function emptyAccumulatorOf(node: ts.Node): ts.ParameterDeclaration | undefined {
  if (!ts.isCallExpression(node) || !/^reduce(Right)?$/.test(lastNameOf(node.expression) ?? "")) return undefined;
  const [step, seed] = node.arguments.map(bare);
  return step && isFunctionLiteral(step) && startsEmpty(seed) ? step.parameters[0] : undefined;
}

function handsBack(model: Model, accumulator: ts.ParameterDeclaration): boolean {
  return returnedExpressionsOf(accumulator.parent as FunctionWithBody)
    .flatMap(armsOf)
    .every((value) => localNamed(model, value) === accumulator || fillsAndReturns(model, value, accumulator));
}

/** `map.set(key, value)` gives the map back. */
function fillsAndReturns(model: Model, value: ts.Expression, accumulator: ts.ParameterDeclaration): boolean {
  const callee = ts.isCallExpression(value) ? value.expression : value;
  const fills = callee !== value && ts.isPropertyAccessExpression(callee) && /^(set|add)$/.test(callee.name.text);
  return fills && localNamed(model, callee.expression) === accumulator;
}

function emptyBindingOf(model: Model, node: ts.Expression): Binding | undefined {
  const value = soleValueOf(model, node);
  const accumulator = emptyAccumulatorOf(value ? bare(value) : node);
  if (accumulator) return handsBack(model, accumulator) ? accumulator : undefined;
  const local = startsEmpty(value) ? (localNamed(model, node) as ts.VariableDeclaration) : undefined;
  return local && !isShared(local) ? local : undefined;
}

/** All the writes to a container that starts out empty. Undefined for any other value. */
export function fillingsOf(model: Model, node: ts.Expression): AliasedWrite[] | undefined {
  const binding = emptyBindingOf(model, node);
  if (!binding) return undefined;
  // A name that is handed to other code may be filled there, in ways that are not followed.
  const isHandedOn = (use: ts.Identifier): boolean => {
    const { parent } = outermost(use);
    return use.end <= node.pos && ts.isCallOrNewExpression(parent) && !isFollowed(model, parent, outermost(use));
  };
  return usesOf(model, binding).some(isHandedOn) ? undefined : writesThrough(model, binding);
}

function isFollowed(model: Model, call: ts.CallExpression | ts.NewExpression, argument: ts.Expression): boolean {
  const isOwn = parameterFor(model, call, call.arguments?.indexOf(argument) ?? -1) !== undefined;
  return isOwn || globalMethodOf(call, "Object") !== undefined;
}
