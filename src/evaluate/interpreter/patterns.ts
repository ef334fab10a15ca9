import ts from "typescript";
import { isAccess } from "../../compiler/syntax/nodes.js";
import { unwrap } from "../../compiler/syntax/wrappers.js";
import { isHole } from "../../compiler/variables/declarations.js";
import { memberKey, propertyKey } from "./keys.js";
import { defineMember, getMember, ownKeys, setMember, type Key } from "./members.js";
import { evaluate, giveUp } from "./run.js";
import type { Scope } from "./scope.js";
import { iterate } from "./values.js";

/** Something that can be assigned. */
export interface Place {
  get(): unknown;
  set(value: unknown): void;
}

/** The value of a variable of a running function. It is unknown until the variable is initialised. */
export function readVariable(name: string, scope: Scope | undefined): unknown {
  const holder = scope?.holderOf(name);
  return holder?.isSet(name) ? holder.get(name) : giveUp();
}

/** Only the variables of running functions can be assigned: any other is module state. */
export function placeOf(target: ts.Expression, scope: Scope | undefined): Place {
  const node = unwrap(target);
  if (ts.isIdentifier(node)) {
    const holder = scope?.holderOf(node.text);
    if (!holder?.isSet(node.text)) return giveUp();
    return { get: () => holder.get(node.text), set: (value) => holder.set(node.text, value) };
  }
  if (!isAccess(node)) return giveUp();
  const object = evaluate(node.expression, scope);
  const key = memberKey(node, scope);
  return { get: () => getMember(object, key), set: (value) => setMember(object, key, value) };
}

function orDefault(value: unknown, fallback: ts.Expression | undefined, scope: Scope | undefined): unknown {
  return value === undefined && fallback ? evaluate(fallback, scope) : value;
}

function restOf(source: unknown, taken: readonly Key[]): object {
  const rest = {};
  for (const key of ownKeys(source))
    if (!taken.includes(key)) defineMember(rest, key, { value: getMember(source, key) });
  return rest;
}

/** Initialises the variables of a declaration or a parameter. */
export function bind(name: ts.BindingName, value: unknown, scope: Scope): void {
  if (ts.isIdentifier(name)) {
    (scope.holderOf(name.text) ?? giveUp()).set(name.text, value);
  } else if (ts.isArrayBindingPattern(name)) {
    const items = iterate(value);
    for (const element of name.elements) {
      if (isHole(element)) items.next();
      else if (element.dotDotDotToken) bind(element.name, [...items], scope);
      else bind(element.name, orDefault(items.next().value, element.initializer, scope), scope);
    }
  } else {
    if (value === null || value === undefined) giveUp();
    const taken: Key[] = [];
    for (const element of name.elements) {
      if (element.dotDotDotToken) return bind(element.name, restOf(value, taken), scope);
      const key = propertyKey(element.propertyName ?? (element.name as ts.Identifier), scope);
      taken.push(key);
      bind(element.name, orDefault(getMember(value, key), element.initializer, scope), scope);
    }
  }
}

export function isPattern(node: ts.Expression): node is ts.ArrayLiteralExpression | ts.ObjectLiteralExpression {
  return ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
}

/** Assigns to a variable, a member or a pattern of them. */
export function assign(target: ts.Expression, value: unknown, scope: Scope | undefined): void {
  if (ts.isBinaryExpression(target)) {
    assign(target.left, orDefault(value, target.right, scope), scope);
  } else if (ts.isArrayLiteralExpression(target)) {
    const items = iterate(value);
    for (const element of target.elements) {
      if (ts.isOmittedExpression(element)) items.next();
      else if (ts.isSpreadElement(element)) assign(element.expression, [...items], scope);
      else assign(element, items.next().value, scope);
    }
  } else if (ts.isObjectLiteralExpression(target)) {
    const taken: Key[] = [];
    for (const property of target.properties) {
      if (ts.isSpreadAssignment(property)) return assign(property.expression, restOf(value, taken), scope);
      const key = propertyKey(property.name, scope);
      taken.push(key);
      const item = getMember(value, key);
      if (ts.isPropertyAssignment(property)) assign(property.initializer, item, scope);
      else if (!ts.isShorthandPropertyAssignment(property)) giveUp();
      else assign(property.name, orDefault(item, property.objectAssignmentInitializer, scope), scope);
    }
  } else {
    placeOf(target, scope).set(value);
  }
}
