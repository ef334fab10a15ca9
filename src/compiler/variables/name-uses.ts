import ts from "typescript";
import { isCall } from "../calls/calls.js";
import { groupBy } from "../groups.js";
import { perNode } from "../model.js";
import { bare, isAccess, nodesOf } from "../syntax/nodes.js";

export function isPlainAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

const usesByName = perNode((file: ts.SourceFile): Map<string, ts.Identifier[]> => {
  const uses: ts.Identifier[] = [];
  const add = (written: ts.Expression | undefined): void => {
    const node = written && bare(written);
    if (node && ts.isIdentifier(node)) uses.push(node);
  };
  for (const node of nodesOf(file, isAccess)) add(node.expression);
  for (const node of nodesOf(file, ts.isForOfStatement)) add(node.expression);
  for (const node of nodesOf(file, ts.isVariableDeclaration)) add(node.initializer);
  for (const node of nodesOf(file, ts.isBinaryExpression)) if (isPlainAssignment(node)) add(node.left);
  for (const node of nodesOf(file, ts.isTemplateSpan)) if (isCall(node.parent.parent)) add(node.expression);
  for (const node of nodesOf(file, ts.isCallOrNewExpression)) node.arguments?.forEach(add);
  return groupBy(
    uses.sort((a, b) => a.end - b.end),
    ({ text }) => text,
  );
});

function countEndingBy(nodes: readonly ts.Node[], position: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (nodes[middle]!.end <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The uses of a name in a scope that could lead to a write or that point it elsewhere, in source order. */
export function usesWithin(scope: ts.Node, name: string): ts.Identifier[] {
  const uses = usesByName(scope.getSourceFile()).get(name) ?? [];
  return uses.slice(countEndingBy(uses, scope.pos), countEndingBy(uses, scope.end));
}
