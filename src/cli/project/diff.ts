import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { shownPath } from "../terminal.js";
import type { Workspace } from "./workspace.js";

function diffOf(workspace: Workspace, file: string): string {
  const bytes = workspace.originals.get(file);
  // With the mark, the patch applies to the file as it is on disk.
  const mark = bytes?.toString("utf8", 0, 3) === "\uFEFF" ? "\uFEFF" : "";
  const before = bytes ? mark + workspace.originalText(file) : "";
  const name = shownPath(file);
  return createTwoFilesPatch(
    bytes ? `a/${name}` : "/dev/null",
    `b/${name}`,
    before,
    mark + workspace.text(file),
    undefined,
    undefined,
    {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    },
  );
}

/** The changes in a workspace's memory, as one patch. */
export function diffOfChanges(workspace: Workspace): string {
  return [...workspace.changes.keys()]
    .sort()
    .map((file) => diffOf(workspace, file))
    .join("");
}
