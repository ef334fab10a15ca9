import ts from "typescript";
import { perNode } from "../compiler/model.js";
import { nodesOf } from "../compiler/syntax/nodes.js";

/** How a file is written, so that new code looks like the rest. */
export interface Style {
  quote: string;
  semicolon: string;
  newline: string;
}

const firstQuote = perNode(
  (file: ts.SourceFile): string | undefined =>
    nodesOf(file, ts.isStringLiteral)
      .find(({ parent }) => !ts.isJsxAttribute(parent))
      ?.getText()[0],
);

function mayEndInSemicolon(node: ts.Node): boolean {
  return (
    ts.isImportDeclaration(node) ||
    ts.isVariableStatement(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isExpressionStatement(node)
  );
}

const ownStyleOf = perNode((file: ts.SourceFile): Omit<Style, "quote"> => ({
  semicolon: file.statements.find(mayEndInSemicolon)?.getText().endsWith(";") === false ? "" : ";",
  newline: /\r\n?|\n/.exec(file.text)?.[0] ?? "\n",
}));

/** `neighbours` settle the quotes of a file that has no string. */
export function styleOf(file: ts.SourceFile, neighbours: readonly ts.SourceFile[] = []): Style {
  let quote = firstQuote(file);
  for (const neighbour of neighbours) quote ??= firstQuote(neighbour);
  return { ...ownStyleOf(file), quote: quote ?? '"' };
}

export function quoted(text: string, { quote }: Style): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote + (quote === '"' ? escaped : escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")) + quote;
}

/** What parts `node` from something put before it: a line break and its indent if it starts a line, else a space. */
export function separatorBefore(node: ts.Node): string {
  const file = node.getSourceFile();
  const start = node.getStart();
  const indent = file.text.slice(start - file.getLineAndCharacterOfPosition(start).character, start);
  return indent.trim() === "" ? styleOf(file).newline + indent : " ";
}
