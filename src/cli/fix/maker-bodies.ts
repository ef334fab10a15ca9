import ts from "typescript";
import type { Offer } from "../../brands/companions/exports.js";
import type { Model } from "../../compiler/model.js";
import { hasBody, uncast, type FunctionWithBody } from "../../compiler/syntax/nodes.js";

/** The function that a call of an offer runs, where the source shows it and nothing can put another in its place. */
export function bodyOf(model: Model, { symbol, member }: Offer): FunctionWithBody | undefined {
  const root = symbol.valueDeclaration;
  if (root && ts.isVariableDeclaration(root) && !(root.parent.flags & ts.NodeFlags.Const)) return undefined;
  const owner = member === undefined ? symbol : model.checker.getTypeOfSymbol(symbol).getProperty(member);
  return owner?.declarations
    ?.map((node): ts.Node => {
      const { initializer } = node as ts.VariableDeclaration;
      return initializer ? uncast(initializer) : node;
    })
    .find(hasBody);
}

/** The conditions on which a function throws, if it does nothing else but return its one argument. */
export function refusalsOf({ parameters, body }: FunctionWithBody): ts.Expression[] | undefined {
  const [parameter, second] = parameters;
  if (!parameter || second || parameter.initializer || parameter.dotDotDotToken) return undefined;
  const statements = ts.isBlock(body) ? [...body.statements] : [];
  const last = statements.pop();
  const result = ts.isBlock(body) ? last && ts.isReturnStatement(last) && last.expression : body;
  if (!result || !ts.isIdentifier(parameter.name) || uncast(result).getText() !== parameter.name.text) return undefined;
  const throws = (node: ts.Statement | undefined): boolean =>
    node !== undefined && (ts.isBlock(node) ? throws(node.statements[0]) : ts.isThrowStatement(node));
  const tests = statements.filter(ts.isIfStatement).filter((node) => !node.elseStatement && throws(node.thenStatement));
  return tests.length === statements.length ? tests.map(({ expression }) => expression) : undefined;
}

/** Whether an offer only hands its argument back. */
export function isIdentity(model: Model, offer: Offer): boolean {
  const body = bodyOf(model, offer);
  return body !== undefined && refusalsOf(body)?.length === 0;
}

/** Whether a condition is `typeof x !== "…"`, or the like. */
export function isTypeTest(node: ts.Expression): boolean {
  return (
    ts.isBinaryExpression(node) &&
    ts.isTypeOfExpression(node.left) &&
    ts.isIdentifier(node.left.expression) &&
    ts.isStringLiteral(node.right)
  );
}
