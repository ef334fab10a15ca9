import ts from "typescript";
import { walk } from "../compiler/syntax/nodes.js";

function declaresName(node: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isFunctionExpression(node) ||
    ts.isClassLike(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isNamespaceImport(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}

/** The identifiers that declare a value or a type in a file. */
export function declaredNames(file: ts.SourceFile, { topLevel = false } = {}): ts.Identifier[] {
  const names: ts.Identifier[] = [];
  walk(file, (node) => {
    const name = declaresName(node) ? (node as ts.NamedDeclaration).name : undefined;
    if (name && ts.isIdentifier(name)) names.push(name);
    const opensScope = ts.isFunctionLike(node) || ts.isBlock(node) || ts.isModuleBlock(node) || ts.isClassLike(node);
    return !topLevel || !opensScope;
  });
  return names;
}

/** The identifiers in a file that read `name`, but for the names of properties. */
export function occurrences(file: ts.SourceFile, name: string): ts.Identifier[] {
  const found: ts.Identifier[] = [];
  walk(file, (node) => {
    if (!ts.isIdentifier(node)) return;
    const { parent } = node;
    const isMember =
      ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent) || ts.isTypeElement(parent);
    const isQualified = ts.isQualifiedName(parent) && parent.right === node;
    if (node.text === name && !isQualified && !(isMember && parent.name === node)) found.push(node);
  });
  return found;
}

const reserved = new WeakMap<ts.SourceFile, Map<string, ts.Node>>();

/** `wanted`, numbered if the file uses it already. A name taken for an `owner` is not given to another. */
export function freeName(file: ts.SourceFile, wanted: string, owner?: ts.Node): string {
  const owners = reserved.get(file) ?? new Map<string, ts.Node>();
  reserved.set(file, owners);
  for (let count = 1; ; count += 1) {
    const name = count === 1 ? wanted : `${wanted}${count}`;
    if ((owners.get(name) ?? owner) !== owner || occurrences(file, name).length > 0) continue;
    if (owner) owners.set(name, owner);
    return name;
  }
}
