import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { walk } from "../../src/compiler/syntax/nodes.js";
import { lint } from "../lint-marked.js";
import { root } from "../runtime/project.js";
import { projectWith } from "../temp-project.js";
import { randomFrom, SEED } from "./random.js";

const ROUNDS = Number(process.env.NEWTYPE_ROUNDS ?? 12);
const read = (file) => fs.readFileSync(path.join(root, file), "utf8");

const SOURCES = [
  "tests/fixtures/shop/brands.ts",
  "tests/fixtures/constructors/hand-written.ts",
  "tests/fixtures/constructors/runtime.ts",
  "tests/fixtures/proofs/domain.ts",
  "tests/fixtures/runtime/types.ts",
  "node_modules/effect3/src/Brand.ts",
  "node_modules/effect/src/Newtype.ts",
  "node_modules/zod/src/v3/helpers/parseUtil.ts",
];

const { folder } = projectWith({ "brands.ts": read(SOURCES[0]) });
const HEAD = 'import * as shop from "./brands.js";\n';
const INTRUDERS = {
  expression: ["(0 as any)", "shop.Port(1)", "shop.Port.assume", 'shop.parseEmail("")', "this", "{}", "[,]", "f()"],
  type: ["any", "never", "shop.Email", "shop.Span", "shop.Port[]", "Missing", "this"],
};

function nodesIn(text) {
  const nodes = [];
  walk(ts.createSourceFile("file.ts", text, ts.ScriptTarget.Latest, true), (node) => void nodes.push(node));
  return nodes;
}

/** Swaps expressions and types for others, which mostly keeps the text parsing and breaks its meaning. */
function mutate(text, { below, pick }) {
  const nodes = nodesIn(text);
  const isValue = (node) => ts.isExpression(node) && node.parent.name !== node && !ts.isImportDeclaration(node.parent);
  const sorts = { expression: nodes.filter(isValue), type: nodes.filter(ts.isTypeNode) };
  const edits = Array.from({ length: 1 + below(8) }, () => {
    const sort = pick(Object.keys(sorts).filter((name) => sorts[name].length > 0));
    return { node: pick(sorts[sort]), text: below(2) ? pick(sorts[sort]).getText() : pick(INTRUDERS[sort]) };
  });
  let limit = text.length;
  for (const edit of edits.sort((a, b) => b.node.end - a.node.end)) {
    if (edit.node.end > limit) continue;
    limit = edit.node.getStart();
    text = text.slice(0, limit) + edit.text + text.slice(edit.node.end);
  }
  return text;
}

/** Ends the text after a statement, and closes the blocks round it. */
function cutOff(text, { pick }) {
  const last = pick(nodesIn(text).filter(ts.isStatement));
  let closers = "";
  for (let node = last.parent; node; node = node.parent) if (ts.isBlock(node) || ts.isClassLike(node)) closers += "}";
  return text.slice(0, last.end) + closers;
}

it.each(SOURCES)("survives %s cut off and mutated", (source) => {
  const random = randomFrom(SEED * 100 + SOURCES.indexOf(source));
  const text = read(source).replaceAll(/\/\*\*[^]*?\*\//g, "");
  let parsed = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const code = HEAD + (round % 4 === 0 ? cutOff(text, random) : mutate(text, random));
    if (!lint(folder, code, { config: "strict" }).some(({ fatal }) => fatal)) parsed++;
  }
  // Text that does not parse never reaches a rule.
  expect(parsed).toBeGreaterThan(0);
});
