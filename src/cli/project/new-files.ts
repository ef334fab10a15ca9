import fs from "node:fs";
import path from "node:path";

/** A path for a new module, named after `name`, that no import can confuse with another. */
export function freeFileBeside(file: string, name: string): string {
  const stem = name.replaceAll(/(?<=[a-z\d])(?=[A-Z])/g, "-").toLowerCase();
  const extension = path.extname(file).replace("tsx", "ts");
  for (let count = 1; ; count += 1) {
    const start = path.posix.join(path.posix.dirname(file), count === 1 ? stem : `${stem}-${count}`);
    const isTaken = ["", extension, ".tsx", ".js", ".d.ts"].some((ending) => fs.existsSync(start + ending));
    if (!isTaken) return start + extension;
  }
}
