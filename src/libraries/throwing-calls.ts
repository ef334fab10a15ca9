/** What the linter needs to know to ask a schema library whether a constant passes. */
export interface SchemaLibrary {
  /** The entry points that may be loaded, as subpaths. The root is "". */
  readonly entries: readonly string[];
  /** For a root that gathers many modules: the exports that may be used, and the entry that each one is or is from. */
  readonly rootExports?: Readonly<Record<string, { entry: string; member?: string }>>;
  /** For a library that does much else: the declaration files that are about schemas. */
  readonly schemaFiles?: RegExp;
  /** Exports that build no schema: they reach global settings, internals, generated code, randomness or the locale. */
  readonly hiddenExports: RegExp;
  /** The functions and methods that throw on a value that fails. The others return a result. */
  readonly throwingCalls: readonly string[];
  /** The functions that make a throwing function out of a schema: `parser(schema)(value)`. */
  readonly throwingMakers: readonly string[];
  /** For a library that throws a bare `Error` with its issue as the `cause`: the export that puts the issue in words. */
  readonly causeFormatter?: { entry: string; member: string; guard: string };
  /** Text whose presence in the project shows that it changes, for all schemas, which values pass. */
  readonly globalSettings?: RegExp;
}

/** By the name in the package's own package.json, whatever it is installed as. */
export const SCHEMA_LIBRARIES: ReadonlyMap<string, SchemaLibrary> = new Map([
  [
    "zod",
    {
      entries: ["", "v3", "v4", "mini", "v4-mini", "v4/mini"],
      hiddenExports:
        /^(core|config|locales|util|objectUtil|clone|compile|withParser|memoizer|function|promise)$|registry|ErrorMap|Async$|^ZodFunction|^ZodMiniFunction/i,
      throwingCalls: ["parse", "decode"],
      throwingMakers: [],
    },
  ],
  [
    "valibot",
    {
      entries: [""],
      hiddenExports: /^(set|get|delete)(Global|Schema|Specific)|^(args|returns|cache|function_?)$|words$|Async$/i,
      throwingCalls: ["parse", "assert"],
      throwingMakers: ["parser"],
    },
  ],
  [
    "effect",
    {
      entries: ["Schema", "Brand", "Function"],
      rootExports: {
        Schema: { entry: "Schema" },
        Brand: { entry: "Brand" },
        pipe: { entry: "Function", member: "pipe" },
      },
      schemaFiles: /\/(Schema|Brand|ParseResult)\.d\.ts$/,
      hiddenExports: /Arbitrary|Promise$|^Date|^TimeZone|^Config$|[iI]so/,
      throwingCalls: ["make", "asserts"],
      throwingMakers: ["decodeSync", "decodeUnknownSync", "validateSync", "asserts"],
      causeFormatter: { entry: "SchemaIssue", member: "defaultFormatter", guard: "isIssue" },
    },
  ],
  [
    "arktype",
    {
      entries: [""],
      hiddenExports: /^(configure|ark|fn|keywords)$/,
      throwingCalls: ["assert", "from"],
      throwingMakers: [],
      globalSettings: /["']arktype\/config["']|\bconfigure\b[^;]*from ["']arktype["']/,
    },
  ],
]);

/** Methods of schemas that change something global, or lead to a library's internals. */
export const HIDDEN_MEMBERS =
  /^[_~$]|^(constructor|prototype|register|implement|implementAsync|internal|ast|def|fn|toJSONSchema)$|Async$/;
