// The keys that the runtime's types carry. They stand in users' emitted `.d.ts` files, so they never change.

/** Holds `{ [name]: true }` for each name that a value carries. */
export const TAGS_KEY = "~newtype/tags";
/** Holds `{ [fact]: true }` for each constraint that a value has passed. */
export const FACTS_KEY = "~newtype/facts";
/** Holds the hidden base of an opaque type. */
export const BASE_KEY = "~newtype/base";
/** Marks the interface that declares a companion's members. */
export const COMPANION_KEY = "~newtype/companion";
