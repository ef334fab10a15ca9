import { buildSync } from "esbuild";
import vm from "node:vm";
import { expect, test } from "vitest";
import { bundle, leftovers, PORT_LIMIT, samples } from "../bench/runtime/bundles.mjs";
import { root } from "./project.js";

test("Port stays within its size", () => {
  expect(bundle(samples.port).gzipped).toBeLessThanOrEqual(PORT_LIMIT);
});

test("unused exports shake out", () => {
  expect(leftovers()).toEqual([]);
});

test("the runtime needs only the language, and no code generation", () => {
  const options = {
    entryPoints: ["tests/fixtures/runtime/exercise.js"],
    absWorkingDir: root,
    bundle: true,
    write: false,
  };
  const [{ text }] = buildSync({ ...options, globalName: "exercise" }).outputFiles!;
  const context = vm.createContext({}, { codeGeneration: { strings: false, wasm: false } });
  const { outcome, expected } = vm.runInContext(`${text}; exercise`, context);
  expect(outcome).toEqual(expected);
});
