import fs from "node:fs";
import { CliError, summaryOf } from "../cli-error.js";
import { shownPath } from "../terminal.js";
import { encodeLike, readBytes } from "./encoding.js";
import { journalFor, noteTouch, startJournal, type Write } from "./journal.js";
import type { Workspace } from "./workspace.js";

function requireWritable({ file, before }: Write): void {
  if (!before) return;
  if (!readBytes(file).equals(before)) {
    throw new CliError(
      `${shownPath(file)} changed while the command was running, so nothing was written`,
      "Run it again.",
    );
  }
  if ((fs.statSync(file).mode & 0o222) === 0) {
    throw new CliError(`${shownPath(file)} is read-only, so nothing was written`, "Make it writable.");
  }
}

/**
 * Shortens last, so that a full disk cannot cost the room needed to put the old bytes back. Lengthens first, so that a
 * half-written file has a known length, which tells it from one that the user has cut short.
 */
function overwrite(file: string, bytes: Buffer): void {
  if (fs.statSync(file).size < bytes.length) fs.truncateSync(file, bytes.length);
  fs.writeFileSync(file, bytes, { flag: "r+" });
  fs.truncateSync(file, bytes.length);
}

/** Whether the file is as it was. */
export function undo({ file, before }: Write): boolean {
  try {
    if (!before) fs.rmSync(file, { force: true });
    else if (!fs.readFileSync(file).equals(before)) overwrite(file, before);
    return true;
  } catch {
    return false;
  }
}

function isTaken(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "EEXIST";
}

function cannotWrite(file: string, error: unknown, stuck: Write[]): CliError {
  return new CliError(
    `Cannot write ${shownPath(file)} (${summaryOf(error)})`,
    stuck.length === 0
      ? "No file was changed; check its permissions and the disk's free space."
      : `Run the command again to restore ${stuck.map((each) => shownPath(each.file)).join(", ")}.`,
  );
}

function writeAll(writes: Write[]): void {
  const journal = journalFor(writes);
  try {
    startJournal(journal, writes);
  } catch (error) {
    if (!isTaken(error)) fs.rmSync(journal, { force: true });
    throw cannotWrite(journal, error, []);
  }
  writes.forEach((write, index) => {
    try {
      noteTouch(journal, index);
      if (!write.before) fs.closeSync(fs.openSync(write.file, "wx"));
      overwrite(write.file, write.after);
    } catch (error) {
      const stuck = writes.slice(0, isTaken(error) ? index : index + 1).filter((each) => !undo(each));
      if (stuck.length === 0) fs.rmSync(journal);
      throw cannotWrite(write.file, error, stuck);
    }
  });
  fs.rmSync(journal);
}

/**
 * Writes every change or none: after a kill, the next run undoes them from the journal.
 * Files are written in place, which keeps their links, owners and modes.
 */
export function writeChanges(workspace: Workspace): void {
  const writes = [...workspace.changes].map(([file, text]): Write => {
    const before = workspace.originals.get(file);
    return { file, before, after: encodeLike(before ?? Buffer.of(), text) };
  });
  writes.forEach(requireWritable);

  // With a listener, an interrupt waits for the writes, which are synchronous.
  const holdInterrupt = (): void => {};
  process.on("SIGINT", holdInterrupt).on("SIGTERM", holdInterrupt);
  try {
    if (writes.length > 0) writeAll(writes);
  } finally {
    process.off("SIGINT", holdInterrupt).off("SIGTERM", holdInterrupt);
  }
}
