import type ts from "typescript";
import { mayHave, type Population } from "../brands/census/census.js";
import { isStackOverflow, logOverflow } from "../compiler/limits.js";
import type { Analysis } from "../compiler/model.js";
import { inferInSourceOrder } from "../compiler/types.js";
import type { Suggestion } from "../fixes/edits.js";
import type { Gain } from "../flow/gains/type-gains.js";

export interface Finding<MessageId extends string = string> {
  /** The code at fault. */
  node: ts.Node;
  messageId: MessageId;
  data: Readonly<Record<string, unknown>>;
  suggestions?: Suggestion<MessageId>[];
  /** What the code gains, by which `check` groups its reports. */
  gain?: Gain;
}

/** The part of JSON Schema that options use. */
export interface ValueSchema {
  type: "array" | "boolean" | "string";
  items?: ValueSchema;
  minItems?: number;
  maxItems?: number;
}

type OptionSchema = ValueSchema & { description: string };

export interface Rule<Options extends object = object, MessageId extends string = string> {
  name: string;
  type: "problem" | "suggestion";
  description: string;
  messages: Record<MessageId, string>;
  hasSuggestions?: true;
  options?: { schema: Record<keyof Options, OptionSchema>; defaults: Options };
  /** The kind of brand without which the rule has nothing to find in a program. */
  needs?: Population;
  check(analysis: Analysis, options: Options): Iterable<Finding<MessageId>>;
}

/** Runs a rule on a file. Where the stack overflows, it calls `onOverflow` and gives what was found until then. */
export function findingsOf<Options extends object, MessageId extends string>(
  rule: Rule<Options, MessageId>,
  analysis: Analysis,
  options?: Partial<Options>,
  onOverflow?: () => void,
): Finding<MessageId>[] {
  const findings: Finding<MessageId>[] = [];
  try {
    if (rule.needs && !mayHave(analysis.model, rule.needs)) return [];
    if (rule.needs) inferInSourceOrder(analysis.model, analysis.file);
    for (const finding of rule.check(analysis, { ...rule.options?.defaults, ...options } as Options))
      findings.push(finding);
  } catch (error) {
    // The checker recurses, so a question out of source order can overflow the stack on code that compiles.
    if (!isStackOverflow(error)) throw error;
    logOverflow(rule.name);
    onOverflow?.();
  }
  return findings;
}
