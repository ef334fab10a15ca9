import ts from "typescript";
import { perNode } from "../model.js";
import { hasModifier, walk } from "../syntax/nodes.js";

export function boundNames(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (isHole(element) ? [] : boundNames(element.name)));
}

/** A gap in an array pattern, which TypeScript 7 writes as an element with no name. */
export function isHole(element: ts.ArrayBindingElement): element is ts.OmittedExpression {
  return ts.isOmittedExpression(element) || !element.name;
}

export function isAmbient(node: ts.Node): boolean {
  return (
    node.getSourceFile().isDeclarationFile ||
    ts.findAncestor(node, (ancestor) => hasModifier(ancestor, ts.SyntaxKind.DeclareKeyword)) !== undefined
  );
}

export function isConst(declaration: ts.VariableDeclaration): boolean {
  const kind: ts.NodeFlags = declaration.parent.flags & ts.NodeFlags.BlockScoped;
  return ts.isVariableDeclarationList(declaration.parent) && kind === ts.NodeFlags.Const;
}

/** Whether an identifier is the `b` of `a.b` or of `{ b: 1 }`, or a name being declared, and so reads no variable. */
export function isNameOnly(node: ts.Node): boolean {
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
  return parent.propertyName === node || (parent.name === node && !ts.isShorthandPropertyAssignment(parent));
}

export function isBlockScoped(list: ts.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) !== 0;
}

export function namesIn(list: ts.VariableDeclarationList): string[] {
  return list.declarations.flatMap(({ name }) => boundNames(name).map(({ text }) => text));
}

export function blockNames(statements: readonly ts.Statement[]): string[] {
  return statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement)) {
      return isBlockScoped(statement.declarationList) ? namesIn(statement.declarationList) : [];
    }
    const declares =
      ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isEnumDeclaration(statement);
    return declares && statement.name ? [statement.name.text] : [];
  });
}

/** The names that `var` declares in a function's body. */
export const hoistedNames = perNode((body: ts.Node): string[] => {
  const names: string[] = [];
  walk(body, (node) => {
    if (ts.isVariableDeclarationList(node) && !isBlockScoped(node)) names.push(...namesIn(node));
    return !ts.isFunctionLike(node);
  });
  return names;
});
