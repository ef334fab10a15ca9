import ts from "typescript";
import { addToGroup } from "../../compiler/groups.js";
import { perNode } from "../../compiler/model.js";
import { programIndex } from "../../compiler/program-index.js";
import { declaredNameOf, hasBody, lastNameOf, walk } from "../../compiler/syntax/nodes.js";
import { LIBRARIES } from "../../libraries/index.js";

export type Declaration =
  ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.ClassDeclaration | ts.EnumDeclaration | ts.VariableDeclaration;

export function isDeclaration(node: ts.Node): node is Declaration {
  return (
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isVariableDeclaration(node)
  );
}

/** The declarations of a module and its namespaces. */
export const topDeclarationsOf = perNode((file: ts.SourceFile): Declaration[] => {
  const found: Declaration[] = [];
  walk(file, (node) => {
    if (isDeclaration(node)) found.push(node);
    return (
      node === file ||
      ts.isModuleDeclaration(node) ||
      ts.isModuleBlock(node) ||
      ts.isVariableStatement(node) ||
      ts.isVariableDeclarationList(node)
    );
  });
  return found;
});

const LABEL_SEPARATORS = LIBRARIES.flatMap(({ labelSeparator }) => labelSeparator ?? []);

/** The labels that a string may spell: itself, and the `X` of a schema written as text, such as `"string#X"`. */
export function labelsIn(text: string): string[] {
  return [text, ...LABEL_SEPARATORS.filter((one) => text.includes(one)).map((one) => text.split(one).at(-1)!.trim())];
}

/** A schema of a thousand fields defines no brand at its top, and would only swell the index. */
const MAX_WORDS = 40;

function wordsOf(declaration: Declaration): Set<string> {
  const words = new Set([declaredNameOf(declaration) ?? ""]);
  const isShape = ts.isInterfaceDeclaration(declaration) || ts.isClassDeclaration(declaration);
  for (const root of isShape ? (declaration.heritageClauses ?? []) : [declaration]) {
    walk(root, (node) => {
      if (ts.isStringLiteralLike(node)) for (const label of labelsIn(node.text)) words.add(label);
      else if (ts.isTypeReferenceNode(node)) words.add(lastNameOf(node.typeName) ?? "");
      else if (ts.isExpressionWithTypeArguments(node)) words.add(lastNameOf(node.expression) ?? "");
      else if (ts.isTypeQueryNode(node)) words.add(lastNameOf(node.exprName) ?? "");
      const isFieldList = ts.isObjectLiteralExpression(node) || (ts.isTypeLiteralNode(node) && node.members.length > 3);
      return words.size < MAX_WORDS && !hasBody(node) && !isFieldList;
    });
  }
  return words;
}

/** The declarations that have a name, or spell it as a label or a type. Syntax only: the checker is not asked. */
export const declarationsMentioning = programIndex((file) => {
  const index = new Map<string, Declaration[]>();
  for (const declaration of topDeclarationsOf(file)) {
    for (const word of wordsOf(declaration)) addToGroup(index, word, declaration);
  }
  return index;
});
