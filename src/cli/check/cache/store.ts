import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import createDebug from "debug";
import { digest } from "./inputs.js";

const debug = createDebug("eslint-plugin-newtype:cli");

function nearestModules(folder: string): string | undefined {
  const modules = path.join(folder, "node_modules");
  if (fs.existsSync(modules)) return modules;
  return path.dirname(folder) === folder ? undefined : nearestModules(path.dirname(folder));
}

/** Entries on disk. Each stands alone, has a checksum and is replaced in one step, so a fault only loses an entry. */
export class Store {
  readonly #folder = path.resolve(nearestModules(process.cwd()) ?? "node_modules", ".cache/eslint-plugin-newtype");

  constructor() {
    // The folders come first: the compiler notices a new node_modules.
    this.#replace(".gitignore", "*\n");
  }

  read<Entry>(key: unknown): Entry | undefined {
    try {
      const [checksum, body = ""] = fs.readFileSync(path.join(this.#folder, nameFor(key)), "utf8").split("\n");
      return checksum === digest(nameFor(key) + body) ? (JSON.parse(body) as Entry) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: unknown, entry: object): void {
    const body = JSON.stringify(entry);
    this.#replace(nameFor(key), `${digest(nameFor(key) + body)}\n${body}`);
  }

  #replace(name: string, text: string): void {
    const draft = path.join(this.#folder, `${randomUUID()}.draft`);
    try {
      fs.mkdirSync(this.#folder, { recursive: true });
      fs.writeFileSync(draft, text);
      fs.renameSync(draft, path.join(this.#folder, name));
    } catch (error) {
      debug("cannot write to the cache: %O", error);
      if (fs.existsSync(draft)) fs.rmSync(draft, { force: true });
    }
  }
}

function nameFor(key: unknown): string {
  return Buffer.from(digest(JSON.stringify(key)), "base64").toString("hex");
}
