import type ts from "typescript";
import type { Edit } from "../../../fixes/edits.js";

/** Stands for the companion until each file's name for it is known. No decoded text holds a lone surrogate. */
export const COMPANION = "<\uD800>";

/** Edits within one node that are made together or not at all. */
export interface Change {
  node: ts.Node;
  edits: Edit[];
}

/** Of changes to nested nodes, keeps the outermost. The next round finds the others again. */
export function withoutOverlaps(changes: Change[]): Change[] {
  let reached = -1;
  return changes
    .toSorted((a, b) => a.node.getStart() - b.node.getStart() || b.node.end - a.node.end)
    .filter(({ node }) => {
      if (node.getStart() < reached) return false;
      reached = node.end;
      return true;
    });
}
