import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { root } from "../../runtime/project.js";
import { run } from "./shell.js";
import { install, SHARED_TOOLS } from "./tools.js";

declare module "vitest" {
  interface ProvidedContext {
    e2e: { scratch: string; tarball: string; tools: string; repository: string; commit: string };
  }
}

/** A git repository of the working tree as it is now, committed or not. */
async function snapshot(repository: string) {
  const files = await run("git ls-files -z --cached --others --exclude-standard", root);
  for (const file of files.split("\0")) {
    if (file && fs.existsSync(path.join(root, file))) fs.cpSync(path.join(root, file), path.join(repository, file));
  }
  return run("git init -q && git add -A && git commit -qm snapshot && git rev-parse HEAD", repository);
}

export default async function setUp({ provide }: TestProject) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "newtype-e2e-")));
  const remove = () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  try {
    const packed = await run(`npm pack --silent --pack-destination "${scratch}"`, root);
    const tarball = path.join(scratch, packed.split("\n").at(-1)!);
    const tools = path.join(scratch, "tools");
    const repository = path.join(scratch, "repository");
    const commit = await snapshot(repository);
    await install(tools, { ...SHARED_TOOLS, "eslint-plugin-newtype": `file:${tarball}` });
    provide("e2e", { scratch, tarball, tools, repository, commit });
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
