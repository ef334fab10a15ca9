import fc from "fast-check";
import * as nt from "../../src/runtime/index.js";

/** A type from its source text, so that one table can feed both the runtime and the compiler. */
export function define(base: string, constraints: string) {
  return new Function(...Object.keys(nt), `return newtype("Type", ${base}, ${constraints})`)(...Object.values(nt));
}

/** Checks a property with a fixed seed. Takes what `fc.property` takes. */
export function seeded(...parts) {
  fc.assert(fc.property(...parts), { seed: 20_240_229, numRuns: 1000 });
}
