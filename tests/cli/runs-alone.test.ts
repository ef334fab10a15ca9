import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { stylishFiles, stylishTotal } from "../../src/cli/check/stylish.js";
import { createProject, repository } from "./project.js";

const SOURCES = {
  "ids.ts": 'export type Id = string & { readonly __brand: "Id" };\n',
  "main.ts": 'import type { Id } from "./ids.js";\nexport const id = String(1) as Id;\n',
};

/** A project with a copy of the package and its dependencies, and neither ESLint nor TypeScript. */
function installAlone(files = {}) {
  const project = createProject({ ...SOURCES, ...files });
  const copy = path.join(project.root, "tools/node_modules/eslint-plugin-newtype");
  fs.cpSync(path.join(repository, "dist"), path.join(copy, "dist"), { recursive: true });
  fs.copyFileSync(path.join(repository, "package.json"), path.join(copy, "package.json"));
  for (const name of Object.keys(
    JSON.parse(project.read("node_modules/eslint-plugin-newtype/package.json")).dependencies,
  )) {
    project.link(`tools/node_modules/${name}`, path.join(repository, "node_modules", name));
  }
  return (...args) => project.node([path.join(copy, "dist/cli/main.js"), ...args]);
}

const fakeCompiler = (version: string) => ({
  "node_modules/typescript/package.json": JSON.stringify({ version }),
  "node_modules/typescript/index.js": `throw new Error("Loaded TypeScript ${version}");`,
});

test.each(["5.3.3", "7.0.0"])("beside TypeScript %s, check uses its own, and needs no ESLint", (version) => {
  const { stdout, status } = installAlone(fakeCompiler(version))("check");
  expect({ stdout, status }).toEqual({
    stdout: expect.stringMatching(/2:19 +error .* newtype\/no-brand-cast/),
    status: 1,
  });
});

test("a supported TypeScript is the one that is loaded, and only when it is needed", () => {
  const run = installAlone(fakeCompiler("5.4.2"));
  expect(run("check").stderr).toContain("Loaded TypeScript 5.4.2");
  expect(run("--version").status).toBe(0);
});

test.each([
  [
    { "eslint.config.js": "", "bun.lock": "" },
    [],
    /eslint.config.js: .* none is installed \(bun add --dev eslint\).*--no-config/,
  ],
  [
    { "node_modules/eslint/package.json": '{ "version": "7.32.0" }', "yarn.lock": "" },
    ["--format", "html"],
    /"html": .* 7.32.0 is installed \(yarn add --dev eslint\).*stylish or json/,
  ],
])("what needs ESLint says how to install it with the project's package manager", (files, flags, message) => {
  expect(installAlone(files)("check", ...flags)).toMatchObject({ stderr: expect.stringMatching(message), status: 2 });
});

test("the default format is ESLint's stylish", async () => {
  const rules = { "no-debugger": "error", "no-empty": "warn" } as const;
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: { rules } });
  const texts = [`debugger;${"\n".repeat(10)}${" ".repeat(10)}{}`, "", "(", "{}"];
  const results = (await Promise.all(texts.map((text, n) => eslint.lintText(text, { filePath: `${n}.js` })))).flat();
  const theirs = await eslint.loadFormatter("stylish");
  for (const some of [results, results.slice(1, 2), results.slice(3)]) {
    expect(stripVTControlCharacters(stylishFiles(some) + stylishTotal(some))).toBe(
      stripVTControlCharacters(await theirs.format(some)),
    );
  }
});
