import type { Library } from "./library.js";

export const zod: Library = {
  packages: ["zod"],
  // Versions that follow Standard Schema are read through that.
  outputAt: ["_output"],
  names: {
    annotating: /^meta$/,
    converting: /^(overwrite|preprocess)$/,
    decoding: /^(codec|stringbool)$/,
    uuidStep: /^(uuidv4|guid)$/,
    hiddenMember: /^(register|implement|def|toJSONSchema)$/,
  },
  hatches: [{ name: /^custom(Async)?$/, mints: "unlessGuarded", checkedBy: /^refine$/ }],
  // Version 3 runs a `default` through the schema, and version 4 does not.
  defaults: { asInput: /^prefault$/, asOutput: /^_?(default|catch)$/ },
  loading: {
    entries: ["", "v3", "v4", "mini", "v4-mini", "v4/mini"],
    hiddenExports:
      /^(core|config|locales|util|objectUtil|clone|compile|withParser|memoizer|function|promise)$|registry|ErrorMap|Async$|^ZodFunction|^ZodMiniFunction/i,
    syncTwins: { parseAsync: "parse", safeParseAsync: "safeParse", decodeAsync: "decode" },
    throwingCalls: ["parse", "decode"],
    // `.meta({ id })` records its id for the life of the process, and some versions throw on an id that they have seen.
    isolate(entry) {
      const { globalRegistry = {} } = entry as { globalRegistry?: { _idmap?: unknown } };
      const ids = globalRegistry._idmap;
      globalRegistry._idmap = new Map();
      return () => void (globalRegistry._idmap = ids);
    },
  },
};
