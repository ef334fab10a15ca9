import type { UnknownIn } from "./fact-types.js";
import type { Facts } from "./markers.js";
import type { Issue } from "./refinement-error.js";

/** What `safeParse` returns. */
export type ParseResult<Value> =
  | { readonly success: true; readonly value: Value; readonly issues?: undefined }
  | { readonly success: false; readonly issues: readonly Issue[]; readonly value?: undefined };

/** Standard Schema v1, written out because the runtime has no dependencies. */
export interface StandardProps<Input, Output> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    value: unknown,
  ) => { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
}

/** The types of a base or a companion. For the compiler and the linter; do not read it at run time. */
export interface CompanionTypes<Name extends string, Input, Output> {
  readonly name: Name;
  readonly input: Input;
  readonly output: Output;
}

/** Anything that a type can be defined over: a base or a companion. */
export interface Schema<Input = unknown, Output = unknown> {
  readonly "~newtype/companion": CompanionTypes<string, Input, Output>;
}

/**
 * The type of the values that a base or a companion gives. The second half adds nothing. It makes the compiler build
 * the type anew, so that after `type Port = Infer<typeof Port>` hovers and errors call it `Port`.
 */
export type Infer<Source extends Schema> = OutputOf<Source> & ([Source] extends [never] ? unknown : unknown);

/** As `Infer`, but the type keeps the name that it has. */
export type OutputOf<Source extends Schema> = Source["~newtype/companion"]["output"];

// The linter knows a member by its being declared next to "~newtype/companion", so these interfaces inherit nothing.

/** A type with no name and no constraints of its own. */
export interface Base<Value> {
  readonly "~newtype/companion": CompanionTypes<string, Value, Value>;
  readonly "~standard": StandardProps<Value, Value>;
  /** Whether the value is of this type. Never throws. */
  readonly is: (value: unknown) => value is Value;
  /** Returns the value itself, or throws a `RefinementError`. */
  readonly parse: (value: unknown) => Value;
  /** Returns the value or every issue with it. Never throws. */
  readonly safeParse: (value: unknown) => ParseResult<Value>;
}

/** A base that admits `null` or `undefined`. One that admits `undefined` makes a field that may be "absent". */
export interface MayBeMissing<Value, How extends "absent" | "null"> extends Base<Value> {
  /** For the compiler only. */
  readonly "~missing": How;
}

/** A type that admits neither `null` nor `undefined`, which could carry no name and no facts. */
export interface Present<Input, Output> extends Schema<Input, Output> {
  readonly "~missing"?: never;
}

/** The base of the given values. */
export type BaseOf<Value> = [Extract<Value, null | undefined>] extends [never]
  ? Base<Value>
  : MayBeMissing<Value, [Extract<Value, undefined>] extends [never] ? "null" : "absent">;

/** Any value whose type carries facts. */
export interface WithAnyFacts {
  readonly "~newtype/facts": unknown;
}

/**
 * The facts of a value that a further check keeps. One with an unknown part means nothing without its type's name.
 * The last step makes a hover list the facts, in place of this type's name.
 */
export type KeptFacts<Given extends WithAnyFacts> = {
  [Fact in keyof Given["~newtype/facts"] & string]: [UnknownIn<Fact>] extends [never] ? Fact : never;
}[keyof Given["~newtype/facts"] & string] extends infer Kept extends string
  ? Kept
  : never;

/** What a companion makes of a value that already has facts. */
export type Keeping<Output, Fact extends string> = [Fact] extends [never]
  ? Output
  : [Output] extends [Facts<Fact>]
    ? Output
    : Output & Facts<Fact>;

/** Makes, checks and compares the values of one type. Every member works detached. */
export interface Companion<Name extends string, Input, Output> {
  /** For a value that the linter can prove valid. It still checks, and throws a `RefinementError`. */
  (value: Input): Output;
  readonly "~newtype/companion": CompanionTypes<Name, Input, Output>;
  readonly "~standard": StandardProps<Input, Output>;
  readonly name: Name;
  /** Whether the value is of this type. Never throws. */
  readonly is: (value: unknown) => value is Output;
  /** Returns the value itself, or throws a `RefinementError`. */
  parse<Given extends WithAnyFacts>(this: void, value: Given): Keeping<Output, KeptFacts<Given>>;
  /** Returns the value itself, or throws a `RefinementError`. */
  parse(this: void, value: unknown): Output;
  /** Returns the value or every issue with it. Never throws. */
  safeParse<Given extends WithAnyFacts>(this: void, value: Given): ParseResult<Keeping<Output, KeptFacts<Given>>>;
  /** Returns the value or every issue with it. Never throws. */
  safeParse(this: void, value: unknown): ParseResult<Output>;
  /** Returns the value, or `undefined` if it is invalid. Never throws. */
  from<Given extends Input & WithAnyFacts>(this: void, value: Given): Keeping<Output, KeptFacts<Given>> | undefined;
  /** Returns the value, or `undefined` if it is invalid. Never throws. */
  from(this: void, value: Input): Output | undefined;
  /** Checks nothing. The linter treats it as a cast. */
  readonly assume: (value: Input) => Output;
  /** The same value, typed as the base. */
  readonly unwrap: (value: Output) => Input;
  /** Changes the base value and checks the result, as `parse` does. */
  readonly map: (value: Output, change: (value: Input) => Input) => Output;
  readonly equals: (a: Output, b: Output) => boolean;
  /** Negative, zero or positive, for `sort`. */
  readonly compare: (a: Output, b: Output) => number;
  readonly min: (a: Output, b: Output) => Output;
  readonly max: (a: Output, b: Output) => Output;
}
