import fs from "node:fs";
import { expect, test } from "vitest";
import { createApp, installApp, tsconfig } from "./support/app.js";
import { FAULTS, FAULTY_FILES } from "./support/faults.js";
import { sectionOf } from "./support/guides.js";
import { PEERS } from "./support/tools.js";

const FILES = {
  ...FAULTY_FILES,
  "tsconfig.json": tsconfig({ noEmit: true }),
  "tsconfig.config.json": tsconfig({ noEmit: true, checkJs: true, skipLibCheck: true }, ["eslint.config.mjs"]),
};

const OLDEST = { eslint: "9.24.0", typescript: "5.4.2", "@typescript-eslint/parser": "8.56.0" };

const oldestApp = installApp(OLDEST, FILES);

test("the oldest ESLint, parser and TypeScript give the same reports, and compile the types", async () => {
  const app = await oldestApp;
  expect(await app.lint()).toEqual(FAULTS);
  await app.run("npx --no -- tsc && npx --no -- tsc -p tsconfig.config.json");

  expect(await app.check()).toEqual(FAULTS);
});

test("a parser that has another TypeScript than the project lends the rules its own", async () => {
  const oldest = await oldestApp;
  const app = createApp({
    ...FILES,
    "eslint.config.mjs": `import newtype from "eslint-plugin-newtype";
      import parser from "${oldest.at("node_modules/@typescript-eslint/parser/dist/index.js")}";
      const languageOptions = { parser, parserOptions: { project: "tsconfig.lint.json" } };
      export default [{ ...newtype.configs.recommended, languageOptions }, newtype.configs.tests];`,
    "tsconfig.lint.json": tsconfig(),
    // The rules would stop at this if they loaded the project themselves.
    "tsconfig.json": "{ broken",
  });
  expect(await app.lint()).toEqual(FAULTS);
});

test("beside TypeScript 7 alone, tsc stays 7, and check and ESLint both work", async () => {
  const app = await installApp({ eslint: PEERS.eslint, typescript: "7.1.2" }, FILES);
  expect(await app.run("npx --no -- tsc --version")).toMatch(/^Version 7\./);
  expect(await app.check()).toEqual(FAULTS);
  expect(await app.lint()).toEqual(FAULTS);
});

test("in a project with no tools, the package adds no program but its own, and check works", async () => {
  const app = await installApp({}, FILES);
  expect(fs.readdirSync(app.at("node_modules/.bin"))).toEqual(["eslint-plugin-newtype"]);
  expect(await app.check("--no-config")).toEqual(FAULTS);
});

test("TypeScript 7 compiles while 6 lints", async () => {
  const { devDependencies } = JSON.parse(sectionOf("other-tools.md", "TypeScript 7").files["package.json"]);
  const pinned = {
    "@typescript/native": devDependencies["@typescript/native"].replace("^7", "7.1.2"),
    typescript: devDependencies.typescript.replace("^6", "6.0.2"),
  };
  const app = await installApp({ ...PEERS, ...pinned }, FILES);
  expect(await app.run("npx --no -- tsc --version")).toMatch(/^Version 7\./);
  await app.run("npx --no -- tsc && npx --no -- tsc -p tsconfig.config.json");
  expect(await app.lint()).toEqual(FAULTS);
});
