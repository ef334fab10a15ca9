/** What the rules know about one library. A descriptor gives only the parts that apply to it. */
export interface Library {
  /** The names in its package.json files, whatever it is installed as. */
  readonly packages: readonly string[];
  readonly names?: Names;
  /** Its marker keys, where the general rules in `brands/recognition` would not tell enough. */
  readonly keys?: readonly LibraryKey[];
  /** Whether the user chooses the marker's key, which a mapped type of the library then declares. */
  readonly takesAnyKey?: true;
  /** What precedes the label in a schema that is written as text. */
  readonly labelSeparator?: string;
  /** The path of properties from a schema's type to the type that it produces. */
  readonly outputAt?: readonly [string, ...string[]];
  /** For a schema with no such path: a key that identifies it, and the method that returns the type. */
  readonly outputOfMethod?: { readonly key: string; readonly method: string };
  /** The keys that identify a schema which checks data but cannot carry a label. */
  readonly unlabelledSchemaKeys?: readonly string[];
  /** For schemas without methods: a key that they declare, and the export that takes a schema and a value. */
  readonly parser?: { readonly key: string; readonly name: string };
  /** Where the result of a check that does not throw keeps its value. */
  readonly resultKeys?: readonly string[];
  /** Its functions that can make a brand without a check. The first entry that fits a function counts. */
  readonly hatches?: readonly Hatch[];
  /** A generic type that claims its argument when a schema is cast to it, as users write it. */
  readonly castType?: string;
  /** The path of properties from a schema's type to the type that it takes. */
  readonly inputAt?: readonly [string, ...string[]];
  /** The same for a step of a pipe that is an object, and not a function of the schema before it. */
  readonly stepInputAt?: readonly [string, ...string[]];
  readonly defaults?: Defaults;
  /** Its functions that give a component the values that its parent passes, which the template checker has typed. */
  readonly inputFunctions?: RegExp;
  readonly chainedMatch?: ChainedMatch;
  readonly pipedMatch?: PipedMatch;
  /** Its patterns that test for a kind of value, each with what `typeof` calls that kind. */
  readonly typeofPatterns?: Readonly<Record<string, string>>;
  readonly loading?: Loading;
}

/** Names that are recognised by spelling alone, whichever package declares them, so that wrappers work too. */
export interface Names {
  /** Matches the text of any file that declares one of the library's markers. */
  readonly markerHint?: RegExp;
  /** Schema steps that attach a label. */
  readonly labelling?: RegExp;
  /** Functions and constants that build a schema with no constraint. Case is ignored. */
  readonly plain?: RegExp;
  /** Schemas written as text that have no constraint. */
  readonly plainText?: RegExp;
  /** The usual names of the library's namespace import. */
  readonly namespace?: RegExp;
  /** Schema steps that only document. */
  readonly annotating?: RegExp;
  /** Schema steps that bring a value into a standard form. */
  readonly normalising?: RegExp;
  /** Schema steps that replace the value with a callback's result. */
  readonly converting?: RegExp;
  /** Other steps and schemas whose result need not be a valid input. */
  readonly decoding?: RegExp;
  /** Matches the message for a value of the wrong primitive type. */
  readonly wrongType?: RegExp;
  /** Schema steps that a check for a UUID is built from. Case is ignored. */
  readonly uuidStep?: RegExp;
  /** Schema methods that validate their argument, whether they throw or return a result. */
  readonly validating?: RegExp;
  /** Calls that run a schema, and so may fail while a module loads. */
  readonly running?: RegExp;
  /** Generic result types, whose type arguments include the value. */
  readonly resultType?: RegExp;
  /** Patterns whose arguments are patterns for the same value, and those that may first take a name for it. */
  readonly sameValuePattern?: RegExp;
  readonly selectingPattern?: RegExp;
  /** Patterns for an instance of a class, for `null` or `undefined`, and for an array. */
  readonly instancePattern?: RegExp;
  readonly absencePattern?: RegExp;
  readonly arrayPattern?: RegExp;
  /** Patterns whose last argument is a pattern for the contents. */
  readonly containerPattern?: RegExp;
  /** Members of a loaded schema that change global state or lead to internals, and the exceptions to those. */
  readonly hiddenMember?: RegExp;
  readonly readableMember?: RegExp;
  /** Global functions that give a component the values that its parent passes. */
  readonly componentInput?: RegExp;
}

export interface LibraryKey {
  /** A string key, or the name of a symbol key. */
  readonly key: RegExp;
  /** The key is a common one, so it counts only where the library declares it. */
  readonly isCommon?: true;
  /** A `witness` records the base beside the marker. A `constraint` is for raw values to meet, and is no brand. */
  readonly role: "marker" | "witness" | "constraint";
  /** The value is an object whose keys are the labels. */
  readonly labelMap?: true;
  /** The type lists its constraints, so one that lists none has none. */
  readonly statesConstraints?: true;
  /** The value's property that holds the label, and the one that holds the base. */
  readonly labelAt?: string;
  readonly baseAt?: string;
}

export interface Hatch {
  readonly name: RegExp;
  /** The declaring file, where a package has two functions of one name. */
  readonly file?: RegExp;
  /**
   * When a call makes the brand in its result without the companion's check:
   * - `always`
   * - `unlessGuarded`: unless its first argument is that check
   * - `asRival`: it builds a constructor, and is given no check, or a check of its own though the companion has one
   * - `whenTold`: a type argument names the brand, unless its first argument is the companion's check
   * - `whenDisabled`: its second argument is `true`, or turns on one of the `switches`
   * - `never`: it only looks like a generic helper
   */
  readonly mints: "always" | "unlessGuarded" | "asRival" | "whenTold" | "whenDisabled" | "never";
  readonly switches?: readonly string[];
  /** The methods of its result that may add the companion's check afterwards. */
  readonly checkedBy?: RegExp;
}

/** The steps that give a schema a value to fall back on: `schema.step(value)`, `step(schema, value)`, or one in a pipe. */
export interface Defaults {
  /** Those whose value goes through the schema, which then fails whenever the value is needed. */
  readonly asInput?: RegExp;
  /** Those whose value stands for the schema's result. */
  readonly asOutput: RegExp;
  /** The functions that the value is wrapped in. */
  readonly wrapper?: RegExp;
  /** How to run a schema that has no `parse` method. */
  readonly runner?: Runner;
}

/** An export that runs a schema, as `name(schema, value)` or, if curried, as `name(schema)(value)`. */
export interface Runner {
  readonly name: string;
  readonly module: string;
  readonly isCurried?: true;
}

/** The names in `start(value).case(pattern, handler).predicate(…).exhaustive()` and in `test(pattern, value)`. */
export type ChainedMatch = Readonly<Record<"start" | "case" | "predicate" | "exhaustive" | "test", string>>;

/** The names in `pipe(start(value), case(pattern, handler), exhaustive)`. */
export interface PipedMatch extends Readonly<Record<"start" | "case" | "exhaustive", RegExp>> {
  /** The starts that take a function, whose result is what is matched. */
  readonly selectingStart: RegExp;
  /** The steps that take no value but those which their patterns match. */
  readonly plainStep: RegExp;
  /** The cases that read the key that they are given, and those that read `tagKey`. */
  readonly byKey: RegExp;
  readonly byTag: RegExp;
  readonly tagKey: string;
}

/** How to load the project's copy of a schema library, and ask it whether a constant passes. */
export interface Loading {
  /** The entry points that may be loaded, as subpaths. The root is "". */
  readonly entries: readonly string[];
  /** For a root that gathers many modules: the exports that may be used, and the entry that each one is or is from. */
  readonly rootExports?: Readonly<Record<string, { entry: string; member?: string }>>;
  /** For a library that does much else: the declaration files that are about schemas. */
  readonly schemaFiles?: RegExp;
  /** For schemas that are plain objects: sets of own keys, any of which tells one from data. */
  readonly schemaKeys?: readonly (readonly string[])[];
  /** Exports that build no schema: they reach global settings, internals, generated code, randomness or the locale. */
  readonly hiddenExports: RegExp;
  /** For an entry that does much else: the only exports that may be used. */
  readonly onlyExports?: Readonly<Record<string, RegExp>>;
  /** Each function that gives a promise, with the one that does the same at once. The latter is run in its place. */
  readonly syncTwins?: Readonly<Record<string, string>>;
  /** The functions that take the value out of a result, and throw if it is a failure. */
  readonly unwrappers?: readonly string[];
  /** The functions and methods that throw on a value that fails. The others return a result. */
  readonly throwingCalls: readonly string[];
  /** The functions that make a throwing function out of a schema: `parser(schema)(value)`. */
  readonly throwingMakers?: readonly string[];
  /** For a library that throws a bare `Error` with its issue as the `cause`: the export that puts the issue in words. */
  readonly causeFormatter?: { entry: string; member: string; guard: string };
  /** Matches what precedes the reason in an error's message. */
  readonly messagePreamble?: RegExp;
  /** Text whose presence in the project shows that it changes, for all schemas, which values pass. */
  readonly globalSettings?: RegExp;
  /** Sets aside what a loaded entry remembers between calls, and returns the function that puts it back. */
  readonly isolate?: (entry: object) => () => void;
}
