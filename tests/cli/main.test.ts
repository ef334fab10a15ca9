import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { createProject, expectRefusal, repository, tsconfig } from "./project.js";

const sources = { "ids.ts": "export type Id = string;\n" };
const COMMANDS = [[["check"]], [["report"]], [["migrate", "Id", "--write"]]];

test("--version and --help", () => {
  const project = createProject({});
  const { version } = JSON.parse(fs.readFileSync(path.join(repository, "package.json"), "utf8"));
  expect(project.cliProcess("--version")).toMatchObject({ stdout: `${version}\n`, status: 0 });
  expect(project.cli("--help")).toMatchObject({ stdout: expect.stringContaining("migrate <Name>"), status: 0 });
  expect(project.cli("migrate", "-h")).toMatchObject({ stdout: expect.stringContaining("--opaque"), status: 0 });
  expect(project.cli()).toMatchObject({ stderr: expect.stringContaining("Usage:"), status: 2 });
});

test.each([
  [["lint"], /no command "lint"/],
  [["check", "--write"], /check has no option --write/],
  [["check", "--format"], /--format needs a value/],
  [["check", "--format", "nope"], /formatter "nope"/],
  [["report", "--format", "nope"], /table or json/],
  [["migrate", "Id", "--write=false"], /--write takes no value/],
  [["migrate"], /name of one type alias/],
  [["check", "--project", "nope.json"], /There is no nope.json/],
])("refuses %j", (args, message) => {
  expectRefusal(createProject(sources), args, message);
});

describe.each(COMMANDS)("%j", (args) => {
  test.each([
    ["no tsconfig", { "tsconfig.json": null }, /no tsconfig.json.*tsc --init/],
    ["broken JSON", { "tsconfig.json": '{\n"compilerOptions": {\n' }, /tsconfig.json:3 is broken.*Correct it/],
    ["a bad option", { "tsconfig.json": tsconfig({ strict: "yes" }) }, /tsconfig.json:1 is broken.*'strict'/],
    ["a missing base", { "tsconfig.json": '{ "extends": "./base.json" }' }, /base.json.*Correct "extends"/],
    ["a missing reference", { "tsconfig.json": '{ "references": [{ "path": "lib" }] }' }, /lib\/tsconfig.json, which/],
    ["no inputs", { "tsconfig.json": '{ "include": ["src"] }' }, /includes no TypeScript file/],
    ["Latin-1", { "b.ts": Buffer.from("//\n// café\n", "latin1") }, /Cannot decode b.ts: line 2.*Save it as UTF-8/],
    ["UTF-16 with no mark", { "b.ts": Buffer.from("export {};", "utf16le") }, /Cannot decode b.ts/],
  ])("refuses %s", (_, files, message) => {
    expectRefusal(createProject({ ...sources, ...files }), args, message);
  });

  /** Runs a copy of the package, installed beside the given packages and no others. */
  function runBeside(packages) {
    const project = createProject(sources);
    const copy = path.join(project.root, "tools/node_modules/eslint-plugin-newtype");
    fs.cpSync(path.join(repository, "dist"), path.join(copy, "dist"), { recursive: true });
    fs.copyFileSync(path.join(repository, "package.json"), path.join(copy, "package.json"));
    for (const [name, source] of Object.entries({ debug: "debug", eslint: "eslint", ...packages })) {
      project.link(`tools/node_modules/${name}`, path.join(repository, "node_modules", source));
    }
    return project.node([path.join(copy, "dist/cli/main.js"), ...args]);
  }

  test("refuses TypeScript 7 alone", () => {
    const packages = { typescript: "@typescript/native", "@typescript-eslint/parser": "@typescript-eslint/parser" };
    const stderr = expect.stringMatching(/^error: TypeScript 7\.\S+ alone .*@typescript\/typescript6.*\n$/);
    expect(runBeside(packages)).toMatchObject({ stderr, status: 2 });
  });

  test("refuses a missing peer", () => {
    const stderr = expect.stringMatching(/^error: Cannot find @typescript-eslint\/parser. Run: npm install .*\n$/);
    expect(runBeside({ typescript: "typescript" })).toMatchObject({ stderr, status: 2 });
  });
});
