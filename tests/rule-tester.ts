import path from "node:path";
import { RuleTester } from "@typescript-eslint/rule-tester";
import { afterAll, describe, it } from "vitest";

RuleTester.afterAll = afterAll;
RuleTester.describe = describe;
RuleTester.it = it;
RuleTester.itOnly = it.only;

export const fixtureDir = (fixture) => path.join(import.meta.dirname, "fixtures", fixture);

/** Parser options for a project on disk, on the back end under test. */
export const parserOptionsFor = (tsconfigRootDir) => ({
  projectService: process.env.NEWTYPE_BACKEND === "tsgo" ? { EXPERIMENTAL_backend: "tsgo" } : true,
  tsconfigRootDir,
  disallowAutomaticSingleRunInference: true,
});

/** Cases stand in for the fixture's empty `file.ts`, as the TypeScript 7 back end needs a real file. */
export const ruleTesterFor = (fixture) =>
  new RuleTester({ languageOptions: { parserOptions: parserOptionsFor(fixtureDir(fixture)) } });
