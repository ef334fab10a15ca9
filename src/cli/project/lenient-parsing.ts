import type ts from "typescript";
import { isStackOverflow } from "../../compiler/limits.js";
import { readBytes, tryDecode } from "./encoding.js";

// For the commands that change no source, so that one bad file does not stop the rest.

const tooDeep = new WeakSet<ts.SourceFile>();

/** Runs a parser. A file that overflows its stack stands as an empty one. */
export function parsedOrEmpty(text: string, parse: (text: string) => ts.SourceFile): ts.SourceFile {
  try {
    return parse(text);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const empty = parse("");
    tooDeep.add(empty);
    return empty;
  }
}

export function isTooDeepToParse(file: ts.SourceFile): boolean {
  return tooDeep.has(file);
}

/** Why a file's text is not what its bytes say. The compiler puts U+FFFD for what it cannot decode. */
export function decodingFaultOf({ fileName, text }: ts.SourceFile): string | undefined {
  const isSuspect = text.includes("\uFFFD") || text.slice(0, 4).includes("\0");
  return isSuspect ? tryDecode(readBytes(fileName)).fault : undefined;
}
