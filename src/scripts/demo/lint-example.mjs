import path from "node:path";
import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";

const EXAMPLE = fileURLToPath(new URL("../../../rules-docs/example", import.meta.url));

/** Lints the example app under its own config. The results' paths are relative to it, and the same on every system. */
export async function lintExample() {
  const eslint = new ESLint({ cwd: EXAMPLE });
  const results = (await eslint.lintFiles("src"))
    .map((result) => ({ ...result, filePath: path.relative(EXAMPLE, result.filePath).replaceAll("\\", "/") }))
    .sort((a, b) => (a.filePath < b.filePath ? -1 : 1));
  // ESLint gives a file that it could not parse as one more report.
  for (const { filePath, messages } of results) {
    const fatal = messages.find((message) => message.fatal);
    if (fatal) throw new Error(`${filePath}: ${fatal.message}`);
  }
  return { eslint, results };
}
