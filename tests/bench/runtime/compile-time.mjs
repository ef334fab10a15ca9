import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../..", import.meta.url));

const styles = {
  "plain aliases": {
    head: "",
    define: (name, index) =>
      `export type ${name} = ${index % 2 ? "string" : "number"};\nexport const ${name} = { parse: (value: unknown) => value as ${name} };`,
  },
  newtype: {
    head: 'import * as nt from "eslint-plugin-newtype/runtime";',
    define: (name, index) =>
      `export const ${name} = nt.newtype("${name}", ${
        index % 2 ? `nt.string, nt.nonEmpty, nt.maxLength(${index})` : `nt.number, nt.int, nt.between(0, ${index})`
      });\nexport type ${name} = nt.Infer<typeof ${name}>;`,
  },
  zod: {
    head: 'import { z } from "zod";',
    define: (name, index) =>
      `export const ${name} = ${
        index % 2 ? `z.string().min(1).max(${index})` : `z.int().min(0).max(${index})`
      }.brand("${name}");\nexport type ${name} = z.infer<typeof ${name}>;`,
  },
};

/** Wall time in ms of whole `tsc` runs on a file that defines and uses `count` types, by style. */
export function compileTimes(count, rounds) {
  // Inside the package, where its own name and zod both resolve.
  const folder = fs.mkdtempSync(path.join(root, "dist/compile-time-"));
  const file = path.join(folder, "types.ts");
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --lib es2023".split(" ");
  const times = Object.fromEntries(Object.keys(styles).map((style) => [style, []]));
  try {
    for (let round = 0; round < rounds; round++) {
      for (const [style, { head, define }] of Object.entries(styles)) {
        const types = Array.from({ length: count }, (_, index) => {
          const use = `export const read${index} = (input: unknown): T${index} => T${index}.parse(input);`;
          return `${define(`T${index}`, index)}\n${use}`;
        });
        fs.writeFileSync(file, [head, ...types].join("\n"));
        const start = performance.now();
        execFileSync(process.execPath, [path.join(root, "node_modules/typescript/bin/tsc"), ...flags, file], {
          stdio: "inherit",
        });
        times[style].push(performance.now() - start);
      }
    }
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
  return times;
}
