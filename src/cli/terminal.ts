import path from "node:path";

const CLEAR_LINE = "\r\u001B[2K";
export const showsProgress = process.stderr.isTTY && process.env.TERM !== "dumb";

/** Replaces the status line. Pipes and logs get none. */
export function showProgress(status: string): void {
  // A line that wraps cannot be erased.
  if (showsProgress) process.stderr.write(CLEAR_LINE + status.slice(0, (process.stderr.columns || 80) - 1));
}

/** Prints a command's result, the part that is worth piping. */
export function printResult(text: string): void {
  showProgress("");
  if (text !== "") process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

/** Prints a summary, a warning or an error. */
export function printNote(text: string): void {
  showProgress("");
  process.stderr.write(`${text}\n`);
}

/** A path from the current folder, with forward slashes on every system. */
export function shownPath(file: string): string {
  return path.relative(process.cwd(), file).replaceAll(path.sep, "/") || ".";
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
