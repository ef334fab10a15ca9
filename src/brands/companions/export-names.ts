import { wordsOf } from "../../compiler/syntax/words.js";

// An export is suggested only if it is named for the brand: `ownerOf(path)` also turns a string into a `UserId`, but
// not that string.

/** Words that say what a function does with its subject. Those that promise a check come first. */
const VERBS = [
  ...["parse", "validate", "ensure", "check", "assert", "require", "decode"],
  ...["to", "make", "mk", "create", "new", "of", "from", "as", "brand"],
  ...["is", "valid", "unwrap", "reveal", "compare"],
];

/** Words that follow a subject without changing it, as in `emailSchema` and `portFromNumber`. */
const ENDINGS = new Set([
  ...["schema", "codec", "of", "from", "to", "or", "throw"],
  ...["string", "str", "text", "number", "int", "raw", "unknown", "value"],
]);

/** What an export may be about: `parseEmail` and `isValidEmail` about `email`, and a bare `parse` about "". */
export function subjectsOfExport(name: string): Set<string> {
  const words = wordsOf(name);
  const firstNoun = [...words, ""].findIndex((word) => !VERBS.includes(word));
  const lastNoun = words.findLastIndex((word) => !ENDINGS.has(word));
  const subjects = new Set<string>();
  // A brand's own name may start with a verb or close with an ending, so every cut is kept.
  for (let start = 0; start <= firstNoun; start++) {
    for (let end = Math.max(start, lastNoun + 1); end <= words.length; end++) {
      subjects.add(words.slice(start, end).join(""));
    }
  }
  return subjects;
}

/** The subjects that can mean a brand, the surest first: `userid`, its schemas' names, `userids`, `id`, `user` and "". */
export function subjectsOfBrand(name: string, schemaNames: string[]): string[] {
  const words = wordsOf(name);
  const endings = words.map((_, start) => words.slice(start).join(""));
  const schemas = schemaNames.map((schema) => wordsOf(schema).join(""));
  return [words.join(""), ...schemas, `${words.join("")}s`, ...endings, words[0] ?? "", ""];
}

/** Sorts `parseEmail` before `asEmail`, and both after `Email` itself. */
export function byVerb(a: { name: string }, b: { name: string }): number {
  const rank = (name: string): number => VERBS.indexOf(wordsOf(name)[0] ?? "");
  return rank(a.name) - rank(b.name);
}
