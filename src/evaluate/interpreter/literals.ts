import ts from "typescript";
import { createFunction } from "./closures.js";
import { evaluate } from "./expressions.js";
import { getMember, iterate, ownKeys, toKey, type Key } from "./members.js";
import { toText } from "./operators.js";
import { attempt, giveUp } from "./run.js";
import type { Scope } from "./scope.js";
import { isPrivateKey, sized } from "./values.js";

const privateKeys = new WeakMap<ts.Node, symbol>();

/** A `#name` is kept under a symbol of its declaration, which nothing else can spell. */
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

export function defineMember(target: object, key: Key, property: PropertyDescriptor): void {
  const writable = "value" in property ? { writable: true } : {};
  if (
    !Reflect.defineProperty(target, key, {
      enumerable: !isPrivateKey(key),
      configurable: true,
      ...writable,
      ...property,
    })
  ) {
    giveUp();
  }
}

/** Stands for a property whose value is unknown, so that its siblings can still be read. */
export const UNKNOWN_PROPERTY = { get: (): never => giveUp(), set: (): never => giveUp() };

function propertyValue(node: ts.Expression, scope: Scope | undefined): PropertyDescriptor {
  // In a running function the skipped code might have changed a variable, or thrown.
  return scope ? { value: evaluate(node, scope) } : (attempt(() => evaluate(node, scope)) ?? UNKNOWN_PROPERTY);
}

export function objectLiteral(node: ts.ObjectLiteralExpression, scope: Scope | undefined): object {
  const object = {};
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const source = evaluate(property.expression, scope);
      for (const key of ownKeys(source)) defineMember(object, key, { value: getMember(source, key) });
      continue;
    }
    const key = propertyKey(property.name, scope);
    if (key === "__proto__") giveUp();
    if (ts.isPropertyAssignment(property)) {
      defineMember(object, key, propertyValue(property.initializer, scope));
    } else if (ts.isShorthandPropertyAssignment(property)) {
      defineMember(object, key, propertyValue(property.name, scope));
    } else {
      const role = ts.isMethodDeclaration(property) ? "value" : ts.isGetAccessor(property) ? "get" : "set";
      defineMember(object, key, { [role]: createFunction(property, scope) });
    }
  }
  return object;
}

/** The items of an array literal, or the arguments of a call. */
export function evaluateList(nodes: readonly ts.Expression[], scope: Scope | undefined): unknown[] {
  const items: unknown[] = [];
  for (const node of nodes) {
    if (ts.isSpreadElement(node)) for (const item of iterate(evaluate(node.expression, scope))) items.push(item);
    else if (ts.isOmittedExpression(node)) items.length++;
    else items.push(evaluate(node, scope));
  }
  return sized(items);
}

export function templateText(node: ts.TemplateExpression, scope: Scope | undefined): string {
  return node.templateSpans.reduce(
    (text, span) => sized(text + toText(evaluate(span.expression, scope)) + span.literal.text),
    node.head.text,
  );
}

/** The arguments that a template gives its tag. */
export function templateArguments(node: ts.TemplateLiteral, scope: Scope | undefined): unknown[] {
  const spans = ts.isTemplateExpression(node) ? node.templateSpans : [];
  const parts = ts.isTemplateExpression(node) ? [node.head, ...spans.map(({ literal }) => literal)] : [node];
  const raw = parts.map((part, index) =>
    part
      .getText()
      .slice(1, index < spans.length ? -2 : -1)
      .replaceAll(/\r\n?/g, "\n"),
  );
  const strings = Object.defineProperty(
    parts.map(({ text }) => text),
    "raw",
    { value: raw },
  );
  return [strings, ...spans.map(({ expression }) => evaluate(expression, scope))];
}

export function regExpLiteral({ text }: ts.RegularExpressionLiteral): RegExp {
  const end = text.lastIndexOf("/");
  try {
    return new RegExp(text.slice(1, end), text.slice(end + 1));
  } catch {
    // The syntax may be newer than the Node that runs the linter.
    return giveUp();
  }
}
