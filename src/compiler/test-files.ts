import path from "node:path";
import picomatch from "picomatch";
import type ts from "typescript";
import { perModel } from "./model.js";

export const EXTENSIONS = "{ts,tsx,mts,cts}";

const TEST_FOLDERS = [
  ...["test", "tests", "e2e", "e2e-tests", "integration-tests", "cypress", "playwright", "testing"],
  ...["{test,testing}{-,_,}{util,utils,helper,helpers,support,data,fixtures}", "test{Utils,Helpers}"],
  ...["mocks", "fixtures", ".storybook", "__{test,tests,typetests,mocks,fixtures,stories,helpers,utils}__"],
];
const TEST_SUFFIXES = [
  ...["test", "spec", "test-d", "spec-d", "e2e", "{e2e,int,integration}-{spec,test}", "cy", "bench"],
  ...["stories", "story", "mock", "mocks", "fixture", "fixtures"],
];
const TEST_NAMES = [
  "{,*[-._]}test{-,_,.}{util,utils,helper,helpers,setup,support,fixtures}",
  "{test,*Test}{Util,Utils,Helper,Helpers,Setup}",
  "{setupTests,mocks,fixtures,{jest,vitest}.setup}",
];

/** The usual places of tests, stories, mocks, fixtures and their helpers. */
export const TEST_FILES = [
  ...TEST_FOLDERS.map((folder) => `**/${folder}/**/*.${EXTENSIONS}`),
  ...TEST_SUFFIXES.map((suffix) => `**/*.${suffix}.${EXTENSIONS}`),
  ...TEST_NAMES.map((name) => `**/${name}.${EXTENSIONS}`),
];

const isTestPath = picomatch(TEST_FILES, { dot: true });

/** Goes by the path within the project, which may itself lie in a folder named `tests`. */
export const isTestFile = perModel(({ roots }, { fileName }: ts.SourceFile): boolean =>
  roots.every((root) =>
    isTestPath(
      path
        .relative(root, fileName)
        .replaceAll("\\", "/")
        .replace(/^(\.\.\/)+/, "")
        .replace(/\.[cm]?jsx?$/, ".ts"),
    ),
  ),
);
