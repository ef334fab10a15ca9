import ts from "typescript";
import { addToGroup } from "../groups.js";
import { perModel, perNode, type Model } from "../model.js";
import { hasModifier, isWritten, outermost, walk } from "../syntax/nodes.js";
import { valueNamed } from "../types.js";
import { isNameOnly } from "./declarations.js";

export type Local = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

/** The variable or parameter that a name reads, if the same file declares it. */
export function localNamed(model: Model, node: ts.Node): Local | undefined {
  const declaration = ts.isIdentifier(node) ? valueNamed(model, node)?.valueDeclaration : undefined;
  if (declaration?.getSourceFile() !== node.getSourceFile()) return undefined;
  return ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration)
    ? declaration
    : undefined;
}

/** The declaration that holds the pattern of a destructured name, or else the declaration itself. */
export function rootOf(local: Local): ts.VariableDeclaration | ts.ParameterDeclaration {
  return ts.isBindingElement(local) ? rootOf(local.parent.parent) : local;
}

/** Whether other files can read a variable. */
export function isShared(local: Local): boolean {
  const statement = rootOf(local).parent.parent;
  const isGlobal = ts.isSourceFile(statement.parent ?? local) && !ts.isExternalModule(local.getSourceFile());
  return ts.isVariableStatement(statement) && (isGlobal || hasModifier(statement, ts.SyntaxKind.ExportKeyword));
}

const identifiersIn = perNode((scope: ts.Node): Map<string, ts.Identifier[]> => {
  const byName = new Map<string, ts.Identifier[]>();
  walk(scope, (node) => {
    const isInstantiation = ts.isExpressionWithTypeArguments(node) && !ts.isHeritageClause(node.parent);
    if (!ts.isIdentifier(node)) return isInstantiation || !ts.isTypeNode(node);
    if (!isNameOnly(node)) addToGroup(byName, node.text, node);
    return false;
  });
  return byName;
});

/** The identifiers under a node that read or write any variable of this name, in source order. */
export function variableUses(root: ts.Node, name: string): ts.Identifier[] {
  return identifiersIn(root).get(name) ?? [];
}

/** The places in its own file that read or write a variable, in source order. */
export const usesOf = perModel((model, local: Local): ts.Identifier[] => {
  const scope = ts.findAncestor(local, ts.isFunctionLike) ?? local.getSourceFile();
  const named = ts.isIdentifier(local.name) ? variableUses(scope, local.name.text) : [];
  return named.filter((use) => localNamed(model, use) === local);
});

/** The assignments, steps and patterns that change a variable after its declaration. */
export function writesTo(model: Model, local: Local): ts.Node[] {
  if (rootOf(local).parent.flags & ts.NodeFlags.Const) return [];
  return usesOf(model, local)
    .map(outermost)
    .filter(isWritten)
    .map(({ parent }) => parent);
}

/** The initialiser of the variable that a name reads, if nothing assigns to it again. */
export function soleValueOf(model: Model, node: ts.Node): ts.Expression | undefined {
  const local = localNamed(model, node);
  return local && ts.isVariableDeclaration(local) && writesTo(model, local).length === 0
    ? local.initializer
    : undefined;
}

/** The value that a variable is sure to hold at a use, as the last write before it is an assignment that always runs. */
export function assignedValueAt(model: Model, use: ts.Node): ts.Expression | undefined {
  const local = localNamed(model, use);
  const writes = local ? writesTo(model, local) : [];
  const last = writes.findLast(({ end }) => end <= use.pos);
  if (!last || !ts.isBinaryExpression(last) || last.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  const block = ts.isExpressionStatement(last.parent) ? last.parent.parent : undefined;
  if (!block || !("statements" in block) || use.end > block.end) return undefined;
  // A loop or a callback may run the use again after a later write.
  const repeated = ts.findAncestor(
    use,
    (node) => node === block || ts.isIterationStatement(node, false) || ts.isFunctionLike(node),
  );
  return repeated === block || writes.at(-1) === last ? last.right : undefined;
}

/** The `this` expressions of a function, leaving out those of the functions inside it that have their own. */
export function thisUses(owner: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (node.kind === ts.SyntaxKind.ThisKeyword) found.push(node);
    else if (ts.isArrowFunction(node) || !(ts.isFunctionLike(node) || ts.isClassLike(node))) node.forEachChild(visit);
  };
  owner.forEachChild(visit);
  return found;
}
