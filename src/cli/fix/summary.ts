import { groupBy } from "../../compiler/groups.js";
import { lineMap } from "../project/line-map.js";
import type { Workspace } from "../project/workspace.js";
import { counted, shownPath } from "../terminal.js";
import { repairedAmong } from "./apply.js";
import { REASONS, type Reason } from "./reasons.js";
import type { Place } from "./repairs.js";

export function describeRepairs(workspace: Workspace, places: Place[], isWritten: boolean): string {
  const repaired = repairedAmong(places);
  if (repaired.length === 0) return places.length === 0 ? "No cast is reported." : "No cast can be repaired safely.";
  const count = `${counted(repaired.length, "cast")}, changing ${counted(workspace.changes.size, "file")}`;
  const makers = [...new Set(repaired.flatMap(({ outcome }) => outcome.maker ?? []))];
  return [
    isWritten ? `Repaired ${count}.` : `Would repair ${count}. Add --write to do it.`,
    ...makers.map(({ name, file }) => `  New maker: ${name} in ${shownPath(file.fileName)}`),
  ].join("\n");
}

/** Gives the line that a place is on in the file on disk. */
function lineFinder(workspace: Workspace, isWritten: boolean): (place: Place) => number {
  const origins = new Map<string, number[]>();
  for (const [name, text] of isWritten ? workspace.changes : []) {
    const originalLineOf = lineMap(workspace.originals.has(name) ? workspace.originalText(name) : "", text);
    origins.set(
      name,
      text.split(/\r\n?|\n/).map((_, index) => originalLineOf(index + 1)),
    );
  }
  return ({ cast }) => {
    const file = cast.getSourceFile();
    const line = file.getLineAndCharacterOfPosition(cast.getStart()).line + 1;
    return (origins.get(file.fileName)?.findLastIndex((origin) => origin <= line) ?? line - 1) + 1;
  };
}

/** The places that are left, under their reasons, the commonest first. A file's places for one brand share a line. */
export function describeLeft(workspace: Workspace, left: Place[], isWritten: boolean): string {
  const lineOf = lineFinder(workspace, isWritten);
  const groups = [...groupBy(left, ({ outcome }) => outcome as Reason)].sort(([, a], [, b]) => b.length - a.length);
  const sections = groups.map(([reason, places]) => {
    const rows = [...groupBy(places, ({ cast, brand }) => `${cast.getSourceFile().fileName} ${brand}`).values()].map(
      (same) => {
        const { cast, brand } = same[0]!;
        return `  ${shownPath(cast.getSourceFile().fileName)}:${[...new Set(same.map(lineOf))].join(", ")}  ${brand}`;
      },
    );
    return [`${REASONS[reason]} (${places.length})`, ...rows.sort()].join("\n");
  });
  return [`${counted(left.length, "cast")} left to decide by hand:`, ...sections].join("\n\n");
}
