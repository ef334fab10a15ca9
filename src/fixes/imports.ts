import { AST_NODE_TYPES, ASTUtils, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import type { Analysis } from "../brands/analysis.js";
import type { Offer } from "../brands/companions/exports.js";
import { addImport, addToList, importsIn, namedImportsOf, toValueImport } from "./import-edits.js";
import { newSpecifierFor, provides } from "./specifiers.js";

/** How to write a name at some place, and the edits that bring it into scope. */
export interface Reference {
  text: string;
  edits: TSESLint.RuleFix[];
}

/** An export to reach, by any import that gives it or else by a new one. */
export interface Wanted {
  exportName: string;
  name: string;
  isType?: boolean;
  isGivenBy(node: TSESTree.ImportDeclaration): boolean;
  newSpecifier(): string | undefined;
}

function importedNameOf(specifier: TSESTree.ImportClause): string | undefined {
  if (specifier.type === AST_NODE_TYPES.ImportDefaultSpecifier) return "default";
  if (specifier.type === AST_NODE_TYPES.ImportNamespaceSpecifier) return undefined;
  return specifier.imported.type === AST_NODE_TYPES.Identifier ? specifier.imported.name : specifier.imported.value;
}

function freeNameAt(analysis: Analysis, node: TSESTree.Node, name: string): string {
  const scope = analysis.sourceCode.getScope(node);
  let free = name;
  for (let count = 2; ASTUtils.findVariable(scope, free)?.defs.length; count++) free = `${name}${count}`;
  return free;
}

function existingReference(
  analysis: Analysis,
  node: TSESTree.Node,
  wanted: Wanted,
  givers: TSESTree.ImportDeclaration[],
): Reference | undefined {
  const scope = analysis.sourceCode.getScope(node);
  const visible = givers
    .flatMap((giver) => giver.specifiers)
    .filter(({ local }) => ASTUtils.findVariable(scope, local.name)?.identifiers.includes(local));
  const named = visible.find((specifier) => importedNameOf(specifier) === wanted.exportName);
  if (named) return { text: named.local.name, edits: wanted.isType ? [] : toValueImport(analysis, named) };
  const namespace = visible.find((specifier) => importedNameOf(specifier) === undefined);
  return (
    namespace && {
      text: `${namespace.local.name}.${wanted.exportName}`,
      edits: wanted.isType ? [] : toValueImport(analysis, namespace),
    }
  );
}

export function referenceTo(analysis: Analysis, node: TSESTree.Node, wanted: Wanted): Reference | undefined {
  const givers = importsIn(analysis).filter((declaration) => wanted.isGivenBy(declaration));
  const existing = existingReference(analysis, node, wanted, givers);
  if (existing) return existing;

  const text = freeNameAt(analysis, node, wanted.name);
  const binding = text === wanted.exportName ? text : `${wanted.exportName} as ${text}`;
  const list = givers.find(
    (giver) =>
      wanted.exportName !== "default" &&
      (wanted.isType || giver.importKind !== "type") &&
      namedImportsOf(giver).length > 0,
  );
  if (list) {
    const keyword = wanted.isType && list.importKind !== "type" ? "type " : "";
    return { text, edits: [addToList(analysis, list, keyword + binding)] };
  }
  const specifier = givers[0]?.source.value ?? wanted.newSpecifier();
  const clause = `${wanted.isType ? "type " : ""}${wanted.exportName === "default" ? text : `{ ${binding} }`}`;
  const edit = specifier === undefined ? undefined : addImport(analysis, clause, specifier, givers[0]);
  return edit && { text, edits: [edit] };
}

/** How the file being linted can name something that a module exports. */
export function referenceToExport(analysis: Analysis, node: TSESTree.Node, offer: Offer): Reference | undefined {
  const { model, file } = analysis;
  if (offer.file === file) return { text: offer.name, edits: [] };
  return referenceTo(analysis, node, {
    ...offer,
    isGivenBy: (declaration) => provides(model, analysis.tsNodeOf(declaration), offer),
    newSpecifier: () => newSpecifierFor(model, file, offer),
  });
}
