import ts from "typescript";
import { CliError } from "../cli-error.js";
import { shownPath } from "../terminal.js";

/** The tree of a file that does not parse is a guess, and edits by it could land anywhere. */
export function requireParsable(program: ts.Program, file: ts.SourceFile): void {
  const [error] = program.getSyntacticDiagnostics(file);
  if (!error) return;
  const line = file.getLineAndCharacterOfPosition(error.start).line + 1;
  throw new CliError(
    `${shownPath(file.fileName)}:${line} does not parse: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`,
    "Correct it first.",
  );
}
