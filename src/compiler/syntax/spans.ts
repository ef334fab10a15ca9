import ts from "typescript";

export interface Span {
  pos: number;
  end: number;
}

/** Lines and columns count from 1. */
export interface Location {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** What ESLint underlines for a node: no brackets around it, no `export` before it, and a variable with its type. */
export function spanOf(node: ts.Node): Span {
  if (ts.isParenthesizedExpression(node) || ts.isComputedPropertyName(node)) return spanOf(node.expression);
  if (ts.isParenthesizedTypeNode(node)) return spanOf(node.type);
  const { parent } = node;
  const isVariable = ts.isVariableDeclaration(parent) || (ts.isParameter(parent) && !parent.dotDotDotToken);
  if (isVariable && parent.name === node) {
    return {
      pos: node.getStart(),
      end: (parent.type ?? (parent as ts.ParameterDeclaration).questionToken ?? node).end,
    };
  }
  const isExport = ({ kind }: ts.Node): boolean =>
    kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword;
  const keyword = ts.canHaveModifiers(node) ? ts.getModifiers(node)?.findLast(isExport) : undefined;
  if (!keyword) return { pos: node.getStart(), end: node.end };
  const parts = node.getChildren().flatMap((one) => (one.kind === ts.SyntaxKind.SyntaxList ? one.getChildren() : one));
  return { pos: parts[parts.indexOf(keyword) + 1]!.getStart(), end: node.end };
}

export function locationOf(file: ts.SourceFile, { pos, end }: Span): Location {
  const place = (offset: number): [number, number] => {
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    return [line + 1, character + 1];
  };
  const [[line, column], [endLine, endColumn]] = [place(pos), place(end)];
  return { line, column, endLine, endColumn };
}
