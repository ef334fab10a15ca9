import type { Companion, Present, Schema } from "./companion-types.js";
import type { Constraint, Constraints } from "./constraints/constraint.js";
import { createCompanion } from "./create-companion.js";
import { definitionOf, type Definition } from "./definition.js";
import type { FactsOf, UnknownIn } from "./fact-types.js";
import type { Brand, Facts, Hidden, Newtype } from "./markers.js";
import { conceal } from "./show.js";

type WithFacts<Value, Fact extends string> = [Fact] extends [never] ? Value : Value & Facts<Fact>;

type Named<Name extends string, Value, Fact extends string> = [Fact] extends [never]
  ? Brand<Value, Name>
  : Newtype<Name, Value, Fact>;

type Hide<Input, Output> = [Output] extends [Hidden<unknown>]
  ? Output
  : [Output] extends [{ readonly "~newtype/facts": infer Passed }]
    ? Hidden<Input> & Facts<keyof Passed & string>
    : Hidden<Input>;

const extend = (base: Schema, constraints: readonly unknown[]): Definition => {
  const definition = definitionOf(base);
  const added = constraints as readonly Constraint<unknown>[];
  if (!added.every((constraint) => constraint?.args)) throw new TypeError("Expected a constraint");
  return { ...definition, constraints: [...definition.constraints, ...added] };
};

/**
 * Defines a distinct type that is still usable as its base.
 * @example
 * export const Port = newtype("Port", number, int, between(1, 65535));
 * export type Port = Infer<typeof Port>;
 */
export const newtype = <Name extends string, Input, Output, List extends readonly Constraint<Input>[]>(
  name: Name,
  base: Present<Input, Output>,
  ...constraints: Constraints<NoInfer<Input>, List>
): Companion<Name, Input, Named<Name, Output, FactsOf<List>>> => createCompanion(name, extend(base, constraints));

/** Defines a distinct type whose base is hidden. Its values never appear in a message. */
export const opaque = <Name extends string, Input, Output, List extends readonly Constraint<Input>[]>(
  name: Name,
  base: Present<Input, Output>,
  ...constraints: Constraints<NoInfer<Input>, List>
): Companion<Name, Input, Named<Name, Hide<Input, Output>, FactsOf<List>>> =>
  createCompanion(name, { ...extend(base, constraints), show: conceal, isSecret: true, holdsSecret: true });

/**
 * Defines a nameless type: any value whose type carries the same constraints fits it. A constraint that a type cannot
 * carry adds the fact `?`, so that a newtype with some other custom check does not fit.
 */
export const refined = <Input, Output, List extends readonly Constraint<Input>[]>(
  base: Present<Input, Output>,
  ...constraints: Constraints<NoInfer<Input>, List>
): Companion<string, Input, WithFacts<Output, FactsOf<List> | UnknownIn<FactsOf<List>>>> => {
  const definition = extend(base, constraints);
  return createCompanion((base as { name?: string }).name ?? definition.kind, definition);
};
