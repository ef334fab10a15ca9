import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { LIBRARIES } from "../../src/libraries/index.js";
import { OWN_PACKAGE } from "../../src/libraries/runtime.js";

const SOURCE = path.resolve(import.meta.dirname, "../../src");

/** How to find the packages whose names are also ordinary words, or a file extension. */
const SPELLINGS = {
  effect: /\bEffect\b|["'~]effect["'/]/,
  "@coderspirit/nominal": /coderspirit/i,
  "@solana/kit": /solana/i,
  svelte: /(?<!\.)svelte/i,
  vue: /(?<!\.)\bvue\b/i,
  "@angular/core": /angular/i,
};

/** The plugin adapts to the parsers of Svelte and Vue, and the runtime implements Standard Schema. */
const ALLOWED = { svelte: "plugin", vue: "plugin", "~standard": "runtime" };

const packages = LIBRARIES.flatMap((library) => library.packages).filter((name) => name !== OWN_PACKAGE);
const keys = LIBRARIES.flatMap(({ outputAt = [], parser }) => [outputAt[0], parser?.key]).filter((key) =>
  /^(_|~(?!newtype))/.test(key ?? ""),
);

function namesIn(text) {
  return [
    ...packages.filter((name) => (SPELLINGS[name] ?? new RegExp(name.split("/").at(-1), "i")).test(text)),
    ...keys.filter((key) => text.includes(`"${key}"`)),
  ];
}

it("finds a library's name in code and in comments, but not an ordinary word", () => {
  expect(namesIn('isTypeBoxSchema(type["~run"]); // as in Effect')).toEqual(["effect", "@sinclair/typebox", "~run"]);
  expect(namesIn("// a side effect in App.svelte")).toEqual([]);
});

it("names no library outside src/libraries", () => {
  const mentions = fs.readdirSync(SOURCE, { recursive: true }).flatMap((file) => {
    const [folder] = file.split(path.sep);
    if (!file.endsWith(".ts") || folder === "libraries") return [];
    const names = namesIn(fs.readFileSync(path.join(SOURCE, file), "utf8"));
    return names.filter((name) => ALLOWED[name] !== folder).map((name) => `${file} names ${name}`);
  });
  expect(mentions).toEqual([]);
});
