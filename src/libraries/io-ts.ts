import type { Library } from "./library.js";

export const ioTs: Library = {
  packages: ["io-ts"],
  outputAt: ["_A"],
  // A codec never throws, so it is run only on behalf of the project's own helpers.
  loading: { entries: ["", "PathReporter", "lib/PathReporter"], hiddenExports: /^Function/, throwingCalls: [] },
};

/** The results of io-ts are this library's. */
export const fpTs: Library = {
  packages: ["fp-ts"],
  loading: {
    entries: ["Either", "function", "lib/Either", "lib/function", "lib/Either.js", "lib/function.js"],
    // None of its files is about schemas: its functions hand what they are given to any callback.
    schemaFiles: /(?!)/,
    hiddenExports: /JSON$/,
    throwingCalls: [],
    unwrappers: ["getOrElse", "getOrElseW", "fold", "match", "matchW"],
  },
};
