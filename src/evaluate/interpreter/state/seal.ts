import ts from "typescript";
import { isNameOnly } from "../../../compiler/variables/declarations.js";
import type { Closure } from "../closures.js";
import { THIS } from "../scope.js";
import { closureOf, contentsOf, isObject, methodsOf, sharedValues } from "../values.js";

/** A place where a closure's code names a variable that it captured, with the variable's value. */
export interface Capture {
  readonly use: ts.Node;
  readonly value: unknown;
}

function capturesOf({ node, scope }: Closure): Capture[] {
  const captures: Capture[] = [];
  const visit = (use: ts.Node): void => {
    const isLexicalThis = use.kind === ts.SyntaxKind.ThisKeyword && ts.isArrowFunction(node);
    const name = isLexicalThis ? THIS : ts.isIdentifier(use) && !isNameOnly(use) ? use.text : undefined;
    const holder = name === undefined ? undefined : scope?.holderOf(name);
    if (name !== undefined && holder) captures.push({ use, value: holder.get(name) });
    use.forEachChild(visit);
  };
  if (scope) node.forEachChild(visit);
  return captures;
}

/**
 * Makes the values of a constant read-only for all later evaluation. The variables that its closures captured are
 * module state as well, and are returned.
 */
export function seal(values: readonly unknown[]): Capture[] {
  const all: Capture[] = [];
  const pending = new Set(values.filter(isObject));
  for (const object of pending) {
    const closure = closureOf(object);
    const captures = closure ? capturesOf(closure) : [];
    all.push(...captures);
    const inherited = closure?.construct ? [Object.getPrototypeOf(object) as unknown].filter(closureOf) : [];
    for (const item of [
      ...contentsOf(object),
      ...methodsOf(object),
      ...captures.map(({ value }) => value),
      ...inherited,
    ]) {
      if (isObject(item)) pending.add(item);
    }
  }
  for (const object of pending) sharedValues.add(object);
  return all;
}
