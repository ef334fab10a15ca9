import type { Argument } from "../fact-types.js";
import { constraint, demand, type Constraint, type Test } from "./constraint.js";

function compile(pattern: string | RegExp): RegExp {
  try {
    return typeof pattern === "string" ? new RegExp(pattern, "u") : new RegExp(pattern);
  } catch (cause) {
    throw new TypeError(`matches needs a valid pattern: ${(cause as Error).message}`, { cause });
  }
}

/** Has a match for the pattern. A string is compiled with the `u` flag, and unlike a RegExp it travels in the type. */
export function matches<Pattern extends string | RegExp>(
  pattern: Pattern,
): Constraint<string, `matches(${[Pattern] extends [string] ? Argument<Pattern> : "?"})`> {
  const isPattern = typeof pattern === "string" || typeof (pattern as RegExp | undefined)?.source === "string";
  demand(isPattern, "matches", [pattern], "a string or a RegExp");
  // A private copy, rewound for each value: `g` and `y` make a RegExp remember where it stopped.
  const copy = compile(pattern);
  return constraint(
    "matches",
    [pattern],
    `must match /${copy.source}/${typeof pattern === "string" ? "" : copy.flags}`,
    (value) => {
      copy.lastIndex = 0;
      return copy.test(value);
    },
  );
}

const containing = (name: string, text: string, words: string, test: Test<string>): Constraint<string, never> => {
  demand(typeof text === "string", name, [text], "a string");
  return constraint(name, [text], `must ${words} ${JSON.stringify(text)}`, test);
};

export const startsWith = <Text extends string>(text: Text): Constraint<string, `startsWith(${Argument<Text>})`> =>
  containing("startsWith", text, "start with", (value) => value.startsWith(text));

export const endsWith = <Text extends string>(text: Text): Constraint<string, `endsWith(${Argument<Text>})`> =>
  containing("endsWith", text, "end with", (value) => value.endsWith(text));

export const includes = <Text extends string>(text: Text): Constraint<string, `includes(${Argument<Text>})`> =>
  containing("includes", text, "include", (value) => value.includes(text));
