import ts from "typescript";
import { perModel, perNode, type Model } from "../../brands/model.js";
import { bare, hasBody, isAccess, outermost, walk } from "../../brands/syntax.js";
import { symbolAt } from "../../brands/types.js";
import { argumentsOf, candidatesOf, isCall, type Call } from "../calls.js";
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

/** The uses of each name in a scope that could lead to a write, found in one walk. */
const usesByName = perNode((scope: ts.Node): Map<string, ts.Identifier[]> => {
  const uses = new Map<string, ts.Identifier[]>();
  walk(scope, (node) => {
    if (!ts.isIdentifier(node)) return !ts.isTypeNode(node);
    const { parent } = node;
    const isUse = isAccess(parent)
      ? parent.expression === node
      : isCall(parent) ||
        ts.isNonNullExpression(parent) ||
        (ts.isVariableDeclaration(parent) && parent.initializer === node);
    const list = isUse ? (uses.get(node.text) ?? uses.set(node.text, []).get(node.text)) : undefined;
    list?.push(node);
    return false;
  });
  return uses;
});

/** The parameter that takes an argument, where the callee's source is at hand. */
export function parameterFor(model: Model, call: Call, position: number): ts.ParameterDeclaration | undefined {
  const [signature, other] = candidatesOf(model, call);
  const callee = other ? undefined : signature?.declaration;
  const parameter = callee && hasBody(callee) ? signature!.getParameters()[position]?.valueDeclaration : undefined;
  return parameter && ts.isParameter(parameter) && !parameter.dotDotDotToken ? parameter : undefined;
}

/** The writes made through one expression and the members read from it. */
export function writesFrom(model: Model, root: ts.Expression, hops = 0): AliasedWrite[] {
  const path: Position[] = [];
  for (let node = outermost(root); ; node = outermost(node.parent as ts.Expression)) {
    const { parent } = node;
    const write = writeAt(parent) ?? (isAccess(parent) ? writeAt(parent.parent) : undefined);
    if (write?.object === bare(node)) return [{ write, path, root }];
    if (isAccess(parent) && parent.expression === node) {
      path.push(positionOf(parent));
      continue;
    }
    const position = isCall(parent) ? argumentsOf(parent).indexOf(node) : -1;
    if (hops >= MAX_HOPS || (position < 0 && !ts.isVariableDeclaration(parent))) return [];
    const next = ts.isVariableDeclaration(parent) ? parent : parameterFor(model, parent as Call, position);
    return (next ? writesAfterHops[hops + 1]!(model, next) : []).map((found) => ({
      ...found,
      path: [...path, ...found.path],
    }));
  }
}

const writesAfterHops = Array.from({ length: MAX_HOPS + 1 }, (_, hops) =>
  perModel((model, binding: Binding): AliasedWrite[] => {
    const scope = ts.findAncestor(binding, (node) => hasBody(node) || ts.isBlock(node) || ts.isSourceFile(node));
    if (!scope || !ts.isIdentifier(binding.name)) return [];
    return (usesByName(scope).get(binding.name.text) ?? []).flatMap((use) => {
      const found = writesFrom(model, use, hops);
      return found.length > 0 && symbolAt(model, use)?.valueDeclaration === binding ? found : [];
    });
  }),
);

export function writesThrough(model: Model, binding: Binding): AliasedWrite[] {
  return writesAfterHops[0]!(model, binding);
}
