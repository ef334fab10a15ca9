import fs from "node:fs";
import ts from "typescript";

/** The text of each file that was linted with unsaved changes. It holds until the file changes on disk. */
const unsaved = new Map<string, { text: string; stamp: string }>();
const linted = new Set<string>();
let isEditor = false;
let generation = 0;

/** Changes whenever a file is written, created or deleted. */
function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs} ${stats.size}` : "";
}

function unsavedTextOf(file: string): string | undefined {
  const known = unsaved.get(file);
  return known && known.stamp === stampOf(file) ? known.text : undefined;
}

/** Records the text that the host is linting. */
export function noteLinted(file: string, text: string): void {
  const isSaved = text === ts.sys.readFile(file);
  // A single run lints each file once, as it is on disk, and would be slow if it looked for changes each time.
  isEditor ||= !isSaved || linted.has(file);
  linted.add(file);
  if (isEditor) generation++;
  if (isSaved) unsaved.delete(file);
  else unsaved.set(file, { text, stamp: stampOf(file) });
}

/** Changes whenever any file may have. */
export function currentGeneration(): number {
  return generation;
}

export function textOf(file: string): string | undefined {
  return unsavedTextOf(file) ?? ts.sys.readFile(file);
}

export function versionOf(file: string): string {
  return unsavedTextOf(file) ?? stampOf(file);
}
