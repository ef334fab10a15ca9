import ts from "typescript";
import type { Model } from "../../brands/model.js";
import {
  bare,
  globalMethodOf,
  isAccess,
  isAssignment,
  isWritten,
  outermost,
  type Access,
} from "../../brands/syntax.js";
import { isBuiltIn, symbolAt } from "../../brands/types.js";

/** Where in an object a value is put: under a name, in any element or entry, as a key, or merged over all of it. */
export type Position = { name: string } | "item" | "key" | "whole";

/** A change to an object in place. */
export interface Write {
  node: ts.Node;
  object: ts.Expression;
  /** The values put in. One with no expression is computed from the old one, as by `++` or `+=`. */
  values: { position: Position; value?: ts.Expression }[];
}

const MUTATING_METHOD =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|append|set([A-Z]\w*)?)$/;
const MUTATING_FUNCTIONS = {
  Object: /^(assign|definePropert(y|ies)|setPrototypeOf)$/,
  Reflect: /^(set|deleteProperty|defineProperty)$/,
};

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

function valuesPassed(method: string, list: readonly ts.Expression[]): Write["values"] {
  if (method === "set" && list.length === 2)
    return [
      { position: "key", value: list[0] },
      { position: "item", value: list[1] },
    ];
  const stored =
    method === "splice"
      ? list.slice(2)
      : method === "fill"
        ? list.slice(0, 1)
        : /^(push|unshift|add)$/.test(method)
          ? list
          : [];
  return stored.map((value) => ({ position: "item", value }));
}

/** The write that a node is, by its syntax. A method call still has to pass `isMutatingCall`. */
export function writeAt(node: ts.Node): Write | undefined {
  if (isAccess(node)) {
    const target = outermost(node);
    if (!isWritten(target)) return undefined;
    const { parent } = target;
    const isPlain = isAssignment(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const isComputed =
      isAssignment(parent) || ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent);
    const values = isComputed ? [{ position: positionOf(node), value: isPlain ? parent.right : undefined }] : [];
    return { node: isComputed || ts.isDeleteExpression(parent) ? parent : node, object: bare(node.expression), values };
  }
  const method = methodNameOf(node);
  if (method === undefined || !ts.isCallExpression(node)) return undefined;
  const [first, ...others] = node.arguments;
  if (
    first &&
    Object.entries(MUTATING_FUNCTIONS).some(([global, names]) => names.test(globalMethodOf(node, global) ?? ""))
  ) {
    return {
      node,
      object: bare(first),
      values: method === "assign" ? others.map((value) => ({ position: "whole", value })) : [],
    };
  }
  if (!MUTATING_METHOD.test(method)) return undefined;
  return { node, object: bare((node.expression as Access).expression), values: valuesPassed(method, node.arguments) };
}

export function isRealWrite(model: Model, { node }: Write): boolean {
  return !ts.isCallExpression(node) || globalMethodOf(node, "Object") !== undefined || isMutatingCall(model, node);
}
