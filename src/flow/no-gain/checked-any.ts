import ts from "typescript";
import { callSignaturesOf, candidatesOf } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { outcomesAt } from "../../compiler/syntax/conditions.js";
import { bare, isAccess, isAssignment, lastNameOf, nodesOf } from "../../compiler/syntax/nodes.js";
import { plainSignatures } from "../../libraries/runtime.js";

// The compiler does not narrow a member of an `any`, and types every method of one as giving `any` again.

/** The type that a check has shown a value to have, or each of its items, or what it resolves to. */
export interface Checked {
  readonly type: ts.Type;
  readonly at?: "element" | "awaited";
}

/** The list methods whose result has no item that the list lacks. */
const KEEPS_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/;

function soleSignatureOf(model: Model, callback: ts.Expression | undefined): ts.Signature | undefined {
  const [signature, other] = callback ? plainSignatures(callSignaturesOf(model, typeOf(model, callback))) : [];
  return other ? undefined : signature;
}

function guardedTypeOf(model: Model, guard: ts.Expression | undefined): ts.Type | undefined {
  const signature = soleSignatureOf(model, guard);
  return signature && model.checker.getTypePredicateOfSignature(signature)?.type;
}

function checkedByCallback(model: Model, { expression: callee, arguments: [first] }: ts.CallExpression): Checked[] {
  if (!ts.isPropertyAccessExpression(callee)) return [];
  const method = callee.name.text;
  if (method === "map" || method === "then") {
    const result = soleSignatureOf(model, first)?.getReturnType();
    const type = result && method === "then" ? model.checker.getAwaitedType(result) : result;
    return type ? [{ type, at: method === "map" ? "element" : "awaited" }] : [];
  }
  const type = /^(filter|find|findLast)$/.test(method) ? guardedTypeOf(model, first) : undefined;
  const own: Checked[] = type ? [{ type, at: method === "filter" ? "element" : undefined }] : [];
  return KEEPS_ITEMS.test(method) ? [...own, ...checksOf(model, bare(callee.expression))] : own;
}

function textOf(node: ts.Expression): string {
  return bare(node).getText().replaceAll("?.", ".");
}

/** What a call shows about a value by answering yes or, for an assertion, by returning. */
function shownBy(model: Model, call: ts.Node, value: string, asserts: boolean): Checked[] {
  if (!ts.isCallExpression(call)) return [];
  const callee = call.expression;
  if (!asserts && isAccess(callee) && lastNameOf(callee) === "every" && textOf(callee.expression) === value) {
    const type = guardedTypeOf(model, call.arguments[0]);
    return type ? [{ type, at: "element" }] : [];
  }
  const position = call.arguments.findIndex((argument) => textOf(argument) === value);
  const signature = position >= 0 && candidatesOf(model, call).length > 0 && model.checker.getResolvedSignature(call);
  const predicate = signature ? model.checker.getTypePredicateOfSignature(signature) : undefined;
  const kind = asserts ? ts.TypePredicateKind.AssertsIdentifier : ts.TypePredicateKind.Identifier;
  return predicate?.type && predicate.kind === kind && predicate.parameterIndex === position
    ? [{ type: predicate.type }]
    : [];
}

function statementsBefore(start: ts.Node): ts.Expression[] {
  const found: ts.Expression[] = [];
  for (let node = start; !ts.isSourceFile(node); node = node.parent) {
    for (const statement of (node.parent as Partial<ts.Block>).statements ?? []) {
      if (statement.end <= node.pos && ts.isExpressionStatement(statement)) found.push(statement.expression);
    }
  }
  return found;
}

function checkedByGuards(model: Model, node: ts.Expression): Checked[] {
  const value = textOf(node);
  const isReplacedAfter = (check: ts.Node): boolean =>
    nodesOf(node.getSourceFile(), ts.isBinaryExpression).some(
      (write) =>
        check.end <= write.pos &&
        write.end <= node.pos &&
        isAssignment(write) &&
        `${value}.`.replaceAll("[", ".[").startsWith(`${textOf(write.left).replaceAll("[", ".[")}.`),
    );
  const shown = (check: ts.Node, asserts: boolean): Checked[] =>
    shownBy(model, check, value, asserts).filter(() => !isReplacedAfter(check));
  return [
    ...outcomesAt(node).flatMap(({ test, truth }) => (truth ? shown(test, false) : [])),
    ...statementsBefore(node).flatMap((statement) => shown(statement, true)),
  ];
}

/** What checks have shown about an expression that the compiler types as `any`. */
export function checksOf(model: Model, node: ts.Expression): Checked[] {
  if (ts.isCallExpression(node)) return checkedByCallback(model, node);
  return isAccess(node) || ts.isIdentifier(node) ? checkedByGuards(model, node) : [];
}
