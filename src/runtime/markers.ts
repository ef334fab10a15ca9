// These names and keys stand in users' emitted `.d.ts` files, so they never change.

/** Marks a value as carrying a name. It does not exist at run time. */
export interface Tag<Name extends string> {
  readonly "~newtype/tags": { readonly [Key in Name]: true };
}

/** Marks a value as having passed constraints. It does not exist at run time. */
export interface Facts<Fact extends string> {
  readonly "~newtype/facts": { readonly [Key in WithImplied<Fact>]: true };
}

/** Stands in for the base of an opaque type. It does not exist at run time. */
export interface Hidden<Base> {
  readonly "~newtype/base": Base;
}

/** A transparent type: usable as `Base`, while a plain `Base` is not usable as it. */
export type Brand<Base, Name extends string> = Base & Tag<Name>;

/** A named type with constraints. Hovers and errors show this name in place of the markers. */
export type Newtype<Name extends string, Base, Fact extends string> = Base & Tag<Name> & Facts<Fact>;

/** An opaque type: not usable as `Base`. Over another opaque type it is a subtype of that type. */
export type Opaque<Base, Name extends string> = [Base] extends [Hidden<unknown>]
  ? Base & Tag<Name>
  : Hidden<Base> & Tag<Name>;

// Worked out inside the marker, so that hovers and `.d.ts` files show only what was written.
// `stated-facts.ts` holds the same table for values.
type WithImplied<Fact extends string> = Fact | Implied<Fact | Bounds<Fact>> | Bounds<Fact>;

type Bounds<Fact> = Fact extends `between(${infer Min}, ${infer Max})` ? `gte(${Min})` | `lte(${Max})` : never;

type Implied<Fact> = Fact extends keyof Implications ? Implications[Fact] : never;

interface Implications {
  int: "finite";
  "gt(0)": "gte(0)" | "or(lt(0), gt(0))";
  "lt(0)": "lte(0)" | "or(lt(0), gt(0))";
  "gt(0n)": "gt(0)" | "gte(0n)" | Implications["gt(0)"];
  "lt(0n)": "lt(0)" | "lte(0n)" | Implications["lt(0)"];
  "gte(0n)": "gte(0)";
  "lte(0n)": "lte(0)";
  "minLength(1)": "nonEmpty";
  nonBlank: "nonEmpty";
}
