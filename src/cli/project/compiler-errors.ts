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

interface CompilerError {
  line: number;
  code: number;
  message: string;
}

export function errorsIn(program: ts.Program, file: ts.SourceFile | undefined): CompilerError[] {
  if (!file) return [];
  const { isolatedDeclarations } = program.getCompilerOptions();
  const diagnostics = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...(isolatedDeclarations ? program.getDeclarationDiagnostics(file) : []),
  ];
  return diagnostics
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map(({ start = 0, code, messageText }) => ({
      line: file.getLineAndCharacterOfPosition(start).line + 1,
      code,
      message: `${typeof messageText === "string" ? messageText : messageText.messageText} (TS${code})`,
    }));
}
