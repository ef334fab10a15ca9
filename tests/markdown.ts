import fs from "node:fs";
import path from "node:path";

export const root = path.join(import.meta.dirname, "..");

const FENCE = /^```(.*)\n([^]*?)^```/gm;

export const read = (page) => fs.readFileSync(path.join(root, page), "utf8");

/** The README and all the pages under rules-docs, as paths from the root. */
export const pages = [
  ...fs.readdirSync(root),
  ...fs.readdirSync(path.join(root, "rules-docs"), { recursive: true }).map((name) => `rules-docs/${name}`),
]
  .map((name) => name.replaceAll("\\", "/"))
  .filter((name) => name.endsWith(".md") && !name.includes("node_modules"));

/** A page's TypeScript blocks. The words after "ts" on the fence, `word` or `key=value`, are its `labels`. */
export function codeBlocksOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCE)].flatMap(({ 1: info, 2: code, index }) => {
    const [language, ...words] = info.split(" ");
    const labels = Object.fromEntries(words.map((word) => (word.includes("=") ? word.split("=") : [word, true])));
    return language === "ts" ? { page, line: text.slice(0, index).split("\n").length, labels, code } : [];
  });
}

const proseOf = (page) => read(page).replaceAll(FENCE, "");

export function relativeLinksOf(page) {
  const links = proseOf(page)
    .replaceAll(/`[^`\n]*`/g, "")
    .matchAll(/\]\(([^)\s]+)\)/g);
  return [...links].map(([, target]) => target).filter((target) => !/^[a-z]+:/.test(target));
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}
