import type { Argument, ArgumentList, FactList, Known, Literal } from "../fact-types.js";
import { show } from "../show.js";
import { constraint, demand, type Constraint, type Constraints, type Test } from "./constraint.js";
import { demandConstraints, phraseOf } from "./nesting.js";

type Widen<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends bigint
      ? bigint
      : boolean;

function combine<Value>(
  name: string,
  list: readonly unknown[],
  words: (phrases: string[]) => string,
  join: (tests: Test<Value>[]) => Test<Value>,
): Constraint<Value, never> {
  demandConstraints(name, list);
  const parts = list as readonly Constraint<Value>[];
  return constraint(name, parts, `must ${words(parts.map(phraseOf))}`, join(parts.map(({ test }) => test)));
}

/** The constraint does not hold. NaN fails every bound, so it passes `not(gt(0))`. */
export function not<Value, Fact extends string>(
  part: Constraint<Value, Fact>,
): Constraint<Value, `not(${Known<Fact>})`> {
  demandConstraints("not", [part]);
  const { test } = part;
  const phrase = phraseOf(part);
  const message = phrase.startsWith("not ") ? `must ${phrase.slice("not ".length)}` : `must not ${phrase}`;
  return constraint("not", [part], message, (value, isCharacter) => !test(value, isCharacter));
}

/** All of the constraints hold. */
export const and = <Value, List extends readonly Constraint<Value>[]>(
  ...parts: Constraints<Value, List>
): Constraint<Value, `and(${FactList<List>})`> =>
  combine<Value>(
    "and",
    parts,
    (phrases) => phrases.join(" and "),
    (tests) => tests.reduce((a, b) => (value, isCharacter) => a(value, isCharacter) && b(value, isCharacter)),
  );

/** At least one of the constraints holds. */
export const or = <Value, List extends readonly Constraint<Value>[]>(
  ...parts: Constraints<Value, List>
): Constraint<Value, `or(${FactList<List>})`> =>
  combine<Value>(
    "or",
    parts,
    (phrases) => phrases.join(" or "),
    (tests) => tests.reduce((a, b) => (value, isCharacter) => a(value, isCharacter) || b(value, isCharacter)),
  );

/** Exactly one of the constraints holds. */
export const xor = <Value, List extends readonly Constraint<Value>[]>(
  ...parts: Constraints<Value, List>
): Constraint<Value, `xor(${FactList<List>})`> =>
  combine<Value>(
    "xor",
    parts,
    (phrases) => `${phrases.join(" or ")}, but only one of these`,
    (tests) => (value, isCharacter) => {
      let passed = 0;
      for (let index = 0; index < tests.length; index++) if (tests[index]!(value, isCharacter)) passed++;
      return passed === 1;
    },
  );

/** Equal to one of the values. */
export function oneOf<Values extends readonly Literal[]>(
  ...values: Values
): Constraint<Widen<Values[number]>, `oneOf(${ArgumentList<Values>})`> {
  const isLiteral = (value: unknown): boolean => ["string", "number", "bigint", "boolean"].includes(typeof value);
  demand(
    values.length > 0 && values.every(isLiteral),
    "oneOf",
    values,
    "one or more strings, numbers, bigints or booleans",
  );
  const allowed = new Set<unknown>(values);
  const message = `must be ${values.length > 1 ? "one of " : ""}${values.map(show).join(", ")}`;
  return constraint("oneOf", values, message, (value) => allowed.has(value));
}

/** The same constraint with your own message. */
export function describedAs<Value, Fact extends string, Message extends string>(
  part: Constraint<Value, Fact>,
  message: Message,
): Constraint<Value, `describedAs(${Known<Fact>}, ${Argument<Message>})`> {
  demandConstraints("describedAs", [part]);
  demand(typeof message === "string", "describedAs", [part, message], "a message");
  return constraint("describedAs", [part, message], message, part.test);
}

/** Your own condition. A value passes when the predicate returns `true`, and fails when it throws. */
export function check<Value, Message extends string>(
  predicate: (value: Value) => boolean,
  message: Message,
): Constraint<Value, `check(?, ${Argument<Message>})`> {
  const isValid = typeof predicate === "function" && typeof message === "string";
  demand(isValid, "check", [predicate, message], "a predicate and a message");
  // Only `true` passes: an async predicate's promise would otherwise let everything through.
  return constraint("check", [predicate, message], message, (value) => predicate(value) === true);
}
