import picomatch from "picomatch";
import type ts from "typescript";
import { perNode } from "./model.js";

export const EXTENSIONS = "{ts,tsx,mts,cts}";

export const TEST_FILES = [
  `**/*.{test,spec,test-d,spec-d}.${EXTENSIONS}`,
  `**/{test,tests,__tests__,__typetests__,__mocks__,__fixtures__}/**/*.${EXTENSIONS}`,
];

export const isTestFile = perNode((file: ts.SourceFile): boolean =>
  picomatch.isMatch(file.fileName, TEST_FILES, { dot: true }),
);
