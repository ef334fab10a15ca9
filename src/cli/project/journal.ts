import fs from "node:fs";
import path from "node:path";
import { CliError } from "../cli-error.js";
import { shownPath } from "../terminal.js";
import { readBytes } from "./encoding.js";

// A journal exists only while files are being written. Its first line is JSON that holds each file's old and new bytes.
// Each later line is the index of a file that is about to be touched, so only the last one named can be half written.

const JOURNAL_NAME = ".newtype-journal";

export interface Write {
  file: string;
  /** `undefined` for a new file. */
  before: Buffer | undefined;
  after: Buffer;
}

interface Header {
  pid: number;
  writes: { file: string; before?: string; after: string }[];
}

export interface Journal {
  pid?: number;
  writes: Write[];
  touched: number[];
}

function foldersAbove(file: string): string[] {
  const folder = path.dirname(path.resolve(file));
  return folder === path.resolve(file) ? [] : [folder, ...foldersAbove(folder)];
}

/** The nearest place above all the files, where a run that loads any of them will look. */
export function journalFor(writes: Write[]): string {
  const [first = [], ...others] = writes.map(({ file }) => foldersAbove(file));
  const shared = first.find((folder) => others.every((folders) => folders.includes(folder)));
  return path.join(shared ?? process.cwd(), JOURNAL_NAME);
}

/** Another user's journal, in a shared folder, has no say over these files. */
export function journalsAbove(files: string[]): string[] {
  const user = process.getuid?.();
  return [...new Set(files.flatMap(foldersAbove))]
    .map((folder) => path.join(folder, JOURNAL_NAME))
    .filter((journal) => fs.existsSync(journal) && (user === undefined || fs.statSync(journal).uid === user));
}

export function startJournal(journal: string, writes: Write[]): void {
  const header: Header = {
    pid: process.pid,
    writes: writes.map(({ file, before, after }) => ({
      file: path.relative(path.dirname(journal), file),
      before: before?.toString("base64"),
      after: after.toString("base64"),
    })),
  };
  fs.writeFileSync(journal, `${JSON.stringify(header)}\n`, { flag: "wx", mode: 0o600 });
}

export function noteTouch(journal: string, index: number): void {
  fs.appendFileSync(journal, `${index}\n`);
}

export function readJournal(journal: string): Journal {
  // A line with no end was cut short, before the step that it announces.
  const [header, ...touched] = readBytes(journal).toString().split("\n").slice(0, -1);
  if (header === undefined) return { writes: [], touched: [] };
  const folder = path.dirname(journal);
  try {
    const { pid, writes } = JSON.parse(header) as Header;
    const decoded = writes.map(({ file, before, after }) => ({
      file: path.resolve(folder, file),
      before: before === undefined ? undefined : Buffer.from(before, "base64"),
      after: Buffer.from(after, "base64"),
    }));
    const isSound =
      decoded.every(({ file }) => foldersAbove(file).includes(folder)) && touched.every((index) => index in decoded);
    if (isSound) return { pid, writes: decoded, touched: touched.map(Number) };
  } catch {
    // Reported below, like any other damage.
  }
  throw new CliError(
    `${shownPath(journal)}, left by a run that was killed, is damaged`,
    "Restore the files from version control, and delete it.",
  );
}
