import fs from "node:fs";
import { CliError, summaryOf } from "../cli-error.js";
import { shownPath } from "../terminal.js";
import { encodeLike, readBytes } from "./encoding.js";
import type { Workspace } from "./workspace.js";

interface Write {
  file: string;
  before: Buffer | undefined;
  after: Buffer;
}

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

/** Overwrites before it truncates, so that a full disk cannot cost the room needed to put the old bytes back. */
function overwrite(file: string, bytes: Buffer): void {
  fs.writeFileSync(file, bytes, { flag: "r+" });
  fs.truncateSync(file, bytes.length);
}

/** Whether the file is as it was. */
function undo({ file, before }: Write): boolean {
  try {
    if (!before) fs.rmSync(file, { force: true });
    else if (!fs.readFileSync(file).equals(before)) overwrite(file, before);
    return true;
  } catch {
    return false;
  }
}

/** Writes every change or none. Files are written in place, which keeps their links, owners and modes. */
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
    writes.forEach((write, index) => {
      try {
        if (write.before) overwrite(write.file, write.after);
        else fs.writeFileSync(write.file, write.after, { flag: "wx" });
      } catch (error) {
        const isAnothers = (error as NodeJS.ErrnoException).code === "EEXIST";
        const stuck = writes.slice(0, isAnothers ? index : index + 1).filter((each) => !undo(each));
        throw new CliError(
          `Cannot write ${shownPath(write.file)} (${summaryOf(error)})`,
          stuck.length === 0
            ? "No file was changed; check its permissions and the disk's free space."
            : `Restore ${stuck.map(({ file }) => shownPath(file)).join(", ")} from version control.`,
        );
      }
    });
  } finally {
    process.off("SIGINT", holdInterrupt).off("SIGTERM", holdInterrupt);
  }
}
