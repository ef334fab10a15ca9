import { show } from "../show.js";

/** `isCharacter` is set when the value is one character that `forAll` and the like took from a string. */
export type Test<Value = unknown> = (value: Value, isCharacter?: boolean) => boolean;

/** A condition on values of type `Value`. `Fact` is how a type records that a value has passed it. */
export interface Constraint<in Value, out Fact extends string = string> {
  /** The export that made it. */
  readonly name: string;
  /** What that export was called with. */
  readonly args: readonly unknown[];
  /** What a failing value is told, such as "must be at least 1". */
  readonly message: string;
  readonly test: Test<Value>;
  /** For the compiler only. */
  readonly "~fact"?: Fact;
}

/**
 * A list of constraints. The second member admits nothing new: it types a custom check's parameter while `List` is
 * still being inferred. A mapped or intersected tuple here costs the compiler ten times the work.
 */
export type Constraints<Value, List> = List | readonly Constraint<Value>[];

export const constraint = <Value>(
  name: string,
  args: readonly unknown[],
  message: string,
  test: Test<Value>,
): Constraint<Value, never> => ({ name, args, message, test });

/** Rejects a bad definition where it is written. */
export const demand = (isValid: boolean, name: string, args: readonly unknown[], need: string): void => {
  if (!isValid) throw new TypeError(`${name}(${args.map(show).join(", ")}) needs ${need}`);
};
