import fs from "node:fs";
import { CliError } from "../cli-error.js";
import { counted, printNote, shownPath } from "../terminal.js";
import { readBytes } from "./encoding.js";
import { journalsAbove, noteTouch, readJournal, type Write } from "./journal.js";
import { loadProjects, type Project } from "./tsconfigs.js";
import { undo } from "./write-files.js";

/** A process's id is reused, so it counts as the writer's only while the journal is this fresh. */
const WRITING_PAUSE_MS = 10_000;

function isBeingWritten(journal: string, pid: number | undefined): boolean {
  if (!pid || pid === process.pid || Date.now() - fs.statSync(journal).mtimeMs > WRITING_PAUSE_MS) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Whether a file holds something that the killed run did not put there. */
function isEdited({ file, before, after }: Write, mayBeTorn: boolean): boolean {
  if (!fs.existsSync(file)) return before !== undefined;
  const bytes = readBytes(file);
  if (bytes.equals(after) || before?.equals(bytes)) return false;
  const isJustCreated = !before && bytes.length === 0;
  const hasFullLength = bytes.length === Math.max(after.length, before?.length ?? 0);
  // A file is lengthened with zeros before it is written.
  const isMixture = bytes.every((byte, at) => byte === (after[at] ?? 0) || byte === (before?.[at] ?? 0));
  return !(mayBeTorn && (isJustCreated || (hasFullLength && isMixture)));
}

function undoKilledRun(journal: string): void {
  const { pid, writes, touched } = readJournal(journal);
  if (isBeingWritten(journal, pid)) {
    throw new CliError(`Process ${pid} is changing these files`, "Run this again when it has finished.");
  }
  const edited: string[] = [];
  const last = touched.at(-1);
  // The file that may be torn goes first, while the journal still names it last.
  for (const index of new Set(touched.toReversed())) {
    const write = writes[index]!;
    if (isEdited(write, index === last)) {
      edited.push(shownPath(write.file));
      continue;
    }
    noteTouch(journal, index);
    if (!undo(write)) {
      throw new CliError(
        `Cannot restore ${shownPath(write.file)}, which a killed run changed`,
        "Check its permissions and the disk's free space, and run this again.",
      );
    }
  }
  fs.rmSync(journal);
  if (edited.length > 0) {
    throw new CliError(
      `An earlier run was killed while writing. Its changes are undone, except in what you have edited since: ${edited.join(", ")}`,
      "Take out what it changed there, and run this again.",
    );
  }
  printNote(`An earlier run was killed while writing. Restored ${counted(new Set(touched).size, "file")}.`);
}

/** Loads the projects, after undoing what a run that was killed had written to them. */
export function loadRecoveredProjects(names: string[] | undefined): Project[] {
  const projects = loadProjects(names);
  const journals = journalsAbove(projects.flatMap(({ configFile, config }) => [configFile, ...config.fileNames]));
  journals.forEach(undoKilledRun);
  // Undoing may have removed a file.
  return journals.length > 0 ? loadProjects(names) : projects;
}
