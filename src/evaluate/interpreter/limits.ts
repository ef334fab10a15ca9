/** The caps on one evaluation. Past any of them the result is unknown. The evaluation guide states them too. */
export const LIMITS = {
  steps: 100_000,
  callDepth: 100,
  stringLength: 100_000,
  collectionSize: 10_000,
  bigIntBits: 4096,
} as const;

/**
 * Milliseconds for code whose steps cannot be counted. Each evaluation has an allowance, and time beyond it comes out
 * of a reserve for the whole program. The reserve absorbs a busy machine's delays, and only one runaway can spend it.
 */
export const TIME_LIMITS = {
  regExp: { allowance: 100, reserve: 2000 },
  library: { allowance: 500, reserve: 5000 },
} as const;

export type TimedWork = keyof typeof TIME_LIMITS;

/** How many characters or items a built-in function may handle for the price of one step. */
export const UNITS_PER_STEP = 16;
