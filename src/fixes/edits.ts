import type ts from "typescript";

/** Replaces a stretch of a source file's text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Edits that a report offers, to be made together. */
export interface Suggestion<MessageId extends string> {
  messageId: MessageId;
  data: Readonly<Record<string, unknown>>;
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
