import { AST_NODE_TYPES, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import type { Analysis } from "../brands/analysis.js";
import type { Offer } from "../brands/companions/exports.js";
import { referenceTo, referenceToExport, type Reference } from "./imports.js";

function argumentText({ sourceCode }: Analysis, node: TSESTree.Node): string {
  // A JSX attribute's string knows no escapes, and may span lines.
  if (node.parent?.type === AST_NODE_TYPES.JSXAttribute && node.type === AST_NODE_TYPES.Literal)
    return JSON.stringify(node.value);
  return node.type === AST_NODE_TYPES.SequenceExpression ? `(${sourceCode.getText(node)})` : sourceCode.getText(node);
}

/** A call of something that a companion offers, as it would be written at a node. */
export function callOf(
  analysis: Analysis,
  at: TSESTree.Node,
  offer: Offer,
  values: TSESTree.Node[],
): Reference | undefined {
  const target = referenceToExport(analysis, at, offer);
  const list = values.map((value) => argumentText(analysis, value)).join(", ");
  if (!target) return undefined;
  if (!offer.through) return { ...target, text: `${target.text}${offer.member ? `.${offer.member}` : ""}(${list})` };
  const { name, module } = offer.through;
  const isGivenBy = ({ source }: TSESTree.ImportDeclaration): boolean => source.value === module;
  const runner = referenceTo(analysis, at, { name, exportName: name, isGivenBy, newSpecifier: () => module });
  return runner && { text: `${runner.text}(${target.text}, ${list})`, edits: [...runner.edits, ...target.edits] };
}

/** Replaces an expression, also where the syntax around it allowed only a name or a string. */
export function replacing(
  analysis: Analysis,
  node: TSESTree.Node,
  { text, edits }: Reference,
): TSESLint.ReportFixFunction {
  const { parent } = node;
  const isProperty = parent?.type === AST_NODE_TYPES.Property;
  const written = analysis.sourceCode.getText(node);
  let replacement = text;
  if (isProperty && parent.shorthand) replacement = `${written}: ${text}`;
  else if (isProperty && parent.key === node && !parent.computed) replacement = `[${text}]`;
  else if (parent?.type === AST_NODE_TYPES.JSXAttribute) replacement = `{${text}}`;
  // As in `return<Email>text`.
  const followsWord = /[\w$]/.test(analysis.sourceCode.text[node.range[0] - 1] ?? "");
  return (fixer) => [...edits, fixer.replaceText(node, followsWord ? ` ${replacement}` : replacement)];
}
