// JSON Schema reads a pattern as JavaScript does with the `u` flag.
import type { Constraint } from "../constraints/constraint.js";
import { emailPattern, semverPattern, urlPattern, uuidPattern } from "../constraints/formats.js";
import type { JsonSchema } from "./keywords.js";

const ANY = "[\\s\\S]";

const escape = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
const otherThan = (character: string): string => `(?!${character})${ANY}`;

/** A pattern for one character that passes the constraint. */
function characterPattern({ name, args }: Constraint<never>): string | undefined {
  switch (name) {
    case "digit":
      return "[0-9]";
    case "letter":
      return "[\\p{L}\\p{M}]";
    case "alphanumeric":
      return "[\\p{L}\\p{M}0-9]";
    case "whitespace":
      return "\\s";
    case "nonBlank":
    case "trimmed":
      return "\\S";
    case "lowercase":
      return "\\p{Ll}";
    case "uppercase":
      return "\\p{Lu}";
    case "oneOf": {
      const characters = (args as string[]).filter((text) => [...text].length === 1);
      return characters.length > 0 ? `(?:${characters.map(escape).join("|")})` : "(?!)";
    }
    case "describedAs":
      return characterPattern(args[0] as Constraint<never>);
    case "not":
    case "and":
    case "or": {
      const parts = (args as Constraint<never>[]).map(characterPattern);
      if (parts.includes(undefined)) return undefined;
      if (name === "not") return otherThan(parts.join(""));
      return name === "or" ? `(?:${parts.join("|")})` : parts.map((part) => `(?=${part})`).join("") + ANY;
    }
    default:
      return undefined;
  }
}

function sourceOf(pattern: string | RegExp): string | undefined {
  if (typeof pattern === "string") return pattern;
  // Flags have no place in a schema, and these escapes mean something else once `u` is added.
  if (/[^dgu]/.test(pattern.flags) || (!pattern.unicode && /\\[pPu]\{/.test(pattern.source))) return undefined;
  try {
    return new RegExp(pattern.source, "u").source;
  } catch {
    return undefined;
  }
}

const matching = (pattern: string | undefined): JsonSchema | undefined =>
  pattern === undefined ? undefined : { pattern };

export function stringKeywords(constraint: Constraint<never>): JsonSchema | undefined {
  const { name, args } = constraint;
  const [first] = args;
  switch (name) {
    case "matches":
      return matching(sourceOf(first as string | RegExp));
    case "startsWith":
      return matching(`^${escape(first as string)}`);
    case "endsWith":
      return matching(`${escape(first as string)}$`);
    case "includes":
      return matching(escape(first as string));
    case "trimmed":
      return { not: { pattern: "^\\s|\\s$" } };
    case "nonBlank":
      return matching("\\S");
    case "lowercase":
      return matching("^[^\\p{Lu}\\p{Lt}]*$");
    case "uppercase":
      return matching("^[^\\p{Ll}\\p{Lt}]*$");
    case "letter":
      return matching("^\\p{L}[\\p{L}\\p{M}]*$");
    case "alphanumeric":
      return matching("^(?:\\p{L}\\p{M}*|[0-9])+$");
    case "digit":
    case "whitespace":
      return matching(`^${characterPattern(constraint)}+$`);
    case "email":
      return matching(emailPattern());
    case "url":
      return matching(urlPattern());
    case "uuid":
      return matching(uuidPattern());
    case "semver":
      return matching(semverPattern());
    case "forAll":
    case "exists":
    case "head":
    case "last": {
      const character = characterPattern(first as Constraint<never>);
      if (character === undefined) return undefined;
      if (name === "forAll") return { not: { pattern: otherThan(character) } };
      return matching(`${name === "head" ? "^" : ""}${character}${name === "last" ? "$" : ""}`);
    }
    default:
      return undefined;
  }
}
