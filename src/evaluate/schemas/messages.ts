import { anyOf, LIBRARIES } from "../../libraries/index.js";
import { currentRun } from "../interpreter/run.js";
import { isObject, kindOf } from "../interpreter/values.js";
import { inLibrary } from "./membrane.js";

interface Issue {
  readonly message?: unknown;
  readonly path?: readonly unknown[];
}

const MAX_ISSUES = 3;

function describeIssue({ message, path }: Issue): string {
  const keys = (Array.isArray(path) ? path : []).map((part: unknown) =>
    String(isObject(part) && "key" in part ? part.key : part),
  );
  return keys.length === 0 ? String(message) : `${keys.join(".")}: ${String(message)}`;
}

function describeIssues(issues: unknown): string | undefined {
  if (!Array.isArray(issues) || issues.length === 0) return undefined;
  const first = (issues as (Issue | undefined)[]).slice(0, MAX_ISSUES);
  if (!first.every((issue): issue is Issue => typeof issue?.message === "string")) return undefined;
  return first.map(describeIssue).join("; ");
}

const PREAMBLE = anyOf(LIBRARIES.map(({ loading }) => loading?.messagePreamble));

function reasonIn(message: string): string {
  return PREAMBLE.test(message) ? message.replace(PREAMBLE, "").trim() : message;
}

function describeCause(cause: unknown): string | undefined {
  if (kindOf(cause) !== "library") return undefined;
  const formatters = [...currentRun().project.causeFormatters.values()];
  return inLibrary(() => formatters.map((format) => format(cause))).find((text) => typeof text === "string");
}

/** The library's own words for why it refused a value, if the error is a library's. */
export function libraryMessage(error: object): string | undefined {
  // Some constructors throw a plain array of issues.
  if (kindOf(error) === "array") return describeIssues(error);
  if (kindOf(error) !== "library") return error instanceof Error ? describeCause(error.cause) : undefined;
  return inLibrary(() => {
    const { issues, message } = error as { issues?: unknown; message?: unknown };
    return describeIssues(issues) ?? (typeof message === "string" ? reasonIn(message) : undefined);
  });
}
