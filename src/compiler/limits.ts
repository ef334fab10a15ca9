import debug from "debug";
import type ts from "typescript";

/** How many places deep a search goes. A visited set alone does not stop a generic that grows at each step. */
export const MAX_DEPTH = 12;
/** How many types, or pairs of types, one search looks at. */
export const MAX_WORK = 4000;
/** How many pairs of members one comparison of two unions looks at. */
export const MAX_MEMBER_PAIRS = 20_000;

const log = debug("eslint-plugin-newtype");

export function logCapReached(checker: ts.TypeChecker, type: ts.Type, cap: "depth" | "work"): void {
  if (!log.enabled) return;
  const declaration = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
  const file = declaration?.getSourceFile();
  const where =
    declaration && file && `${file.fileName}:${file.getLineAndCharacterOfPosition(declaration.getStart()).line + 1}`;
  log("stopped searching %s at the %s cap (%s)", checker.typeToString(type), cap, where ?? "no declaration");
}

export function logLinting(fileName: string): void {
  log("linting %s", fileName);
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export function logOverflow(rule: string): void {
  log("%s stopped short: the code nests deeper than the stack", rule);
}
