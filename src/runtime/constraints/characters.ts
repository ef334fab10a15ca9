import { constraint, type Constraint } from "./constraint.js";

// Each searches for one offending character, which needs no backtracking however long the string is.
const madeOf = (name: string, message: string, offender: RegExp): Constraint<string, never> =>
  constraint(name, [], message, (value) => value !== "" && !offender.test(value));

// A combining mark belongs to the letter before it. Taken alone, as by `forAll(letter)`, it has to pass.
const lettered = (name: string, message: string, offender: RegExp): Constraint<string, never> =>
  constraint(name, [], message, (value, isCharacter) =>
    isCharacter === true && MARK.test(value) ? true : value !== "" && !offender.test(value),
  );

const MARK = /\p{M}/u;

// "a-1" is lowercase, yet `exists(lowercase)` must not be content with its "1".
const cased = (name: string, own: RegExp, other: RegExp): Constraint<string, never> =>
  constraint(name, [], `must be ${name}`, (value, isCharacter) =>
    isCharacter === true ? own.test(value) : !other.test(value),
  );

/** No whitespace at either end. */
export const trimmed: Constraint<string, "trimmed"> = /* @__PURE__ */ constraint(
  "trimmed",
  [],
  "must not start or end with whitespace",
  (value) => value.trim().length === value.length,
);

const VISIBLE = /\S/;

/** Holds something other than whitespace. */
export const nonBlank: Constraint<string, "nonBlank"> = /* @__PURE__ */ constraint(
  "nonBlank",
  [],
  "must not be blank",
  (value) => VISIBLE.test(value),
);

/** Has no uppercase letter. Of one character, as in `exists(lowercase)`: is a lowercase letter. */
export const lowercase: Constraint<string, "lowercase"> = /* @__PURE__ */ cased(
  "lowercase",
  /\p{Ll}/u,
  /[\p{Lu}\p{Lt}]/u,
);

/** Has no lowercase letter. Of one character, as in `exists(uppercase)`: is an uppercase letter. */
export const uppercase: Constraint<string, "uppercase"> = /* @__PURE__ */ cased(
  "uppercase",
  /\p{Lu}/u,
  /[\p{Ll}\p{Lt}]/u,
);

/** One or more of `0` to `9`. */
export const digit: Constraint<string, "digit"> = /* @__PURE__ */ madeOf("digit", "must consist of digits", /\D/);

/** One or more letters, of any script, with their combining marks. */
export const letter: Constraint<string, "letter"> = /* @__PURE__ */ lettered(
  "letter",
  "must consist of letters",
  /^\p{M}|[^\p{L}\p{M}]/u,
);

/** One or more characters, each a `letter` or a `digit`. */
export const alphanumeric: Constraint<string, "alphanumeric"> = /* @__PURE__ */ lettered(
  "alphanumeric",
  "must consist of letters and digits",
  /(?:^|\d)\p{M}|[^\p{L}\p{M}\d]/u,
);

/** One or more of the characters that `trim` removes. */
export const whitespace: Constraint<string, "whitespace"> = /* @__PURE__ */ madeOf(
  "whitespace",
  "must consist of whitespace",
  VISIBLE,
);
