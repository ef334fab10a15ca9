import ts from "typescript";
import type { Offer } from "../brands/companions/exports.js";
import type { Analysis } from "../compiler/model.js";
import { withoutParentheses } from "../compiler/syntax/nodes.js";
import { replacement, type Edit } from "./edits.js";
import { referenceTo, referenceToExport, type Reference } from "./imports.js";
import { specifierOf } from "./specifiers.js";

function argumentText(value: ts.Node): string {
  const node = withoutParentheses(value as ts.Expression);
  // A JSX attribute's string knows no escapes, and may span lines.
  if (ts.isStringLiteral(node) && ts.isJsxAttribute(node.parent)) return JSON.stringify(node.text);
  const isSequence = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isSequence ? `(${node.getText()})` : node.getText();
}

/** A call of something that a companion offers, as it would be written at a node. */
export function callOf(analysis: Analysis, at: ts.Node, offer: Offer, values: ts.Node[]): Reference | undefined {
  const target = referenceToExport(analysis, at, offer);
  const list = values.map(argumentText).join(", ");
  if (!target) return undefined;
  if (!offer.through) return { ...target, text: `${target.text}${offer.member ? `.${offer.member}` : ""}(${list})` };
  const { name, module } = offer.through;
  const isGivenBy = (node: ts.ImportDeclaration): boolean => specifierOf(node) === module;
  const runner = referenceTo(analysis, at, { name, exportName: name, isGivenBy, newSpecifier: () => module });
  return runner && { text: `${runner.text}(${target.text}, ${list})`, edits: [...runner.edits, ...target.edits] };
}

/** Replaces an expression, also where the syntax around it allowed only a name or a string. */
export function replacing(expression: ts.Node, { text, edits }: Reference): Edit[] {
  const node: ts.Node = withoutParentheses(expression as ts.Expression);
  const { parent } = node;
  let written = text;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) written = `${node.getText()}: ${text}`;
  else if (ts.isObjectLiteralElement(parent) && parent.name === node) written = `[${text}]`;
  else if (ts.isBindingElement(parent) && parent.propertyName === node) written = `[${text}]`;
  else if (ts.isJsxAttribute(parent)) written = `{${text}}`;
  // As in `return<Email>text`.
  const followsWord = /[\w$]/.test(node.getSourceFile().text.charAt(node.getStart() - 1));
  return [...edits, replacement(node, followsWord ? ` ${written}` : written)];
}
