import ts from "typescript";
import { insertion, type Edit } from "../rewrite/changes.js";
import { quoted, separatorBefore, type Style } from "../rewrite/style.js";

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
function withInlineTypes(list: ts.NamedImports | ts.NamedExports, kept?: Specifier): Edit[] {
  if (!list.parent.isTypeOnly) return [];
  const others = [...list.elements].filter((element) => element !== kept);
  return [...withoutTypeKeyword(list.parent), ...others.map((element) => insertion(element.getStart(), "type "))];
}

/** Makes a specifier carry the value as well as the type. */
export function asValue(specifier: Specifier): Edit[] {
  return specifier.isTypeOnly ? withoutTypeKeyword(specifier) : withInlineTypes(specifier.parent, specifier);
}

/** Adds specifiers, the first of them for a value, to an import. */
export function withSpecifiers(list: ts.NamedImports, specifiers: string[]): Edit[] {
  const last = list.elements.at(-1);
  const added = last
    ? insertion(last.end, specifiers.map((specifier) => `,${separatorBefore(last)}${specifier}`).join(""))
    : insertion(list.getStart() + 1, ` ${specifiers.join(", ")} `);
  return [...withInlineTypes(list), added];
}

export function withoutSpecifier(specifier: ts.ImportSpecifier, options: ts.CompilerOptions): Edit {
  const { elements, parent: clause } = specifier.parent;
  const index = elements.indexOf(specifier);
  const [previous, next] = [elements[index - 1], elements[index + 1]];
  if (next) return { start: specifier.getStart(), end: next.getStart(), text: "" };
  if (previous) return { start: previous.end, end: specifier.end, text: "" };
  if (clause.name) return { start: clause.name.end, end: specifier.parent.end, text: "" };
  const declaration = clause.parent as ts.ImportDeclaration;
  // Such an import loads its module even when it names only types.
  if (options.verbatimModuleSyntax && !clause.isTypeOnly) {
    return { start: clause.getStart(), end: declaration.moduleSpecifier.getStart(), text: "" };
  }
  const lineEnd = /^(\r\n?|\n)?/.exec(specifier.getSourceFile().text.slice(declaration.end))?.[0] ?? "";
  return { start: declaration.getStart(), end: declaration.end + lineEnd.length, text: "" };
}

export function importText(specifiers: string[], module: string, style: Style): string {
  return `import { ${specifiers.join(", ")} } from ${quoted(module, style)}${style.semicolon}`;
}

/** Where a statement starts, with the comments that touch it; a header that a blank line parts from it stays above. */
export function startWithComments(statement: ts.Statement): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, statement.pos) ?? []).toReversed()) {
    const isForFile = /^\/\/\/|@(ts-nocheck|jsx|license|file|module)|eslint-disable(?!-)|copyright/i.test(
      text.slice(comment.pos, comment.end),
    );
    if (isForFile || /(\r\n|\r(?!\n)|\n)\s*[\r\n]/.test(text.slice(comment.end, start))) break;
    start = comment.pos;
  }
  return start;
}

function isPrologue(statement: ts.Statement): boolean {
  return (
    ts.isImportDeclaration(statement) ||
    (ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression))
  );
}

/** Adds a statement after the file's opening imports and directives. */
export function afterImports(file: ts.SourceFile, statement: string, { newline }: Style): Edit {
  const firstOther = file.statements.find((each) => !isPrologue(each));
  const last = file.statements[firstOther ? file.statements.indexOf(firstOther) - 1 : file.statements.length - 1];
  if (!last) return insertion(firstOther ? startWithComments(firstOther) : file.end, statement + newline + newline);
  const end = ts.getTrailingCommentRanges(file.text, last.end)?.at(-1)?.end ?? last.end;
  return insertion(end, newline + statement);
}
