import ts from "typescript";
import { insertion, type Edit } from "./edits.js";
import { quoted, separatorBefore, type Style } from "./style.js";

export type Specifier = ts.ImportSpecifier | ts.ExportSpecifier;

export function importedName(specifier: Specifier): string {
  return (specifier.propertyName ?? specifier.name).text;
}

export function namedImportsOf(declaration: ts.ImportDeclaration): ts.NamedImports | undefined {
  const bindings = declaration.importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings : undefined;
}

/** Removes the `type` keyword among a node's own tokens. */
export function withoutTypeKeyword(node: ts.Node): Edit[] {
  const tokens = node.getChildren();
  const index = tokens.findIndex(({ kind }) => kind === ts.SyntaxKind.TypeKeyword);
  const keyword = tokens[index];
  if (!keyword) return [];
  const spaces = /^[ \t]*/.exec(node.getSourceFile().text.slice(keyword.end))?.[0] ?? "";
  return [{ start: keyword.getStart(), end: keyword.end + spaces.length, text: "" }];
}

/** Turns `import type { A, B }` into `import { type A, type B }`, but for `kept`. The same for exports. */
function withInlineTypes(list: ts.NamedImports | ts.NamedExports, kept: Specifier[] = []): Edit[] {
  if (!list.parent.isTypeOnly) return [];
  const others = [...list.elements].filter((element) => !kept.includes(element));
  return [...withoutTypeKeyword(list.parent), ...others.map((element) => insertion(element.getStart(), "type "))];
}

/** Makes specifiers of one list carry the value as well as the type. */
export function asValue(...specifiers: Specifier[]): Edit[] {
  const list = specifiers[0]?.parent;
  if (list?.parent.isTypeOnly) return withInlineTypes(list, specifiers);
  return specifiers.filter(({ isTypeOnly }) => isTypeOnly).flatMap(withoutTypeKeyword);
}

/** Adds specifiers to an import's list as it stands. */
export function addedToList(list: ts.NamedImports, specifiers: string[]): Edit {
  const last = list.elements.at(-1);
  if (!last) return insertion(list.getStart() + 1, ` ${specifiers.join(", ")} `);
  const separator = separatorBefore(last);
  // A comment after the last name must stay with that name.
  const isCommented = separator !== " " && list.getSourceFile().text.slice(last.end, list.end).includes("/");
  return isCommented
    ? insertion(last.getStart(), specifiers.map((specifier) => `${specifier},${separator}`).join(""))
    : insertion(last.end, specifiers.map((specifier) => `,${separator}${specifier}`).join(""));
}

/** Adds specifiers, the first of them for a value, to an import. */
export function withSpecifiers(list: ts.NamedImports, specifiers: string[]): Edit[] {
  return [...withInlineTypes(list), addedToList(list, specifiers)];
}

export function withoutSpecifier(specifier: ts.ImportSpecifier, options: ts.CompilerOptions): Edit {
  const { elements, parent: clause } = specifier.parent;
  const index = elements.indexOf(specifier);
  const [previous, next] = [elements[index - 1], elements[index + 1]];
  if (next) return { start: specifier.getStart(), end: next.getStart(), text: "" };
  if (previous) return { start: previous.end, end: specifier.end, text: "" };
  if (clause.name) return { start: clause.name.end, end: specifier.parent.end, text: "" };
  return withoutClause(clause, options);
}

/** Removes all that an import names. */
export function withoutClause(clause: ts.ImportClause, options: ts.CompilerOptions): Edit {
  const declaration = clause.parent as ts.ImportDeclaration;
  // Such an import loads its module even when it names only types.
  if (options.verbatimModuleSyntax && !clause.isTypeOnly) {
    return { start: clause.getStart(), end: declaration.moduleSpecifier.getStart(), text: "" };
  }
  const lineEnd = /^(\r\n?|\n)?/.exec(clause.getSourceFile().text.slice(declaration.end))?.[0] ?? "";
  return { start: declaration.getStart(), end: declaration.end + lineEnd.length, text: "" };
}

/** `bindings` are the specifiers of a list, or else the whole clause. */
export function importText(bindings: string[] | string, module: string, style: Style): string {
  const clause = typeof bindings === "string" ? bindings : `{ ${bindings.join(", ")} }`;
  return `import ${clause} from ${quoted(module, style)}${style.semicolon}`;
}

/** Where a statement starts, with the comments that touch it; a header that a blank line parts from it stays above. */
export function startWithComments(statement: ts.Statement): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, statement.pos) ?? []).toReversed()) {
    const isForFile = /^\/\/\/|@(ts-(no)?check|jsx|file|module)|eslint-disable(?!-)|copyright|licen[cs]e/i.test(
      text.slice(comment.pos, comment.end),
    );
    if (isForFile || /(\r\n|\r(?!\n)|\n)\s*[\r\n]/.test(text.slice(comment.end, start))) break;
    start = comment.pos;
  }
  return start;
}

export function isPrologue(statement: ts.Statement): boolean {
  return (
    ts.isImportDeclaration(statement) ||
    (ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression))
  );
}

function indentOf(statement: ts.Statement): string {
  return separatorBefore(statement).replace(/^(\r\n?|\n| $)/, "");
}

/** Adds a statement on the line after another, and after that one's comments. */
export function afterStatement(previous: ts.Statement, statement: string, { newline }: Style): Edit {
  const end = ts.getTrailingCommentRanges(previous.getSourceFile().text, previous.end)?.at(-1)?.end ?? previous.end;
  return insertion(end, newline + indentOf(previous) + statement);
}

/** Adds a statement after the file's opening imports and directives. Where it has none, `gap` follows the new line. */
export function afterImports(file: ts.SourceFile, statement: string, style: Style, gap = style.newline): Edit {
  const firstOther = file.statements.find((each) => !isPrologue(each));
  const last = file.statements[firstOther ? file.statements.indexOf(firstOther) - 1 : file.statements.length - 1];
  if (last) return afterStatement(last, statement, style);
  const line = statement + style.newline + gap;
  return firstOther ? insertion(startWithComments(firstOther), line + indentOf(firstOther)) : insertion(file.end, line);
}
