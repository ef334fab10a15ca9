import ts from "typescript";
import { hasModifier } from "../../compiler/syntax/nodes.js";
import { insertion, wrapping, type Edit } from "../../fixes/edits.js";
import { standsAlone } from "../../fixes/expressions.js";
import type { Operand } from "./operands.js";
import type { Site } from "./sites.js";

/** The comments in a stretch of code that is to go. */
function commentsIn(text: string): string {
  const parts = text.match(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|\/\*[^]*?\*\/|\/\/.*\r?\n?[ \t]*/g) ?? [];
  return parts.filter((part) => part.startsWith("/")).join(" ");
}

/** Under `isolatedDeclarations` a cast may be all that states the type of an export. */
function annotationFor({ model, cast }: Site, whole: ts.Node): Edit[] {
  const { parent } = whole;
  const isDeclared = ts.isVariableDeclaration(parent)
    ? hasModifier(parent.parent.parent, ts.SyntaxKind.ExportKeyword)
    : ts.isPropertyDeclaration(parent) || ts.isParameter(parent);
  const { type, name, initializer } = parent as ts.VariableDeclaration;
  const isNeeded =
    model.program.getCompilerOptions().isolatedDeclarations && isDeclared && !type && initializer === whole;
  return isNeeded ? [insertion(name.end, `: ${(cast as ts.AssertionExpression).type.getText()}`)] : [];
}

/** Takes a cast away and puts `opening`, such as `toSku(`, before each raw part. Casts inside the operand are not touched. */
export function castEdits(site: Site, { node, wrapped }: Operand, opening: string): Edit[] {
  const { text } = site.file;
  let whole: ts.Node = site.cast;
  while (ts.isParenthesizedExpression(whole.parent)) whole = whole.parent;
  const start = whole.getStart();
  const [lead, tail] = [commentsIn(text.slice(start, node.getStart())), commentsIn(text.slice(node.end, whole.end))];

  const isWhole = wrapped[0] === node;
  const isSequence = (part: ts.Node): boolean =>
    ts.isBinaryExpression(part) && part.operatorToken.kind === ts.SyntaxKind.CommaToken;
  const callAround = (part: ts.Node): [string, string] => (isSequence(part) ? [`${opening}(`, "))"] : [opening, ")"]);
  const isBare = standsAlone(whole) && lead === "" && tail === "";
  const [before, after] = isWhole ? callAround(node) : isBare ? ["", ""] : ["(", ")"];
  // As in `return<Sku>text`.
  const space = /[\w$]/.test(text.charAt(start - 1)) ? " " : "";
  return [
    ...annotationFor(site, whole),
    { start, end: node.getStart(), text: space + before + lead },
    ...(isWhole ? [] : wrapped.flatMap((arm) => wrapping(arm, ...callAround(arm)))),
    { start: node.end, end: whole.end, text: (tail && ` ${tail}`) + after },
  ];
}
