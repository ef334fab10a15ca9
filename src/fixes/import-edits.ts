import { AST_NODE_TYPES, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Analysis } from "../brands/analysis.js";
import { isJavaScript } from "../brands/syntax.js";

// Edits to a file's imports, in the style that the file already has.

function insert(at: number, text: string): TSESLint.RuleFix {
  return { range: [at, at], text };
}

/** A line break, and the indentation of a node's line. */
function newLineAs({ sourceCode }: Analysis, node: TSESTree.Node): string {
  const indentation = /^\s*/.exec(sourceCode.lines[node.loc.start.line - 1]!)![0];
  return (sourceCode.text.includes("\r\n") ? "\r\n" : "\n") + indentation;
}

export function importsIn({ sourceCode }: Analysis): TSESTree.ImportDeclaration[] {
  // A Svelte component keeps its statements inside its script elements.
  const statements = sourceCode.ast.body.flatMap((node) =>
    (node.type as string) === "SvelteScriptElement" ? (node as unknown as TSESTree.Program).body : node,
  );
  return statements.filter((node) => node.type === AST_NODE_TYPES.ImportDeclaration);
}

export function namedImportsOf(node: TSESTree.ImportDeclaration): TSESTree.ImportSpecifier[] {
  return node.specifiers.filter((specifier) => specifier.type === AST_NODE_TYPES.ImportSpecifier);
}

/** `import type { A, B }` becomes `import { type A, B }`, so that the others still leave no trace. */
export function toValueImport({ sourceCode }: Analysis, specifier: TSESTree.ImportClause): TSESLint.RuleFix[] {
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

export function addToList(analysis: Analysis, list: TSESTree.ImportDeclaration, binding: string): TSESLint.RuleFix {
  const { sourceCode } = analysis;
  const last = namedImportsOf(list).at(-1)!;
  const hasOwnLine = sourceCode.getTokenBefore(last)!.loc.end.line < last.loc.start.line;
  if (!hasOwnLine) return insert(last.range[1], `, ${binding}`);
  const newLine = newLineAs(analysis, last);
  // A comment after the last name must stay with that name.
  const isCommented = sourceCode.getCommentsInside(list).some(({ range }) => range[0] >= last.range[1]);
  return isCommented ? insert(last.range[0], `${binding},${newLine}`) : insert(last.range[1], `,${newLine}${binding}`);
}

function statementText(analysis: Analysis, clause: string, specifier: string, sample?: TSESTree.Node): string {
  const { sourceCode } = analysis;
  const tokens = sample ? sourceCode.getTokens(sample) : sourceCode.ast.tokens;
  const quote = tokens.find(({ value }) => /^["']/.test(value))?.value[0] ?? '"';
  const simple = sample ?? sourceCode.ast.body.find((node) => !sourceCode.getText(node).endsWith("}"));
  const semicolon = simple && !sourceCode.getText(simple).endsWith(";") ? "" : ";";
  return `import ${clause} from ${quote}${specifier}${quote}${semicolon}`;
}

/** Comments that speak of the whole file, some of which work only at its top. */
const FILE_COMMENT = /^(#!|\/\/\/\s*<)|@(ts-(no)?check|jsx|file|module)|eslint-disable(?!-)|copyright|licen[cs]e/i;

/** Where a statement starts, with the comments that belong to it. */
function startWithComments({ sourceCode }: Analysis, statement: TSESTree.Node): number {
  let first: TSESTree.Node | TSESTree.Comment = statement;
  for (const comment of sourceCode.getCommentsBefore(statement).toReversed()) {
    const isApart = comment.loc.end.line < first.loc.start.line - 1;
    if (isApart || FILE_COMMENT.test(sourceCode.text.slice(...comment.range))) break;
    first = comment;
  }
  return first.range[0];
}

/** An `import` would turn a CommonJS file into a module. */
function takesImports({ file }: Analysis): boolean {
  const isExport = (node: ts.Statement): boolean => /^export\b/.test(node.getText(file));
  return !isJavaScript(file) || file.fileName.endsWith(".mjs") || file.statements.some(isExport);
}

export function addImport(
  analysis: Analysis,
  clause: string,
  specifier: string,
  after: TSESTree.Node | undefined = importsIn(analysis).at(-1),
): TSESLint.RuleFix | undefined {
  const { sourceCode } = analysis;
  const statement = statementText(analysis, clause, specifier, after);
  if (after) {
    const trailing = sourceCode.getCommentsAfter(after).findLast(({ loc }) => loc.start.line === after.loc.end.line);
    return insert((trailing ?? after).range[1], newLineAs(analysis, after) + statement);
  }
  const first = sourceCode.ast.body.find((node) => node.type !== AST_NODE_TYPES.ExpressionStatement || !node.directive);
  // A component's markup is no place for an import.
  if (!first || !takesImports(analysis) || (first.type as string).startsWith("Svelte")) return undefined;
  return insert(startWithComments(analysis, first), statement + newLineAs(analysis, first));
}
