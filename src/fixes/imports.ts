import { AST_NODE_TYPES, ASTUtils, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Analysis } from "../brands/analysis.js";
import type { Offer } from "../brands/companions/exports.js";
import { isJavaScript } from "../brands/syntax.js";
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

function insert(at: number, text: string): TSESLint.RuleFix {
  return { range: [at, at], text };
}

function importsIn({ sourceCode }: Analysis): TSESTree.ImportDeclaration[] {
  // A Svelte component keeps its statements inside its script elements.
  const statements = sourceCode.ast.body.flatMap((node) =>
    (node.type as string) === "SvelteScriptElement" ? (node as unknown as TSESTree.Program).body : node,
  );
  return statements.filter((node) => node.type === AST_NODE_TYPES.ImportDeclaration);
}

function namedImportsOf(node: TSESTree.ImportDeclaration): TSESTree.ImportSpecifier[] {
  return node.specifiers.filter((specifier) => specifier.type === AST_NODE_TYPES.ImportSpecifier);
}

function importedNameOf(specifier: TSESTree.ImportClause): string | undefined {
  if (specifier.type === AST_NODE_TYPES.ImportDefaultSpecifier) return "default";
  if (specifier.type === AST_NODE_TYPES.ImportNamespaceSpecifier) return undefined;
  return specifier.imported.type === AST_NODE_TYPES.Identifier ? specifier.imported.name : specifier.imported.value;
}

/** `import type { A, B }` becomes `import { type A, B }`, so that the others still leave no trace. */
function toValueImport({ sourceCode }: Analysis, specifier: TSESTree.ImportClause): TSESLint.RuleFix[] {
  const declaration = specifier.parent as TSESTree.ImportDeclaration;
  const remove = (keyword: TSESTree.Token): TSESLint.RuleFix => ({
    range: [keyword.range[0], sourceCode.getTokenAfter(keyword, { includeComments: true })!.range[0]],
    text: "",
  });
  if (declaration.importKind === "type") {
    const others = namedImportsOf(declaration).filter((other) => other !== specifier);
    return [
      remove(sourceCode.getFirstToken(declaration, 1)!),
      ...others.map((other) => insert(other.range[0], "type ")),
    ];
  }
  const isInlineType = specifier.type === AST_NODE_TYPES.ImportSpecifier && specifier.importKind === "type";
  return isInlineType ? [remove(sourceCode.getFirstToken(specifier)!)] : [];
}

function newImport(
  analysis: Analysis,
  clause: string,
  specifier: string,
  after?: TSESTree.Node,
): TSESLint.RuleFix | undefined {
  const { sourceCode, file } = analysis;
  const last = after ?? importsIn(analysis).at(-1);
  const newline = sourceCode.text.includes("\r\n") ? "\r\n" : "\n";
  const quote =
    (last && /["']/.exec(sourceCode.getText(last))?.[0]) ??
    sourceCode.ast.tokens.find(({ value }) => /^["']/.test(value))?.value[0] ??
    '"';
  const semicolon = last && !sourceCode.getText(last).endsWith(";") ? "" : ";";
  const statement = `import ${clause} from ${quote}${specifier}${quote}${semicolon}`;
  if (last) {
    const trailing = sourceCode.getCommentsAfter(last).findLast(({ loc }) => loc.start.line === last.loc.end.line);
    return insert((trailing ?? last).range[1], newline + " ".repeat(last.loc.start.column) + statement);
  }
  const first = sourceCode.ast.body.find((node) => node.type !== AST_NODE_TYPES.ExpressionStatement || !node.directive);
  // An `import` would turn a CommonJS file into a module, and a component's markup is no place for one.
  if (!first || isJavaScript(file) || (first.type as string).startsWith("Svelte")) return undefined;
  const ownComment = sourceCode
    .getCommentsBefore(first)
    .find((comment) => comment.loc.end.line === first.loc.start.line - 1 && comment.range[0] > 0);
  return insert((ownComment ?? first).range[0], statement + newline);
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
    (giver) => (wanted.isType || giver.importKind !== "type") && namedImportsOf(giver).length > 0,
  );
  if (list) {
    const keyword = wanted.isType && list.importKind !== "type" ? "type " : "";
    return { text, edits: [insert(namedImportsOf(list).at(-1)!.range[1], `, ${keyword}${binding}`)] };
  }
  const specifier = givers[0]?.source.value ?? wanted.newSpecifier();
  const clause = `${wanted.isType ? "type " : ""}${wanted.exportName === "default" ? text : `{ ${binding} }`}`;
  const edit = specifier === undefined ? undefined : newImport(analysis, clause, specifier, givers[0]);
  return edit && { text, edits: [edit] };
}

/** How the file being linted can name something that a module exports. */
export function referenceToExport(analysis: Analysis, node: TSESTree.Node, offer: Offer): Reference | undefined {
  const { model, file } = analysis;
  if (offer.file === file) return { text: offer.name, edits: [] };
  return referenceTo(analysis, node, {
    ...offer,
    isGivenBy: (declaration) => provides(model, analysis.tsNodeOf(declaration) as ts.ImportDeclaration, offer),
    newSpecifier: () => newSpecifierFor(model, file, offer),
  });
}
