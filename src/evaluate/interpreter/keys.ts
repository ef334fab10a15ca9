import ts from "typescript";
import { toKey, type Key } from "./members.js";
import { evaluate, giveUp } from "./run.js";
import type { Scope } from "./scope.js";

const privateKeys = new WeakMap<ts.Node, symbol>();

/** A `#name` is stored under a symbol unique to its declaration, so no other key can collide with it. */
function privateKey(name: ts.PrivateIdentifier): symbol {
  for (let node: ts.Node | undefined = name; node; node = node.parent) {
    const member = ts.isClassLike(node)
      ? node.members.find((each) => each.name && ts.isPrivateIdentifier(each.name) && each.name.text === name.text)
      : undefined;
    if (!member) continue;
    if (!privateKeys.has(member)) privateKeys.set(member, Symbol(name.text));
    return privateKeys.get(member)!;
  }
  return giveUp();
}

export function propertyKey(name: ts.PropertyName, scope: Scope | undefined): Key {
  if (ts.isComputedPropertyName(name)) return toKey(evaluate(name.expression, scope));
  if (ts.isPrivateIdentifier(name)) return privateKey(name);
  return ts.isIdentifier(name) ? name.text : toKey(evaluate(name, scope));
}

export function memberKey(node: ts.AccessExpression, scope: Scope | undefined): Key {
  return ts.isPropertyAccessExpression(node)
    ? propertyKey(node.name, scope)
    : toKey(evaluate(node.argumentExpression, scope));
}
