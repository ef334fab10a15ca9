import type { TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import { walk } from "../compiler/syntax/nodes.js";
import type { Edit } from "../fixes/edits.js";
import { esNodeOf, type LintedFile } from "./linted-file.js";

// For a Vue or Svelte component the compiler reads a text that the parser made, in which the user's code has moved.

/** How far an edit has moved, going by a node at or beside it, if both texts agree from that node to the edit. */
function shiftBy(linted: LintedFile, anchor: ts.Node, { start, end }: Edit): number | undefined {
  const written = esNodeOf(linted, anchor);
  if (!written) return undefined;
  const shift = written.range[0] - anchor.getStart();
  const [from, to] = [Math.min(start, anchor.getStart()), Math.max(end, anchor.getStart() + 1)];
  const agrees = linted.file.text.slice(from, to) === linted.sourceCode.text.slice(from + shift, to + shift);
  return agrees ? shift : undefined;
}

function shiftOf(linted: LintedFile, edit: Edit): number | undefined {
  const { file, sourceCode } = linted;
  if (file.text === sourceCode.text) return 0;
  // An import may be added after the comment that follows a statement.
  const previous = file.statements.findLast(({ end }) => end <= edit.start);
  const anchors: ts.Node[] = previous ? [previous] : [];
  walk(file, (node) => {
    const isAround = node.pos <= edit.start && edit.end <= node.end;
    if (isAround && node !== file) anchors.push(node);
    return isAround;
  });
  return anchors.map((anchor) => shiftBy(linted, anchor, edit)).findLast((shift) => shift !== undefined);
}

/** The edits as they apply to the user's text, unless one of them falls in generated code. */
export function placeEdits(linted: LintedFile, edits: Edit[]): TSESLint.RuleFix[] | undefined {
  const placed = edits.flatMap((edit): TSESLint.RuleFix[] => {
    const shift = shiftOf(linted, edit);
    return shift === undefined ? [] : [{ range: [edit.start + shift, edit.end + shift], text: edit.text }];
  });
  return placed.length === edits.length ? placed : undefined;
}
