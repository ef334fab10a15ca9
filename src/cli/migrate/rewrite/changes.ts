import type ts from "typescript";

/** Stands for the companion until each file's name for it is known. No decoded text holds a lone surrogate. */
export const COMPANION = "<\uD800>";

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Edits within one node that are made together or not at all. */
export interface Change {
  node: ts.Node;
  edits: Edit[];
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function replacement(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

export function wrapping(node: ts.Node, before: string, after: string): Edit[] {
  return [insertion(node.getStart(), before), insertion(node.end, after)];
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

/** Insertions at one place keep their order. */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = Math.max(copied, edit.end);
  }
  return result + text.slice(copied);
}
