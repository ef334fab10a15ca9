/** The caps on one evaluation. Past any of them the result is unknown. The evaluation guide states them too. */
export const LIMITS = {
  steps: 100_000,
  callDepth: 100,
  stringLength: 100_000,
  collectionSize: 10_000,
  bigIntBits: 4096,
  regExpMilliseconds: 50,
  validationMilliseconds: 200,
  /** Building a schema is where a library warms up, and it happens once. */
  schemaBuildMilliseconds: 2000,
} as const;

/** How many characters or items a built-in function may handle for the price of one step. */
export const UNITS_PER_STEP = 16;
