import ts from "typescript";
import { replacement } from "../../../fixes/edits.js";
import { anyTypeArguments } from "../alias.js";
import { COMPANION } from "../rewrite/changes.js";
import { WRAP } from "./conversions.js";
import type { Round } from "./round.js";
import type { Slot } from "./slot.js";

/**
 * Rewrites `string` to the alias in an annotation that must agree with another one, as a method's must with the
 * interface that it implements. No call could make those fit.
 */
export function alignAnnotation(round: Round, node: ts.TypeNode, slot: Slot): boolean {
  if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node)) return alignAnnotation(round, node.type, slot);
  if (ts.isUnionTypeNode(node)) return node.types.map((member) => alignAnnotation(round, member, slot)).includes(true);
  if (ts.isArrayTypeNode(node)) return alignAnnotation(round, node.elementType, slot.element());
  if (ts.isTypeReferenceNode(node)) {
    const isContainer = /^(Promise|(Readonly)?(Array|Set|Map))$/.test(node.typeName.getText());
    const typeArguments = isContainer ? (node.typeArguments ?? []) : [];
    return typeArguments.map((each, index) => alignAnnotation(round, each, slot.typeArgument(index))).includes(true);
  }
  if (node.getText() !== round.probe.base || round.verdictOn(node, slot, round.probe.baseType) !== WRAP) return false;
  return round.add({ node, edits: [replacement(node, COMPANION + anyTypeArguments(round.probe.alias))] });
}
