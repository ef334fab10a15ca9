import { diffArrays } from "diff";

/** Maps each line of `after` to the line of `before` that it came from. Lines count from 1. */
export function lineMap(before: string, after: string): (line: number) => number {
  const linesOf = (text: string): string[] => text.split(/\r\n?|[\n\u2028\u2029]/);
  const origins: number[] = [];
  let next = 1;
  let removed = 0;
  for (const part of diffArrays(linesOf(before), linesOf(after))) {
    if (part.added) {
      // New lines come above the line that needed them, so the last ones pair up.
      const surplus = Math.max(0, part.count - removed);
      for (let index = 0; index < part.count; index += 1) origins.push(next - removed + Math.max(0, index - surplus));
    } else {
      if (!part.removed) for (let index = 0; index < part.count; index += 1) origins.push(next + index);
      next += part.count;
    }
    removed = part.removed ? part.count : 0;
  }
  return (line) => origins[line - 1] ?? line;
}
