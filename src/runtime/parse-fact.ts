// Reads facts in format 1 (see the runtime guide). For the linter; not part of the public entry.
import type { Constraint } from "./constraints/constraint.js";
import * as constraints from "./constraints/index.js";
import type { Literal } from "./fact-types.js";

/** A constraint as a type records it. What the type could not carry is a node named `?`. */
export interface FactNode {
  readonly name: string;
  readonly arguments: readonly FactArgument[];
}

/** No fact holds a RegExp or a predicate, but a caller that found one in the source may put it in place of a `?`. */
export type FactArgument = FactNode | Literal | RegExp | ((value: never) => boolean);

export const UNKNOWN: FactNode = { name: "?", arguments: [] };

const MAX_DEPTH = 200;
const TOKEN = /'[^']*(?:''[^']*)*'|, |[()?]|-?Infinity\b|-?\d+n|-?\d+(?:\.\d+)?(?:e[+-]\d+)?|[a-zA-Z]\w*/gy;

export function isFactNode(argument: FactArgument | undefined): argument is FactNode {
  return typeof argument === "object" && "arguments" in argument;
}

function literalOf(token: string): Literal | undefined {
  if (token.startsWith("'")) return token.slice(1, -1).replaceAll("''", "'");
  if (token === "true" || token === "false") return token === "true";
  if (/^-?\d+n$/.test(token)) return BigInt(token.slice(0, -1));
  return /^-?(?:\d|Infinity$)/.test(token) ? Number(token) : undefined;
}

/** The syntax tree of a fact. Text that is no fact of this format gives `UNKNOWN`. */
export function parseFact(fact: string): FactNode {
  const tokens = fact.match(TOKEN) ?? [];
  let position = 0;

  function read(depth: number): FactArgument | undefined {
    const token = tokens[position++];
    if (token === undefined || depth > MAX_DEPTH) return undefined;
    if (token === "?") return UNKNOWN;
    const literal = literalOf(token);
    if (literal !== undefined) return literal;
    if (!/^[a-zA-Z]/.test(token)) return undefined;
    const list: FactArgument[] = [];
    if (tokens[position] !== "(") return { name: token, arguments: list };
    do {
      position++;
      const argument = read(depth + 1);
      if (argument === undefined) return undefined;
      list.push(argument);
    } while (tokens[position] === ", ");
    return tokens[position++] === ")" ? { name: token, arguments: list } : undefined;
  }

  const node = read(0);
  return isFactNode(node) && position === tokens.length && tokens.join("") === fact ? node : UNKNOWN;
}

/**
 * The runtime's own constraint for a tree: `test(value)` runs it on a value of its base, and `message` says what it
 * asks. Nothing if a part is unknown, comes from a later release, or is a definition that the runtime rejects.
 */
export function toConstraint({ name, arguments: list }: FactNode): Constraint<unknown> | undefined {
  if (!Object.hasOwn(constraints, name)) return undefined;
  const exported = constraints[name as keyof typeof constraints];
  if (typeof exported !== "function") return list.length === 0 ? (exported as Constraint<unknown>) : undefined;
  const args = list.map((argument) => (isFactNode(argument) ? toConstraint(argument) : argument));
  if (args.includes(undefined)) return undefined;
  try {
    return (exported as (...args: unknown[]) => Constraint<unknown>)(...args);
  } catch {
    return undefined;
  }
}
