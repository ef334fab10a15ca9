const WORD_BREAK = /[^\p{L}\p{N}]+|(?<=[\p{Ll}\p{N}])(?=[\p{Lu}\p{Lo}])|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;

/** The words of a name, in lower case: `parseHTTPPort` has `parse`, `http` and `port`. */
export function wordsOf(name: string): string[] {
  return name.split(WORD_BREAK).flatMap((word) => word.toLowerCase() || []);
}
