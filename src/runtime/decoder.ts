import { soleKindOf } from "./bases/members.js";
import { concealed } from "./bases/parts.js";
import { string } from "./bases/primitives.js";
import type { ParseResult, Schema, StandardProps } from "./companion-types.js";
import { definitionOf, issuesOf, testOf } from "./definition.js";
import { RefinementError } from "./refinement-error.js";

/** Converts a value, then checks it. It is no base, because a base gives back the value that it was given. */
export interface Decoder<Input, Output> {
  readonly "~standard": StandardProps<Input, Output>;
  /** Returns the converted value, or throws a `RefinementError`. */
  readonly parse: (value: unknown) => Output;
  /** Returns the converted value or every issue with it. Never throws. */
  readonly safeParse: (value: unknown) => ParseResult<Output>;
}

/** A decoder that `fromText` made. */
export interface FromText<Output> extends Decoder<string, Output> {
  /** For the linter only. */
  readonly "~newtype/text"?: Output;
}

function createDecoder<Input, Output>(
  base: Schema<unknown, Input>,
  convert: (value: Input) => unknown,
  companion: Schema<unknown, Output>,
  failure: { readonly code: string; readonly message: string },
): Decoder<Input, Output> {
  const target = definitionOf(companion);
  const name = (companion as { name?: string }).name ?? target.kind;
  // The input is as secret as what it is to become, and the result as secret as the input.
  const from = target.holdsSecret ? concealed(definitionOf(base)) : definitionOf(base);
  const to = from.holdsSecret ? concealed(target) : target;
  const [isInput, isOutput] = [testOf(from), testOf(to)];

  function safeParse(input: unknown): ParseResult<Output> {
    if (!isInput(input)) return { success: false, issues: issuesOf(from, input) };
    let value: unknown;
    try {
      value = convert(input as Input);
    } catch {
      // The error's own message is left out, since it often quotes the input.
      const message = `${failure.message}, got ${from.show(input)}`;
      return { success: false, issues: [{ code: failure.code, message, path: [] }] };
    }
    return isOutput(value)
      ? { success: true, value: value as Output }
      : { success: false, issues: issuesOf(to, value) };
  }

  return {
    safeParse,
    parse(input) {
      const result = safeParse(input);
      if (result.success) return result.value;
      throw new RefinementError(name, result.issues);
    },
    "~standard": {
      version: 1,
      vendor: "newtype",
      validate(input) {
        const result = safeParse(input);
        return result.success ? { value: result.value } : { issues: result.issues };
      },
    },
  };
}

/** Checks a value against `base`, converts it, and checks the result. If `convert` throws, that is an issue. */
export function decoder<Input, Output>(
  base: Schema<unknown, Input>,
  convert: (value: Input) => unknown,
  companion: Schema<unknown, Output>,
): Decoder<Input, Output> {
  if (typeof convert !== "function") throw new TypeError("decoder: expected a function that converts");
  return createDecoder(base, convert, companion, { code: "decoder", message: "could not be converted" });
}

type Notation = readonly [words: string, pattern: RegExp, read: (text: string) => unknown];

const NOTATIONS: Partial<Record<string, Notation>> = {
  number: ["a decimal number", /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/, Number],
  bigint: ["a decimal integer", /^[+-]?\d+$/, BigInt],
  boolean: ['"true" or "false"', /^(?:true|false)$/, (text) => text === "true"],
};

/** Reads a number, a bigint or a boolean from text, such as an environment variable. Nothing may be left over. */
export function fromText<Output>(companion: Schema<number | bigint | boolean, Output>): FromText<Output> {
  const notation = NOTATIONS[soleKindOf(definitionOf(companion)) ?? ""];
  if (!notation) throw new TypeError("fromText: expected a type of numbers, of bigints or of booleans");
  const [words, pattern, read] = notation;
  function convert(text: string): unknown {
    const value = pattern.test(text) ? read(text) : undefined;
    // "1e999" is well formed, but no number holds it.
    if (value === undefined || value === Infinity || value === -Infinity) throw new SyntaxError(words);
    return value;
  }
  return createDecoder(string, convert, companion, { code: "fromText", message: `must be ${words}` });
}
