import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { readSettings } from "../../src/brands/settings.js";
import { modelOf } from "../../src/compiler/model.js";
import { recommendedRules, strictOnlyRules } from "../../src/rules/index.js";
import { findingsOf } from "../../src/rules/rule.js";
import { root } from "../runtime/project.js";
import { projectWith } from "../temp-project.js";
import { randomFrom, SEED } from "./random.js";

const ROUNDS = Number(process.env.NEWTYPE_ROUNDS ?? 6);
const example = path.join(root, "rules-docs/example/src");
const exampleFiles = fs.readdirSync(example, { recursive: true }).filter((file) => file.endsWith(".ts"));

// The checker orders a union's members as it first meets them, and the interpreter keeps the constants that it has read.
const FILES = {
  ...Object.fromEntries(
    exampleFiles.map((file) => [`example/${file}`, fs.readFileSync(path.join(example, file), "utf8")]),
  ),
  "types.ts": `export type Left = string & { __brand: "Left" }; export type Right = string & { __brand: "Right" };
    export interface Circle { kind: "circle"; id: Left } export interface Square { kind: "square"; id: Right }`,
  "makers.ts": `import type { Left } from "./types.js";
    const NAMES = Array.from({ length: 500 }, (_, index) => "l" + index);
    export function parseLeft(text: string): Left { if (!NAMES.includes(text)) throw new Error("unknown"); return text as Left; }`,
  "schema.ts": `import { z } from "zod"; export const Code = z.string().length(3).meta({ id: "code" }).brand<"Code">();`,
  "store.ts": `const all = new Map<string, unknown>(); export const cached = <T,>(key: string) => all.get(key) as T;`,
  ...Object.fromEntries(
    [
      ["Left", "Right", "Circle", "Square", '"a" | "b"'],
      ["Right", "Left", "Square", "Circle", '"b" | "a"'],
    ].map(([first, second, shape, other, letters]) => [
      `use-${first}.ts`,
      `import type { ${first}, ${second}, ${shape}, ${other} } from "./types.js";
        import { parseLeft } from "./makers.js"; import { Code } from "./schema.js"; import { cached } from "./store.js";
        type Twin = number & { __brand: "Twin" };
        declare const loose: any, text: string, letter: ${letters}, either: ${first} | ${second};
        text as ${first} | ${second}; loose as ${shape} | ${other}; either as unknown as Twin; letter as ${first};
        either as unknown as ReturnType<typeof Code.parse>;
        parseLeft("x"); parseLeft(letter); Code.parse("toolong"); cached<${shape}>("key");`,
    ]),
  ),
};

const project = projectWith(FILES, { libraries: ["zod", "valibot"] });
const { options } = ts.getParsedCommandLineOfConfigFile(project.at("tsconfig.json"), undefined, ts.sys);
const host = ts.createCompilerHost(options, true);
const parse = host.getSourceFile;
const parsed = new Map();
host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);

function reportsIn(order) {
  const program = ts.createProgram(order.map(project.at), options, host);
  const model = modelOf(program, readSettings(undefined), [project.folder]);
  const reportsOn = (name) =>
    Object.values({ ...recommendedRules, ...strictOnlyRules }).flatMap((rule) =>
      findingsOf(rule, { model, file: program.getSourceFile(project.at(name)) }).map(
        ({ node, messageId, data, suggestions }) =>
          `${name}:${node.getStart()} ${rule.messages[messageId].replaceAll(/\{\{(\w+)\}\}/g, (_, key) => data[key])} ${JSON.stringify(suggestions)}`,
      ),
    );
  return order.flatMap(reportsOn).sort();
}

it("gives the same reports in whatever order the files are loaded and linted", () => {
  const { below } = randomFrom(SEED);
  const names = Object.keys(FILES);
  const expected = reportsIn(names);
  expect(expected.length).toBeGreaterThan(20);
  expect(reportsIn(names.toReversed())).toEqual(expected);
  for (let round = 0; round < ROUNDS; round++) {
    const left = [...names];
    expect(reportsIn(names.map(() => left.splice(below(left.length), 1)[0]))).toEqual(expected);
  }
});
