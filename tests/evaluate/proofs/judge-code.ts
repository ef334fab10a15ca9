import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { lintedFileOf } from "../../../src/plugin/linted-file.js";
import { fixtureDir, parserOptionsFor } from "../../rule-tester.js";

export const PRELUDE = `import * as nt from "eslint-plugin-newtype/runtime";
import { Finite, Int, NonEmptyArray, NonEmptyString, NonNegBigInt, NonNegFinite, NonNegInt, NonNegNumber } from "eslint-plugin-newtype/runtime";
import { NegInt, NonZeroInt, PosBigInt, PosFinite, PosInt, PosNumber } from "eslint-plugin-newtype/runtime";
import * as domain from "./domain.js";
import { Byte, Digits, Email, Even, Fives, Hex, Method, Name, Octal, Odd, Percent, Port, Ratio, Scores } from "./domain.js";
import { Short, ShortHex, Slug, Square, Tidy, Title, UserKey, UserPort, Visible, Wei } from "./domain.js";
import { Code, Later, Level, Prime } from "./published.js";
declare const a: PosInt, b: PosInt, port: Port, size: NonNegNumber, whole: Int, big: PosBigInt, flag: boolean;
declare const n: number, m: number, text: string, items: readonly string[], numbers: readonly number[];
declare function work(): void;
declare function fail(): never;
declare function assert(condition: unknown): asserts condition;
`;

/** Asks a question about each node of the code that a selector picks, and gives the answers that are defined. */
export function ask(code, selector, question) {
  const cwd = fixtureDir("proofs");
  const answers = [];
  const create = (context) => ({
    [selector](node) {
      const { model, services } = lintedFileOf(context);
      answers.push(question(model, services.esTreeNodeToTSNodeMap.get(node)));
    },
  });
  const config = {
    files: ["**/*.ts"],
    languageOptions: { parser, parserOptions: parserOptionsFor(cwd) },
    plugins: { probe: { rules: { ask: { create } } } },
    rules: { "probe/ask": "error" },
  };
  const [problem] = new Linter({ cwd }).verify(PRELUDE + code, [config], path.join(cwd, "file.ts"));
  if (problem) throw new Error(problem.message);
  return answers.filter((answer) => answer !== undefined);
}
