// Every constraint under the name that its facts use, and nothing else: `parse-fact.ts` looks names up here.
export { alphanumeric, digit, letter, lowercase, nonBlank, trimmed, uppercase, whitespace } from "./characters.js";
export { and, check, describedAs, not, oneOf, or, xor } from "./combinators.js";
export { divisorOf, even, multipleOf, odd } from "./divisibility.js";
export { email, semver, url, uuid } from "./formats.js";
export { exists, forAll, head, last } from "./items.js";
export { length, maxLength, minLength, nonEmpty } from "./lengths.js";
export { between, finite, gt, gte, int, lt, lte } from "./numbers.js";
export { endsWith, includes, matches, startsWith } from "./strings.js";
