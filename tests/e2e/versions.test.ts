import { expect, test } from "vitest";
import { installApp, tsconfig } from "./support/app.js";
import { FAULTS, FAULTY_FILES } from "./support/faults.js";
import { sectionOf } from "./support/guides.js";
import { manifest, PEERS } from "./support/tools.js";

const FILES = {
  ...FAULTY_FILES,
  "tsconfig.json": tsconfig({ noEmit: true }),
  "tsconfig.config.json": tsconfig({ noEmit: true, checkJs: true, skipLibCheck: true }, ["eslint.config.mjs"]),
};

const OLDEST = { eslint: "9.24.0", typescript: "5.4.2", "@typescript-eslint/parser": "8.56.0" };

test("the oldest versions tested are the lower bounds of the peer ranges", () => {
  const minorsOf = (versions: Record<string, string>) =>
    Object.fromEntries(Object.entries(versions).map(([name, version]) => [name, /\d+\.\d+/.exec(version)![0]]));
  expect(minorsOf(OLDEST)).toEqual(minorsOf(manifest.peerDependencies));
});

test("the oldest ESLint, parser and TypeScript give the same reports, and compile the types", async () => {
  const app = await installApp(OLDEST, FILES);
  expect(await app.lint()).toEqual(FAULTS);
  await app.run("npx --no -- tsc && npx --no -- tsc -p tsconfig.config.json");

  const { stdout } = await app.attempt("npx --no -- eslint-plugin-newtype check");
  expect(stdout.match(/newtype\/[\w-]+$/gm)).toEqual(FAULTS.map(({ rule }) => rule));
});

test("TypeScript 7 compiles while 6 lints", async () => {
  const { devDependencies } = JSON.parse(sectionOf("setup.md", "TypeScript 7").files["package.json"]);
  const pinned = {
    "@typescript/native": devDependencies["@typescript/native"].replace("^7", "7.1.2"),
    typescript: devDependencies.typescript.replace("^6", "6.0.2"),
  };
  const app = await installApp({ ...PEERS, ...pinned }, FILES);
  expect(await app.run("npx --no -- tsc --version")).toMatch(/^Version 7\./);
  await app.run("npx --no -- tsc && npx --no -- tsc -p tsconfig.config.json");
  expect(await app.lint()).toEqual(FAULTS);
});
