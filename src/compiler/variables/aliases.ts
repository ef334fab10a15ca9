import ts from "typescript";
import { argumentsOf, candidatesOf, isCall, type Call } from "../calls/calls.js";
import { perModel, type Model } from "../model.js";
import {
  bare,
  hasBody,
  isAccess,
  isFunctionLiteral,
  isWrittenPrimitive,
  lastNameOf,
  outermost,
  type Access,
} from "../syntax/nodes.js";
import { valueNamed } from "../types.js";
import { isPlainAssignment, usesWithin } from "./name-uses.js";
import { positionOf, writeAt, type Position, type Write } from "./writes.js";

export type Binding = ts.ParameterDeclaration | ts.VariableDeclaration;

/** A write that reaches an object through one name for it. */
export interface AliasedWrite {
  write: Write;
  /** From the named object to the one that is changed. */
  path: Position[];
  /** The name under which it is written. */
  root: ts.Expression;
}

/** How many calls and further names a value is followed through. */
const MAX_HOPS = 3;

function isReassignment(use: ts.Node): boolean {
  const { parent } = use;
  return isPlainAssignment(parent) && parent.left === use;
}

function usesOf(binding: Binding): ts.Identifier[] {
  const scope = ts.findAncestor(binding, (node) => hasBody(node) || ts.isBlock(node) || ts.isSourceFile(node));
  return scope && ts.isIdentifier(binding.name) ? usesWithin(scope, binding.name.text) : [];
}

/** Whether a name is sure to hold another object at a use than it did at a position, as after `list = [...list]`. */
function isRebound(binding: Binding, since: number, use: ts.Node): boolean {
  return usesOf(binding).some((other) => {
    const statement = other.parent.parent;
    if (!isReassignment(other) || !ts.isExpressionStatement(statement)) return false;
    const isInBlock = !ts.isIfStatement(statement.parent) && use.end <= statement.parent.end;
    return since <= statement.pos && statement.end <= use.pos && isInBlock;
  });
}

/** The parameter that takes an argument, where the callee's source is at hand. */
export function parameterFor(model: Model, call: Call, position: number): ts.ParameterDeclaration | undefined {
  const [signature, other] = candidatesOf(model, call);
  const callee = other ? undefined : signature?.declaration;
  const parameter = callee && hasBody(callee) ? signature!.getParameters()[position]?.valueDeclaration : undefined;
  return parameter && ts.isParameter(parameter) && !parameter.dotDotDotToken ? parameter : undefined;
}

/** The variable or parameter that receives an expression's value, or each of its items in a loop. */
function nextBindingOf(model: Model, node: ts.Expression): Binding | undefined {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent;
  if (ts.isForOfStatement(parent)) {
    return ts.isVariableDeclarationList(parent.initializer) ? parent.initializer.declarations[0] : undefined;
  }
  const position = isCall(parent) ? argumentsOf(parent).indexOf(node) : -1;
  return position < 0 ? undefined : parameterFor(model, parent as Call, position);
}

/** The item of `list.forEach((item) => …)`. */
function forEachItemOf(access: Access): Binding | undefined {
  const [callback] =
    lastNameOf(access) === "forEach" && ts.isCallExpression(access.parent) ? access.parent.arguments : [];
  return callback && isFunctionLiteral(callback) ? callback.parameters[0] : undefined;
}

/** The writes made through one expression and the members read from it. */
export function writesFrom(model: Model, root: ts.Expression, hops = 0): AliasedWrite[] {
  const path: Position[] = [];
  const through = (next: Binding | undefined, ...steps: Position[]): AliasedWrite[] =>
    (next ? writesAfterHops[hops + 1]!(model, next) : []).map((found) => ({
      ...found,
      path: [...path, ...steps, ...found.path],
    }));
  for (let node = outermost(root); ; node = outermost(node.parent as ts.Expression)) {
    const { parent } = node;
    const write = writeAt(parent) ?? (isAccess(parent) ? writeAt(parent.parent) : undefined);
    if (write?.object === bare(node)) return [{ write, path, root }];
    if (!isAccess(parent) || parent.expression !== node) {
      if (hops >= MAX_HOPS) return [];
      const next = nextBindingOf(model, node);
      return ts.isForOfStatement(parent) ? through(next, "item") : through(next);
    }
    const item = hops < MAX_HOPS ? forEachItemOf(parent) : undefined;
    if (item) return through(item, "item");
    path.push(positionOf(parent));
  }
}

/** The writes to the object that a name holds at a position. */
function writesSince(model: Model, binding: Binding, since: number, hops: number): AliasedWrite[] {
  const writes: AliasedWrite[] = [];
  if (binding.type && isWrittenPrimitive(binding.type)) return writes;
  for (const use of usesOf(binding)) {
    const found = use.end > since ? writesFrom(model, use, hops) : [];
    if (found.length === 0 || isRebound(binding, since, use)) continue;
    if (valueNamed(model, use)?.valueDeclaration === binding) for (const write of found) writes.push(write);
  }
  return writes;
}

const writesAfterHops = Array.from({ length: MAX_HOPS + 1 }, (_, hops) =>
  perModel((model, binding: Binding) => writesSince(model, binding, 0, hops)),
);

/** The writes to the object that a name is declared with, or is given by an assignment. */
export function writesThrough(model: Model, binding: Binding, assignment?: ts.Node): AliasedWrite[] {
  return assignment ? writesSince(model, binding, assignment.end, 0) : writesAfterHops[0]!(model, binding);
}
