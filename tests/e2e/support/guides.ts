import fs from "node:fs";
import path from "node:path";
import { root } from "../../runtime/project.js";

/** The files and commands that a guide gives under a heading. */
export function sectionOf(guide: string, heading: string) {
  const text = fs.readFileSync(path.join(root, "rules-docs/guides", guide), "utf8");
  const section = text.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`));
  if (!section) throw new Error(`${guide} has no heading "${heading}".`);
  const blocks = [...section.matchAll(/^```\w+(?: file=(\S+))?\n([\s\S]*?)^```/gm)];
  return {
    files: Object.fromEntries(blocks.filter(([, file]) => file).map(([, file, code]) => [file, code])),
    commands: blocks.filter(([, file]) => !file).map(([, , code]) => code.trim()),
  };
}
