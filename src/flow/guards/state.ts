import type ts from "typescript";
import type { Model } from "../../compiler/model.js";
import type { FunctionWithBody } from "../../compiler/syntax/nodes.js";

// A guard is judged by following each way through its body, and noting what that way has learnt about the subject.

/** Names the guarded value, or a part of it. */
export type Path = string;
export const SUBJECT: Path = "";
export const partOf = (path: Path, name: string): Path => `${path}/${name}`;
/** The key or index under which an item lies. */
export const keyOf = (item: Path): Path => `${item}:key`;

export type Constant = string | number | boolean | null | undefined;

export type Question =
  | { is: "truthy" | "absent" }
  | { is: "equal"; value: Constant }
  | { is: "kind"; kind: string }
  | { is: "type"; type: ts.Type };

export type Fact = { path: Path } & (
  | { kind: "answer"; question: Question; answer: boolean }
  /** It passed a check for this type. */
  | { kind: "checked"; type: ts.Type }
  /** It passed a check that does not say for which type, so it may be for any brand that these types involve. */
  | { kind: "vouched"; witnesses: readonly ts.Type[] }
  /** It has a class or a symbol of the project's, so typed code built it and put the brands in its fields. */
  | { kind: "origin" }
  /** One of the cases holds of each item. With no cases, there are no items. */
  | { kind: "each"; item: Path; cases: readonly (readonly Fact[])[] }
);

/** A list made from the items at a path, told by what may become of any one item. */
export interface Items {
  kind: "items";
  path: Path;
  item: Path;
  kept: readonly { facts: readonly Fact[]; value: Value }[];
  dropped: readonly (readonly Fact[])[];
}

export type Value =
  | { kind: "constant"; value: Constant }
  /** A count above zero, or something that a search has found. */
  | { kind: "positive" }
  | { kind: "subject"; path: Path }
  /** Data that a function without a body made of the subject. It may be any part of it. */
  | { kind: "untraced" }
  | { kind: "function"; node: ts.Expression }
  | { kind: "typeof"; of: Value }
  | Items
  | { kind: "length"; of: Items }
  /** An array or object written out. Once it has been added to, the state has a value for its node. */
  | { kind: "literal"; parts: ReadonlyMap<string, Value>; node?: ts.Node }
  /** If it came from a check, a test of it that cannot be decided is taken to establish the `presumed` facts. */
  | { kind: "other"; type?: ts.Type; presumed: readonly Fact[] };

export const constant = (value: Constant): Value => ({ kind: "constant", value });
export const [TRUE, FALSE, UNDEFINED] = [constant(true), constant(false), constant(undefined)];
export const POSITIVE: Value = { kind: "positive" };
export const UNTRACED: Value = { kind: "untraced" };
export const UNKNOWN: Value = { kind: "other", presumed: [] };

export const listOf = (values: readonly Value[], node?: ts.Node): Value => ({
  kind: "literal",
  parts: new Map(values.map((value, index) => [String(index), value])),
  node,
});

/** The result of an operation that is not followed. */
export function derivedFrom(values: readonly Value[]): Value {
  const presumed = values.flatMap((value) => (value.kind === "other" ? value.presumed : []));
  return presumed.length > 0 ? { kind: "other", presumed } : UNKNOWN;
}

export interface State {
  readonly locals: ReadonlyMap<ts.Node, Value>;
  /** Only ever added to, at the end. */
  readonly facts: readonly Fact[];
}

export function knowing(state: State, facts: readonly Fact[]): State {
  return facts.length === 0 ? state : { ...state, facts: [...state.facts, ...facts] };
}

export function storing(state: State, local: ts.Node, value: Value): State {
  return state.locals.get(local) === value ? state : { ...state, locals: new Map(state.locals).set(local, value) };
}

export interface Outcome {
  readonly state: State;
  readonly value: Value;
  /** How a statement was left, if not by reaching its end. */
  readonly jump?: "return" | "break" | "continue";
}

/** Joins the ways that have learnt nothing to tell them apart, which keeps their number down. */
export function distinct(outcomes: readonly Outcome[]): Outcome[] {
  const seen = new Map<State, Outcome[]>();
  return outcomes.filter((outcome) => {
    const alike = seen.get(outcome.state) ?? [];
    seen.set(outcome.state, [...alike, outcome]);
    return !alike.some(({ value, jump }) => value === outcome.value && jump === outcome.jump);
  });
}

/** Ends a run that has reached a cap, or code that it cannot follow. */
export class NotFollowed extends Error {}

/** One execution of a guard's body. */
export interface Run {
  readonly model: Model;
  readonly guard: FunctionWithBody;
  /** Whether a property of this name can bear on the claim. Nothing is noted about the others. */
  readonly matters: (name: string) => boolean;
  /** The states in which something was thrown, for the nearest `try` to take up. */
  thrown: State[];
  itemCount: number;
  evaluate(state: State, node: ts.Expression): Outcome[];
  invoke(state: State, callee: FunctionWithBody, values: readonly Value[]): Outcome[];
}
