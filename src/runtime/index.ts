export { array } from "./bases/array.js";
export { instanceOf } from "./bases/instance-of.js";
export { literal } from "./bases/literal.js";
export { object, type AbsentKeys, type ObjectOf } from "./bases/object.js";
export { bigint, boolean, number, string } from "./bases/primitives.js";
export { record, type RecordOf } from "./bases/record.js";
export { nullable, optional, union } from "./bases/union.js";
export type {
  Base,
  BaseOf,
  Companion,
  CompanionTypes,
  Infer,
  Keeping,
  KeptFacts,
  MayBeMissing,
  OutputOf,
  ParseResult,
  Present,
  Schema,
  StandardProps,
  WithAnyFacts,
} from "./companion-types.js";
export type { Constraint, Constraints, Test } from "./constraints/constraint.js";
export * from "./constraints/index.js";
export type { Sequence } from "./constraints/items.js";
export type { Sized } from "./constraints/lengths.js";
export type { Numeric } from "./constraints/numbers.js";
export { decoder, fromText, type Decoder, type FromText } from "./decoder.js";
export { newtype, opaque, refined } from "./define.js";
export { arithmetic, type Arithmetic } from "./derived/arithmetic.js";
export { bounds, type Bounds } from "./derived/bounds.js";
export type { Arbitrary, FastCheck } from "./derived/fast-check.js";
export { toArbitrary } from "./derived/to-arbitrary.js";
export type { Argument, ArgumentList, FactList, FactsOf, Known, Literal, UnknownIn } from "./fact-types.js";
export type { JsonSchema } from "./json-schema/keywords.js";
export { toJsonSchema, type JsonSchemaOptions } from "./json-schema/to-json-schema.js";
export { withJsonSchema, type WithJsonSchema } from "./json-schema/with-json-schema.js";
export type { Brand, Facts, Hidden, Newtype, Opaque, Tag } from "./markers.js";
export { NonEmptyArray, type NonEmptyArrayCompanion } from "./non-empty-array.js";
export * from "./ready-types.js";
export { RefinementError, type Issue } from "./refinement-error.js";
