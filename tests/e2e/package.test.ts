import fs from "node:fs";
import { expect, inject, test } from "vitest";
import { root } from "../runtime/project.js";
import { createApp, tsconfig } from "./support/app.js";
import { CAST, report } from "./support/faults.js";
import { run } from "./support/shell.js";
import { manifest } from "./support/tools.js";

const { tarball } = inject("e2e");

const COMMONJS_CONFIG = `const { defineConfig } = require("eslint/config");
const newtype = require("eslint-plugin-newtype");
module.exports = defineConfig(newtype.configs.setup, newtype.configs.recommended, newtype.configs.tests);
`;

const COMMONJS_BRAND = `import { between, newtype, number } from "eslint-plugin-newtype/runtime";
export const Percent = newtype("Percent", number, between(0, 100));
`;

test("publint has nothing to say", async () => {
  expect(await run(`npx --no -- publint run "${tarball}" --strict`, root)).toContain("All good");
});

test("attw finds no problem in any resolution mode", async () => {
  expect(await run(`npx --no -- attw "${tarball}" --no-definitely-typed`, root)).toContain("No problems found");
});

test("import and require give the same plugin and the same runtime", async () => {
  const app = createApp({
    "load.mjs": `import { createRequire } from "node:module";
      import plugin, { configs } from "eslint-plugin-newtype";
      import { PosInt, RefinementError } from "eslint-plugin-newtype/runtime";
      const require = createRequire(import.meta.url);
      console.log(JSON.stringify({
        meta: plugin.meta,
        samePlugin: require("eslint-plugin-newtype") === plugin && configs.recommended.plugins.newtype === plugin,
        sameRuntime: require("eslint-plugin-newtype/runtime").RefinementError === RefinementError,
        checked: [PosInt.is(1), PosInt.is(0)],
      }));`,
  });
  // With what it prints on stderr, where a warning would go.
  expect(JSON.parse((await app.attempt("node load.mjs")).output)).toEqual({
    meta: { name: "eslint-plugin-newtype", version: manifest.version, namespace: "newtype" },
    samePlugin: true,
    sameRuntime: true,
    checked: [true, false],
  });
});

test("every rule links to a page that is installed with it", async () => {
  const script = `Object.values(require("eslint-plugin-newtype").rules).map(({ meta }) => meta.docs.url).join(" ")`;
  const urls = (await createApp().run(`node -p '${script}'`)).split(" ");
  expect(urls.filter((url) => !fs.existsSync(new URL(url)))).toEqual([]);
});

test("Jest loads the runtime with no transform", async () => {
  const app = createApp({
    "package.json": '{ "jest": { "transform": {}, "cacheDirectory": "<rootDir>/.cache", "watchman": false } }',
    "port.test.js": `const { PosInt, RefinementError } = require("eslint-plugin-newtype/runtime");
      test("checks", () => {
        expect(PosInt(1)).toBe(1);
        expect(() => PosInt(0)).toThrow(RefinementError);
      });`,
  });
  expect((await app.attempt("npx --no -- jest")).output).toMatch(/Tests: +1 passed, 1 total/);
});

test("a CommonJS project is linted, with a CommonJS config", async () => {
  const app = createApp({
    "package.json": "{}",
    "eslint.config.js": COMMONJS_CONFIG,
    "src/owner.ts": CAST,
    "src/percent.ts": `${COMMONJS_BRAND}Percent(101);\n`,
  });
  expect(await app.lint()).toEqual([
    report("src/owner.ts", "no-brand-cast", "name as UserId", "UserId"),
    report("src/percent.ts", "valid-refined-literal", "101", "Percent"),
  ]);
});

test("configs and brands type-check from both module systems, declaration files included", async () => {
  const files = ["eslint.config.mjs", "eslint.config.cjs", "src"];
  const app = createApp({
    "eslint.config.cjs": COMMONJS_CONFIG,
    "src/percent.cts": COMMONJS_BRAND,
    "src/misspelt.ts": `import newtype from "eslint-plugin-newtype";
      // @ts-expect-error There is no such config.
      newtype.configs.recomended;`,
    "tsconfig.json": tsconfig({ module: "node16", checkJs: true, declaration: true, noEmit: true }, files),
  });
  expect(await app.attempt("npx --no -- tsc")).toMatchObject({ status: 0, output: "" });
});
