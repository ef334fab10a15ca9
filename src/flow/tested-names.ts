import ts from "typescript";
import { mayNameGuard } from "../brands/member-names.js";
import { perModel, type Model } from "../brands/model.js";
import { bare, lastNameOf, nodesOf, outermost } from "../brands/syntax.js";
import { symbolAt } from "../brands/types.js";

const CONDITION_PARENTS = new Set([
  ts.SyntaxKind.BinaryExpression,
  ts.SyntaxKind.CaseClause,
  ts.SyntaxKind.ConditionalExpression,
  ts.SyntaxKind.DoStatement,
  ts.SyntaxKind.ForStatement,
  ts.SyntaxKind.IfStatement,
  ts.SyntaxKind.PrefixUnaryExpression,
  ts.SyntaxKind.WhileStatement,
]);

function nameOf(node: ts.Expression): string | undefined {
  return lastNameOf(bare(node));
}

/** The compiler infers a guard for a function with no written result. */
const mayBeGuard = perModel((model, symbol: ts.Symbol): boolean =>
  model.checker
    .getTypeOfSymbol(symbol)
    .getCallSignatures()
    .some(({ declaration }) => !declaration?.type || ts.isTypePredicateNode(declaration.type)),
);

function testedBy(model: Model, call: ts.CallExpression): readonly ts.Expression[] {
  const callee = call.expression;
  if (ts.isPropertyAccessExpression(callee) && mayNameGuard(model, callee.name.text)) {
    return [callee.expression, ...call.arguments];
  }
  if (!call.arguments.some(nameOf)) return [];
  if (!ts.isIdentifier(callee)) return CONDITION_PARENTS.has(outermost(call).parent.kind) ? call.arguments : [];
  const symbol = symbolAt(model, callee);
  return symbol && mayBeGuard(model, symbol) ? call.arguments : [];
}

const testedNamesIn = perModel((model, file: ts.SourceFile): Set<string | undefined> => {
  const names = new Set<string | undefined>();
  for (const { left, operatorToken } of nodesOf(file, ts.isBinaryExpression)) {
    if (operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) names.add(nameOf(left));
  }
  for (const call of nodesOf(file, ts.isCallExpression))
    for (const node of testedBy(model, call)) names.add(nameOf(node));
  return names;
});

/** Whether `instanceof` or a guard may narrow `a` or `a.b` to a subtype, going by its last name. */
export function mayBeTested(model: Model, node: ts.Expression): boolean {
  return testedNamesIn(model, node.getSourceFile()).has(nameOf(node));
}
