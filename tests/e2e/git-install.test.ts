import { pathToFileURL } from "node:url";
import { expect, inject, test } from "vitest";
import { installApp } from "./support/app.js";
import { CAST, report } from "./support/faults.js";
import { manifest, PEERS } from "./support/tools.js";

test("an install from a git URL builds the package", async () => {
  const packages = { ...PEERS, "eslint-plugin-newtype": `git+${pathToFileURL(inject("e2e").repository).href}` };
  const app = await installApp(packages, { "src/owner.ts": CAST }, "--no-ignore-scripts");
  expect(await app.lint()).toEqual([report("src/owner.ts", "no-brand-cast", "name as UserId", "UserId")]);
  expect(await app.run("npx --no -- eslint-plugin-newtype --version")).toBe(manifest.version);
});
