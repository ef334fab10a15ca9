import ts from "typescript";
import { createFunction } from "./functions.js";
import { propertyKey } from "./keys.js";
import { defineMember, getMember, ownKeys } from "./members.js";
import { toText } from "./operators.js";
import { attempt, evaluate, giveUp } from "./run.js";
import type { Scope } from "./scope.js";
import { iterate, sized, UNKNOWN_PROPERTY } from "./values.js";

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
