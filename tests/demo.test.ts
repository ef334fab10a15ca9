import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import plugin from "../src/index.js";
import { lintExample } from "../src/scripts/demo/lint-example.mjs";
import { pictureOf } from "../src/scripts/demo/picture.mjs";
import { read, root } from "./markdown.js";
import { createProject } from "./runtime/project.js";

const node = (...args) =>
  spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", env: { ...process.env, FORCE_COLOR: "0" } });

let results, reports;
beforeAll(async () => {
  ({ results } = await lintExample());
  reports = results.flatMap(({ messages, source }) =>
    messages.map((report) => ({ ...report, code: source.split("\n")[report.line - 1] })),
  );
});

test("the example compiles, so each fault is one that the compiler misses", () => {
  const tsc = node("node_modules/@typescript/native/bin/tsc", "-p", "rules-docs/example");
  expect(tsc).toMatchObject({ status: 0, stdout: "" });
});

test("the example has one fault for each rule, and a zod literal", () => {
  const isZod = ({ code }) => code.includes("Email.parse(");
  expect(reports.filter(isZod).map(({ ruleId }) => ruleId)).toEqual(["newtype/valid-refined-literal"]);
  const others = reports.filter((report) => !isZod(report)).map(({ ruleId }) => ruleId.replace("newtype/", ""));
  expect(others.sort()).toEqual(Object.keys(plugin.rules).sort());
});

test("the call that a guard proves is not reported", () => {
  const guarded = "quantity < 99 ? Quantity(quantity + 1)";
  expect(read("rules-docs/example/src/cart.ts")).toContain(guarded);
  expect(reports.filter(({ code }) => code.includes(guarded))).toEqual([]);
});

test("the README's picture is current", () => {
  expect(read("rules-docs/demo.svg"), "run `npm run docs`").toBe(pictureOf(results));
});

test("the demo prints every report under a relative path, and succeeds", () => {
  const { status, stdout, stderr } = node("src/scripts/demo.mjs");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/^src\/cart\.ts$/m);
  // The formatter drops a message's last full stop.
  for (const { message } of reports) expect(stdout).toContain(message.replace(/\.$/, ""));
});

test("the demo fails when the example cannot be parsed", ({ onTestFinished }) => {
  const copy = createProject({ copies: [], libraries: ["eslint"] });
  onTestFinished(copy.remove);
  fs.cpSync(path.join(root, "src/scripts"), copy.at("src/scripts"), { recursive: true });
  copy.write("rules-docs/example/eslint.config.js", "export default [{}];");
  copy.write("rules-docs/example/src/broken.js", "const = ;");
  const { status, stderr } = node(copy.at("src/scripts/demo.mjs"));
  expect(status).toBe(2);
  expect(stderr).toContain("src/broken.js: Parsing error");
});
