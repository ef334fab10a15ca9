import ts from "typescript";
import type { Model } from "../model.js";
import { callsNamed } from "../syntax/nodes-by-name.js";
import {
  bare,
  globalMethodOf,
  isAccess,
  isAssignment,
  isStep,
  isWritten,
  nodesOf,
  outermost,
  type Access,
} from "../syntax/nodes.js";
import { isArithmeticAssignment } from "../syntax/operators.js";
import { isBuiltIn, symbolAt } from "../types.js";

/** Where in an object a value is put: under a name, in any element or entry, as a key, or merged over all of it. */
export type Position = { name: string } | "item" | "key" | "whole";

/** A change to an object in place. */
export interface Write {
  node: ts.Node;
  object: ts.Expression;
  /** The values put in. One with no expression is computed from the old one, as by `++` or `+=`. */
  values: { position: Position; value?: ts.Expression }[];
  /** The `key` of `object[key] = value`. */
  key?: ts.Expression;
}

const MUTATING_METHOD =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|append|set([A-Z]\w*)?)$/;
const MUTATING_FUNCTIONS = {
  Object: /^(assign|definePropert(y|ies)|setPrototypeOf)$/,
  Reflect: /^(set|deleteProperty|defineProperty|setPrototypeOf)$/,
};
const MUTATING_NAME = new RegExp(
  [MUTATING_METHOD, ...Object.values(MUTATING_FUNCTIONS)].map(({ source }) => source).join("|"),
);

function methodNameOf(node: ts.Node): string | undefined {
  return ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)
    ? node.expression.name.text
    : undefined;
}

/** Only a built-in's methods are known to mutate: an immutable collection has a `set` and a `push` too. */
export function isMutatingCall(model: Model, node: ts.Node): boolean {
  const method =
    MUTATING_METHOD.test(methodNameOf(node) ?? "") && symbolAt(model, (node as ts.CallExpression).expression);
  if (!method) return false;
  const isHostClass =
    method.declarations?.some((one) => one.getSourceFile().fileName.includes("/@types/node/")) ?? false;
  return isHostClass || isBuiltIn(model, method);
}

export function positionOf(access: Access): Position {
  if (ts.isPropertyAccessExpression(access)) return { name: access.name.text };
  const key = access.argumentExpression;
  return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? { name: key.text } : "item";
}

function storedArgumentsOf(method: string, list: readonly ts.Expression[]): readonly ts.Expression[] {
  if (method === "splice") return list.slice(2);
  if (method === "fill") return list.slice(0, 1);
  return /^(push|unshift|add)$/.test(method) ? list : [];
}

function valuesPassed(method: string, list: readonly ts.Expression[]): Write["values"] {
  const [key, value] = list;
  if (method === "set" && value) {
    return [
      { position: "key", value: key },
      { position: "item", value },
    ];
  }
  return storedArgumentsOf(method, list).map((item) => ({ position: "item", value: item }));
}

function isMutatingFunctionCall(node: ts.Node): boolean {
  return Object.entries(MUTATING_FUNCTIONS).some(([global, names]) => names.test(globalMethodOf(node, global) ?? ""));
}

function writeByOperator(access: Access): Write | undefined {
  const target = outermost(access);
  if (!isWritten(target)) return undefined;
  const { parent } = target;
  const [object, position] = [bare(access.expression), positionOf(access)];
  if (isStep(parent) || isArithmeticAssignment(parent)) return { node: parent, object, values: [{ position }] };
  if (isAssignment(parent)) {
    const key = ts.isElementAccessExpression(access) ? access.argumentExpression : undefined;
    return { node: parent, object, values: [{ position, value: parent.right }], key };
  }
  // What is left is a `delete`, or a part of a pattern, all of whose parts are one change.
  const whole = ts.findAncestor(parent, (node) => !isPatternPart(node));
  return { node: whole && ts.isExpression(whole) ? whole : access, object, values: [] };
}

function isPatternPart(node: ts.Node): boolean {
  const isLiteral = ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
  return isLiteral || ts.isPropertyAssignment(node) || ts.isSpreadElement(node) || ts.isSpreadAssignment(node);
}

function writeByCall(call: ts.CallExpression): Write | undefined {
  const method = methodNameOf(call);
  if (method === undefined || !MUTATING_NAME.test(method)) return undefined;
  const [first, ...others] = call.arguments;
  if (first && isMutatingFunctionCall(call)) {
    const merged = method === "assign" ? others : [];
    return { node: call, object: bare(first), values: merged.map((value) => ({ position: "whole", value })) };
  }
  if (!MUTATING_METHOD.test(method)) return undefined;
  const object = bare((call.expression as Access).expression);
  return { node: call, object, values: valuesPassed(method, call.arguments) };
}

/** The write that a node is, by its syntax. It still has to pass `isRealWrite`, which asks the checker. */
export function writeAt(node: ts.Node): Write | undefined {
  if (isAccess(node)) return writeByOperator(node);
  return ts.isCallExpression(node) ? writeByCall(node) : undefined;
}

export function isRealWrite(model: Model, { node }: Write): boolean {
  return !ts.isCallExpression(node) || isMutatingFunctionCall(node) || isMutatingCall(model, node);
}

/** An access directly under one of these nodes is never the target of a write. */
const READING_PARENTS = new Set([
  ts.SyntaxKind.CallExpression,
  ts.SyntaxKind.PropertyAccessExpression,
  ts.SyntaxKind.VariableDeclaration,
  ts.SyntaxKind.ReturnStatement,
]);

export function writesIn(file: ts.SourceFile): Write[] {
  const accesses = nodesOf(file, isAccess).filter((node) => !READING_PARENTS.has(node.parent.kind));
  return [...accesses, ...callsNamed(file, MUTATING_NAME)].flatMap((node) => writeAt(node) ?? []);
}
