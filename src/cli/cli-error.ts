/** A reason why a command cannot run. Its message is one line: the cause, then the remedy. */
export class CliError extends Error {
  constructor(cause: string, remedy: string) {
    const sentence = cause.replaceAll(/\s*[\r\n]\s*/g, " ").replace(/[\s.]+$/, "");
    super(`${sentence}${sentence.endsWith("?") ? "" : "."} ${remedy}`);
  }
}

/** The first line of whatever was thrown. */
export function summaryOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.trim().split("\n", 1)[0] ?? "";
}
