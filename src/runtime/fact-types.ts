// Writes facts in format 1 (see the runtime guide). `parse-fact.ts` reads them.

/** A value that a fact can hold. */
export type Literal = string | number | bigint | boolean;

/** `Text` if it is one literal type, and `?` if it is wider, a pattern or a union. */
export type Known<Text extends string, Whole = Text> = (
  Text extends unknown ? ([Whole] extends [Text] ? Text : "?") : never
) extends infer One extends string
  ? Record<never, never> extends Record<One, never>
    ? "?"
    : One
  : never;

type DoubleQuotes<Text extends string, Done extends string = ""> = Text extends `${infer Head}'${infer Tail}`
  ? DoubleQuotes<Tail, `${Done}${Head}''`>
  : `${Done}${Text}`;

/** How a constraint's argument is written in a fact. */
export type Argument<Value extends Literal> = Known<
  Value extends string
    ? Record<never, never> extends Record<Value, never>
      ? "?"
      : `'${DoubleQuotes<`${Value}`>}'`
    : Value extends bigint
      ? `${Value}n`
      : `${Value}`
>;

type Join<Texts, Done extends string = ""> = Texts extends readonly []
  ? Done
  : Texts extends readonly [infer Head extends string, ...infer Tail]
    ? Join<Tail, Done extends "" ? Head : `${Done}, ${Head}`>
    : "?";

/** How a list of values is written in a fact. */
export type ArgumentList<Values extends readonly Literal[]> = Known<
  Join<{ [Index in keyof Values]: Argument<Values[Index]> }>
>;

interface HasFact {
  readonly "~fact"?: string;
}

/** How a list of constraints is written in a fact. */
export type FactList<List extends readonly HasFact[]> = Known<
  Join<{ [Index in keyof List]: Known<List[Index]["~fact"] & string> }>
>;

/** The facts of a definition's constraints. A list of unknown length, or one of several lists, promises nothing. */
export type FactsOf<List extends readonly HasFact[], Whole = List> = List extends unknown
  ? number extends List["length"]
    ? "?"
    : [Whole] extends [List]
      ? { [Index in keyof List]: Known<List[Index]["~fact"] & string> }[number]
      : "?"
  : never;

/** `?` if any of the facts has an unknown part. A question mark between quotes is only text. */
export type UnknownIn<Fact extends string> = Fact extends `${infer Head}'${string}'${infer Tail}`
  ? UnknownIn<`${Head}${Tail}`>
  : Fact extends `${string}?${string}`
    ? "?"
    : never;
