import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { ownFilesOf, projectFilesOf } from "../../compiler/program-index.js";
import { lastNameOf } from "../../compiler/syntax/nodes.js";
import { topDeclarationsOf } from "../definitions/declaration-index.js";

// A generic alias may make a brand only once it has its arguments, as `type Kind<Key> = string & Record<Key, true>` does.

function aliasesIn(files: ts.SourceFile[]): ts.TypeAliasDeclaration[] {
  return files.flatMap((file) => topDeclarationsOf(file).filter(ts.isTypeAliasDeclaration));
}

/** The types that a written type may come to. */
function outcomesOf(node: ts.TypeNode): ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(node)) return outcomesOf(node.type);
  if (ts.isConditionalTypeNode(node)) return [node.trueType, node.falseType].flatMap(outcomesOf);
  return ts.isUnionTypeNode(node) ? node.types.flatMap(outcomesOf) : [node];
}

/** The project's types that give arguments to an alias for an intersection, directly or through other aliases. */
export function helperUsesOf(model: Model): ts.TypeNode[] {
  const helpers = new Set<string | undefined>();
  const isUse = (node: ts.TypeNode): boolean => ts.isTypeReferenceNode(node) && helpers.has(lastNameOf(node.typeName));
  const isNewHelper = ({ name, type }: ts.TypeAliasDeclaration): boolean =>
    !helpers.has(name.text) && outcomesOf(type).some((node) => ts.isIntersectionTypeNode(node) || isUse(node));
  const generic = aliasesIn(projectFilesOf(model)).filter(({ typeParameters }) => typeParameters);
  for (let found = generic.filter(isNewHelper); found.length > 0; found = generic.filter(isNewHelper)) {
    for (const { name } of found) helpers.add(name.text);
  }
  return aliasesIn(ownFilesOf(model)).flatMap(({ type }) => outcomesOf(type).filter(isUse));
}
