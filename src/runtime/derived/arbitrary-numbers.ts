import type { Numeric } from "../constraints/numbers.js";
import type { Definition } from "../definition.js";
import type { Arbitrary, Generators } from "./fast-check.js";
import { landmarksOf, multipleNear, stepsOf } from "./landmarks.js";

const GRAIN = 2 ** 30;

/** Numbers or bigints that are likely to be valid: the landmarks, and values and multiples between them. */
export function likelyNumbers(fc: Generators, definition: Definition): Arbitrary<Numeric> {
  const { kind } = definition;
  // A check may refuse every landmark, and yet pass values between them.
  const constraints = definition.constraints.filter(({ name }) => name !== "check");
  const found = landmarksOf({ ...definition, constraints });
  const landmarks = found.length > 0 ? found : landmarksOf({ ...definition, constraints: [] });
  const landmark = fc.integer({ min: 0, max: landmarks.length - 1 }).map((index) => landmarks[index]!);
  const share = fc.integer({ min: 0, max: GRAIN });
  const between = fc
    .tuple(landmark, landmark, share)
    .map(([a, b, part]) =>
      typeof a === "bigint"
        ? a + ((BigInt(b) - a) * BigInt(part)) / BigInt(GRAIN)
        : a * (1 - part / GRAIN) + Number(b) * (part / GRAIN),
    );
  const everyday = fc
    .integer({ min: -100_000, max: 100_000 })
    .map((value) => (kind === "bigint" ? BigInt(value) : value));
  const multiples = fc
    .tuple(fc.oneof<Numeric>(between, everyday), fc.constantFrom(...stepsOf(definition)))
    .map(([place, step]) => (kind === "bigint" || Number.isFinite(place) ? multipleNear(kind, place, step, 0) : place));
  return fc.oneof<Numeric>(landmark, between, multiples, multiples, ...(kind === "number" ? [fc.double()] : []));
}
