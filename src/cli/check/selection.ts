import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { CliError } from "../cli-error.js";

/** A project as plain data. */
export interface Listing {
  configFile: string;
  fileNames: string[];
  /** The rest of its tsconfig, for the cache to compare. */
  setup: string;
}

function slashed(file: string): string {
  return file.replaceAll(path.sep, "/");
}

/** One of the paths on the command line: a file, a folder or a glob. */
export class Selector {
  /** Where to look for the tsconfig. */
  readonly folder: string;
  readonly matches: (file: string) => boolean;
  readonly #exists: boolean;

  constructor(private readonly written: string) {
    // A real path wins over a glob: routes are often named like `[id].ts`.
    this.#exists = fs.existsSync(written);
    if (this.#exists) {
      const places = [path.resolve(written), fs.realpathSync.native(written)].map((each) => slashed(each).normalize());
      this.folder = path.resolve(fs.statSync(written).isDirectory() ? written : path.dirname(written));
      this.matches = (file) => places.some((place) => `${file.normalize()}/`.startsWith(place.replace(/\/?$/, "/")));
    } else {
      const { base, glob, isGlob } = picomatch.scan(slashed(written));
      if (!isGlob || !fs.existsSync(path.resolve(base))) throw this.matchedNothing();
      const folder = (this.folder = path.resolve(base));
      const isMatch = picomatch(glob, { dot: true });
      this.matches = (file) => isMatch(slashed(path.relative(folder, file)));
    }
  }

  matchedNothing(): CliError {
    return this.#exists
      ? new CliError(
          `${this.written} holds no TypeScript file that the tsconfig includes`,
          'Add it to "include", or name its tsconfig with --project.',
        )
      : new CliError(
          `No TypeScript file matches ${this.written}`,
          "Check the path, or give none for the whole project.",
        );
  }
}

/** With no path given, every file is. */
export function isSelected(file: string, selectors: Selector[]): boolean {
  return selectors.length === 0 || selectors.some(({ matches }) => matches(file));
}

export function foldersOf(selectors: Selector[]): string[] | undefined {
  return selectors.length > 0 ? selectors.map(({ folder }) => folder) : undefined;
}

/** The projects that list a selected file. A file that none lists may still be imported by any of them. */
export function projectsToRead(projects: Listing[], selectors: Selector[]): Listing[] {
  const listing = selectors.map(({ matches }) => projects.filter(({ fileNames }) => fileNames.some(matches)));
  const isSettled = listing.length > 0 && listing.every((found) => found.length > 0);
  return isSettled ? projects.filter((project) => listing.flat().includes(project)) : projects;
}
