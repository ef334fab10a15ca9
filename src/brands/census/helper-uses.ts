import ts from "typescript";
import { groupBy } from "../../compiler/groups.js";
import { perNode, typeOf, type Model } from "../../compiler/model.js";
import { isInstalled } from "../../compiler/packages.js";
import { programIndex } from "../../compiler/program-index.js";
import { isWrittenPrimitive, lastNameOf, nodesOf } from "../../compiler/syntax/nodes.js";
import { brandsOf } from "../brand.js";
import { topDeclarationsOf } from "../definitions/declaration-index.js";

// A helper is a generic alias that may become a brand only once it has its type arguments, such as
// `type Kind<Key extends string> = string & Record<Key, true>`. Its declaration does not show the marker's key.

/** The types that a type node may resolve to: the members of a union and the branches of a conditional type. */
function outcomesOf(node: ts.TypeNode): ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(node)) return outcomesOf(node.type);
  if (ts.isConditionalTypeNode(node)) return [node.trueType, node.falseType].flatMap(outcomesOf);
  return ts.isUnionTypeNode(node) ? node.types.flatMap(outcomesOf) : [node];
}

/** Whether a type is an intersection with a primitive, or with a type parameter or plain alias that could be one. */
function mayJoinPrimitive(node: ts.TypeNode): boolean {
  const mayBePrimitive = (part: ts.TypeNode): boolean =>
    isWrittenPrimitive(part) || (ts.isTypeReferenceNode(part) && !part.typeArguments);
  return ts.isIntersectionTypeNode(node) && node.types.some((part) => mayBePrimitive(part));
}

function referencedNameOf(node: ts.Node): string | undefined {
  if (ts.isImportTypeNode(node)) return node.qualifier && lastNameOf(node.qualifier);
  return ts.isTypeReferenceNode(node) ? lastNameOf(node.typeName) : undefined;
}

const genericAliasesIn = perNode((file: ts.SourceFile) =>
  topDeclarationsOf(file)
    .filter(ts.isTypeAliasDeclaration)
    .filter(({ typeParameters }) => typeParameters),
);

/** Dependencies pass type parameters around in thousands of places, so there only a use with a concrete argument counts. */
function mayCompleteBrand({ typeArguments }: ts.NodeWithTypeArguments, file: ts.SourceFile): boolean {
  const isConcrete = (node: ts.TypeNode): boolean =>
    isWrittenPrimitive(node) || ts.isLiteralTypeNode(node) || ts.isTypeLiteralNode(node);
  return typeArguments !== undefined && (typeArguments.some(isConcrete) || !isInstalled(file));
}

const instantiationsOf = programIndex((file) =>
  groupBy(
    [...nodesOf(file, ts.isTypeReferenceNode), ...nodesOf(file, ts.isImportTypeNode)].filter((node) =>
      mayCompleteBrand(node, file),
    ),
    referencedNameOf,
  ),
);

/** Whether the program makes a brand by giving type arguments to a helper, directly or through other aliases. */
export function helperMakesBrand(model: Model, files: readonly ts.SourceFile[]): boolean {
  const helpers = new Set<string>();
  const isNewHelper = ({ name, type }: ts.TypeAliasDeclaration): boolean =>
    !helpers.has(name.text) &&
    outcomesOf(type).some((node) => mayJoinPrimitive(node) || helpers.has(referencedNameOf(node) ?? ""));
  const generic = files.flatMap(genericAliasesIn);
  for (let found = generic.filter(isNewHelper); found.length > 0; found = generic.filter(isNewHelper)) {
    for (const { name } of found) helpers.add(name.text);
  }
  return [...helpers]
    .flatMap((name) => instantiationsOf(model, name))
    .some((node) => brandsOf(model, typeOf(model, node)).length > 0);
}
