// The part of fast-check that is used, written out because the runtime has no dependencies.

/** Has the shape of fast-check's class of that name, so it fits wherever that does. */
export interface Arbitrary<Value> {
  generate(random: unknown, biasFactor: number | undefined): never;
  canShrinkWithoutContext(value: unknown): value is Value;
  shrink(value: Value, context: unknown): never;
  filter<Narrow extends Value>(test: (value: Value) => value is Narrow): Arbitrary<Narrow>;
  filter(test: (value: Value) => boolean): Arbitrary<Value>;
  map<Result>(change: (value: Value) => Result, undo?: (value: unknown) => Value): Arbitrary<Result>;
  chain<Result>(
    next: (value: Value) => { canShrinkWithoutContext(value: unknown): value is Result },
  ): Arbitrary<Result>;
}

export interface Generators {
  constantFrom<Value>(...values: Value[]): Arbitrary<Value>;
  oneof<Value>(...choices: Arbitrary<Value>[]): Arbitrary<Value>;
  tuple<Values extends unknown[]>(...parts: { [Index in keyof Values]: Arbitrary<Values[Index]> }): Arbitrary<Values>;
  array<Item>(item: Arbitrary<Item>, lengths?: { minLength: number; maxLength: number }): Arbitrary<Item[]>;
  integer(range: { min: number; max: number }): Arbitrary<number>;
  double(): Arbitrary<number>;
  date(): Arbitrary<Date>;
  jsonValue(): Arbitrary<unknown>;
  stringMatching(pattern: RegExp): Arbitrary<string>;
  emailAddress(): Arbitrary<string>;
  webUrl(): Arbitrary<string>;
  uuid(): Arbitrary<string>;
}

/** The `fast-check` module. */
export type FastCheck = { readonly [Name in keyof Generators]: (...parameters: never) => unknown };

const MAX_MISSES = 10_000;

/** Keeps the values that pass. Unlike a bare `filter`, it gives up where none does. */
export function keep<Value>(source: Arbitrary<Value>, test: (value: Value) => boolean): Arbitrary<Value> {
  let misses = 0;
  return source.filter((value) => {
    misses = test(value) ? 0 : misses + 1;
    if (misses < MAX_MISSES) return misses === 0;
    misses = 0;
    throw new TypeError(`toArbitrary: found no valid value in ${MAX_MISSES} tries`);
  });
}
