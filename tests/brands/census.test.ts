import ts from "typescript";
import { afterEach, expect, it } from "vitest";
import { clearCaches } from "@typescript-eslint/parser";
import { mayHave } from "../../src/brands/census/census.js";
import { modelOf } from "../../src/compiler/model.js";
import { readSettings } from "../../src/brands/settings.js";
import { expectMarked } from "../lint-marked.js";
import { ENCODINGS } from "../rules/encoding-cases.js";
import { projectWith } from "../temp-project.js";

const USE = 'import type { Id } from "./id.js"; declare const loose: any; «loose as Id»;';

// Or every project would stay loaded.
afterEach(clearCaches);

it.each(Object.entries(ENCODINGS))("finds %s alone in its program", (_, { source, libraries }) => {
  const { folder } = projectWith({ "id.ts": source }, { libraries, options: libraries ? {} : { lib: ["es5"] } });
  expectMarked(folder, "no-brand-cast", USE);
});

it("finds a brand that only a JavaScript comment declares", () => {
  const { folder } = projectWith({ "id.js": '/** @typedef {string & { kind: "Id" }} Id */\nexport {};' });
  expectMarked(folder, "no-brand-cast", USE);
});

it("finds a brand that only the settings name", () => {
  const { folder } = projectWith({ "id.ts": "export type Id = Date & { utc: true };" });
  expectMarked(folder, "no-brand-cast", USE, { settings: { newtype: { brands: ["Id"] } } });
});

it("says no to a program that has only look-alikes", () => {
  const project = projectWith({ "file.ts": 'export type A = "a" | (string & {}); type B = { a: 1 } & { _tag: "B" };' });
  const program = ts.createProgram([project.at("file.ts")], { lib: ["lib.es5.d.ts"], types: [] });
  expect(mayHave(modelOf(program, readSettings(undefined), []), "brands")).toBe(false);
});

it("knows that a marker beside a primitive marks no object and hides no base", () => {
  const populationsOf = (source) => {
    const program = ts.createProgram([projectWith({ "file.ts": source }).at("file.ts")], {
      lib: ["lib.es5.d.ts"],
      types: [],
    });
    const model = modelOf(program, readSettings(undefined), []);
    return ["brands", "evidentMarkers"].filter((population) => mayHave(model, population));
  };
  expect(populationsOf('export type Id = string & { __brand: "Id" };')).toEqual(["brands"]);
  expect(populationsOf('export type Id = { __brand: "Id" };')).toEqual(["brands", "evidentMarkers"]);
});
