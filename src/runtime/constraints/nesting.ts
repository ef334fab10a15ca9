// What constraints that are built from other constraints share.
import { demand, type Constraint } from "./constraint.js";

export function demandConstraints(name: string, parts: readonly unknown[]): void {
  const isConstraint = (part: unknown): boolean => Array.isArray((part as Constraint<never> | undefined)?.args);
  demand(parts.length > 0 && parts.every(isConstraint), name, parts, "a constraint in each place, and at least one");
}

/** A constraint's message as the words that follow "must". */
export function phraseOf({ name, message }: Constraint<never>): string {
  if (!message.startsWith("must ")) return `satisfy ${JSON.stringify(message)}`;
  const phrase = message.slice("must ".length);
  return name === "and" || name === "or" || name === "xor" ? `(${phrase})` : phrase;
}
