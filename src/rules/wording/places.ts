import path from "node:path";
import type ts from "typescript";

/** Where a node is, for a reader of the file `from`. */
export function placeText(node: ts.Node, from: ts.SourceFile): string {
  const file = node.getSourceFile();
  const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  const relative = path.relative(path.dirname(from.fileName), file.fileName).replaceAll("\\", "/");
  return file === from ? `line ${line}` : `${relative}:${line}`;
}
