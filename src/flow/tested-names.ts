import ts from "typescript";
import { addToGroup } from "../brands/groups.js";
import { mayNameGuard } from "../brands/member-names.js";
import { perModel, perNode, type Model } from "../brands/model.js";
import { bare, lastNameOf, nodesOf, outermost } from "../brands/syntax.js";
import { valueNamed } from "../brands/types.js";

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

/** Whether a call may narrow a name that it is given, or is made on. */
function mayNarrow(model: Model, call: ts.CallExpression, name: string): boolean {
  const callee = call.expression;
  if (ts.isPropertyAccessExpression(callee) && mayNameGuard(model, callee.name.text)) return true;
  if (!call.arguments.some((argument) => nameOf(argument) === name)) return false;
  if (!ts.isIdentifier(callee)) return CONDITION_PARENTS.has(outermost(call).parent.kind);
  const symbol = valueNamed(model, callee);
  return symbol !== undefined && mayBeGuard(model, symbol);
}

type Test = ts.CallExpression | ts.BinaryExpression;

const possibleTestsIn = perNode((file: ts.SourceFile): Map<string | undefined, Test[]> => {
  const tests = new Map<string | undefined, Test[]>();
  for (const node of nodesOf(file, ts.isBinaryExpression)) {
    if (node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) addToGroup(tests, nameOf(node.left), node);
  }
  for (const call of nodesOf(file, ts.isCallExpression)) {
    if (ts.isPropertyAccessExpression(call.expression)) addToGroup(tests, nameOf(call.expression.expression), call);
    for (const argument of call.arguments) addToGroup(tests, nameOf(argument), call);
  }
  return tests;
});

const answersIn = perModel<ts.SourceFile, Map<string, boolean>>(() => new Map());

/** Whether `instanceof` or a guard may narrow `a` or `a.b` to a subtype, going by its last name. */
export function mayBeTested(model: Model, node: ts.Node): boolean {
  const name = lastNameOf(node);
  if (name === undefined) return true;
  const file = node.getSourceFile();
  const answers = answersIn(model, file);
  let answer = answers.get(name);
  if (answer === undefined) {
    const tests = possibleTestsIn(file).get(name) ?? [];
    answer = tests.some((test) => ts.isBinaryExpression(test) || mayNarrow(model, test, name));
    answers.set(name, answer);
  }
  return answer;
}
