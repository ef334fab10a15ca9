import { bigint, number, string } from "./bases/primitives.js";
import type { Companion, Schema } from "./companion-types.js";
import { or } from "./constraints/combinators.js";
import type { Constraint } from "./constraints/constraint.js";
import { nonEmpty } from "./constraints/lengths.js";
import { finite, gt, gte, int, lt, lte, type Numeric } from "./constraints/numbers.js";
import { createCompanion } from "./create-companion.js";
import { definitionOf } from "./definition.js";
import type { Facts } from "./markers.js";

// The constraints come from a function, so that a bundler sees one pure call and can drop an unused type whole.
const ready = <Name extends string, Input, Fact extends string>(
  name: Name,
  base: Schema<Input>,
  constraints: () => Constraint<NoInfer<Input>, Fact>[],
): Companion<Name, Input, Input & Facts<Fact>> =>
  createCompanion(name, { ...definitionOf(base), constraints: constraints() as Constraint<unknown>[] });

// Unlike `not(oneOf(0))`, this rejects NaN.
const nonZero = (): Constraint<Numeric, "or(lt(0), gt(0))"> => or(lt(0), gt(0));

/** A safe integer. */
export type Int = number & Facts<"int">;
export const Int: Companion<"Int", number, Int> = /* @__PURE__ */ ready("Int", number, () => [int]);

/** A number other than NaN and the infinities. */
export type Finite = number & Facts<"finite">;
export const Finite: Companion<"Finite", number, Finite> = /* @__PURE__ */ ready("Finite", number, () => [finite]);

/** A safe integer greater than 0. */
export type PosInt = number & Facts<"int" | "gt(0)">;
export const PosInt: Companion<"PosInt", number, PosInt> = /* @__PURE__ */ ready("PosInt", number, () => [int, gt(0)]);

/** A finite number greater than 0. */
export type PosFinite = number & Facts<"finite" | "gt(0)">;
export const PosFinite: Companion<"PosFinite", number, PosFinite> = /* @__PURE__ */ ready("PosFinite", number, () => [
  finite,
  gt(0),
]);

/** A number greater than 0; it may be infinite, but not NaN. */
export type PosNumber = number & Facts<"gt(0)">;
export const PosNumber: Companion<"PosNumber", number, PosNumber> = /* @__PURE__ */ ready("PosNumber", number, () => [
  gt(0),
]);

/** A bigint greater than 0. */
export type PosBigInt = bigint & Facts<"gt(0)">;
export const PosBigInt: Companion<"PosBigInt", bigint, PosBigInt> = /* @__PURE__ */ ready("PosBigInt", bigint, () => [
  gt(0),
]);

/** A safe integer that is 0 or greater. */
export type NonNegInt = number & Facts<"int" | "gte(0)">;
export const NonNegInt: Companion<"NonNegInt", number, NonNegInt> = /* @__PURE__ */ ready("NonNegInt", number, () => [
  int,
  gte(0),
]);

/** A finite number that is 0 or greater. */
export type NonNegFinite = number & Facts<"finite" | "gte(0)">;
export const NonNegFinite: Companion<"NonNegFinite", number, NonNegFinite> = /* @__PURE__ */ ready(
  "NonNegFinite",
  number,
  () => [finite, gte(0)],
);

/** A number that is 0 or greater; it may be infinite, but not NaN. */
export type NonNegNumber = number & Facts<"gte(0)">;
export const NonNegNumber: Companion<"NonNegNumber", number, NonNegNumber> = /* @__PURE__ */ ready(
  "NonNegNumber",
  number,
  () => [gte(0)],
);

/** A bigint that is 0 or greater. */
export type NonNegBigInt = bigint & Facts<"gte(0)">;
export const NonNegBigInt: Companion<"NonNegBigInt", bigint, NonNegBigInt> = /* @__PURE__ */ ready(
  "NonNegBigInt",
  bigint,
  () => [gte(0)],
);

/** A safe integer less than 0. */
export type NegInt = number & Facts<"int" | "lt(0)">;
export const NegInt: Companion<"NegInt", number, NegInt> = /* @__PURE__ */ ready("NegInt", number, () => [int, lt(0)]);

/** A finite number less than 0. */
export type NegFinite = number & Facts<"finite" | "lt(0)">;
export const NegFinite: Companion<"NegFinite", number, NegFinite> = /* @__PURE__ */ ready("NegFinite", number, () => [
  finite,
  lt(0),
]);

/** A number less than 0; it may be infinite, but not NaN. */
export type NegNumber = number & Facts<"lt(0)">;
export const NegNumber: Companion<"NegNumber", number, NegNumber> = /* @__PURE__ */ ready("NegNumber", number, () => [
  lt(0),
]);

/** A bigint less than 0. */
export type NegBigInt = bigint & Facts<"lt(0)">;
export const NegBigInt: Companion<"NegBigInt", bigint, NegBigInt> = /* @__PURE__ */ ready("NegBigInt", bigint, () => [
  lt(0),
]);

/** A safe integer that is 0 or less. */
export type NonPosInt = number & Facts<"int" | "lte(0)">;
export const NonPosInt: Companion<"NonPosInt", number, NonPosInt> = /* @__PURE__ */ ready("NonPosInt", number, () => [
  int,
  lte(0),
]);

/** A finite number that is 0 or less. */
export type NonPosFinite = number & Facts<"finite" | "lte(0)">;
export const NonPosFinite: Companion<"NonPosFinite", number, NonPosFinite> = /* @__PURE__ */ ready(
  "NonPosFinite",
  number,
  () => [finite, lte(0)],
);

/** A number that is 0 or less; it may be infinite, but not NaN. */
export type NonPosNumber = number & Facts<"lte(0)">;
export const NonPosNumber: Companion<"NonPosNumber", number, NonPosNumber> = /* @__PURE__ */ ready(
  "NonPosNumber",
  number,
  () => [lte(0)],
);

/** A bigint that is 0 or less. */
export type NonPosBigInt = bigint & Facts<"lte(0)">;
export const NonPosBigInt: Companion<"NonPosBigInt", bigint, NonPosBigInt> = /* @__PURE__ */ ready(
  "NonPosBigInt",
  bigint,
  () => [lte(0)],
);

/** A safe integer other than 0. */
export type NonZeroInt = number & Facts<"int" | "or(lt(0), gt(0))">;
export const NonZeroInt: Companion<"NonZeroInt", number, NonZeroInt> = /* @__PURE__ */ ready(
  "NonZeroInt",
  number,
  () => [int, nonZero()],
);

/** A finite number other than 0. */
export type NonZeroFinite = number & Facts<"finite" | "or(lt(0), gt(0))">;
export const NonZeroFinite: Companion<"NonZeroFinite", number, NonZeroFinite> = /* @__PURE__ */ ready(
  "NonZeroFinite",
  number,
  () => [finite, nonZero()],
);

/** A number other than 0; it may be infinite, but not NaN. */
export type NonZeroNumber = number & Facts<"or(lt(0), gt(0))">;
export const NonZeroNumber: Companion<"NonZeroNumber", number, NonZeroNumber> = /* @__PURE__ */ ready(
  "NonZeroNumber",
  number,
  () => [nonZero()],
);

/** A bigint other than 0. */
export type NonZeroBigInt = bigint & Facts<"or(lt(0), gt(0))">;
export const NonZeroBigInt: Companion<"NonZeroBigInt", bigint, NonZeroBigInt> = /* @__PURE__ */ ready(
  "NonZeroBigInt",
  bigint,
  () => [nonZero()],
);

/** A string other than "". */
export type NonEmptyString = string & Facts<"nonEmpty">;
export const NonEmptyString: Companion<"NonEmptyString", string, NonEmptyString> = /* @__PURE__ */ ready(
  "NonEmptyString",
  string,
  () => [nonEmpty],
);
