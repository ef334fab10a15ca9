import type ts from "typescript";
import { shownPath } from "../terminal.js";
import type { Place } from "./entries.js";

export function placeOf(node: ts.Node): Place {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  return { file: shownPath(file.fileName), line: line + 1, column: character + 1 };
}

/** Code on one line, with no control character that a terminal would act on. */
export function excerpt(code: string, length: number): string {
  const characters = [...code.replaceAll(/\s*\n\s*(?=\.)/g, "").replaceAll(/[\s\p{Cc}]+/gu, " ")];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}
