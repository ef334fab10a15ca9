import ts from "typescript";

/** Whether the compiler checks a JavaScript file: by the last such comment at its top, or else by `checkJs`. */
export function isCheckedJavaScript(file: string, { checkJs }: ts.CompilerOptions): boolean {
  const text = ts.sys.readFile(file) ?? "";
  const choices = (ts.getLeadingCommentRanges(text, 0) ?? []).flatMap(
    ({ pos, end }) => /^\/\/\/?\s*@ts-(check|nocheck)(?![^\s:])/i.exec(text.slice(pos, end))?.[1] ?? [],
  );
  return choices.length > 0 ? choices.at(-1)!.toLowerCase() === "check" : (checkJs ?? false);
}
