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
  [["check", "--suppress-all", "--prune-suppressions"], /do not go together/],
  [["report", "--format", "nope"], /table or json/],
  [["migrate", "Id", "--write=false"], /--write takes no value/],
  [["migrate"], /name of one type alias/],
  [["check", "--project", "nope.json"], /There is no nope.json/],
])("refuses %j", (args, message) => {
  expectRefusal(createProject(sources), args, message);
});

test.each([
  ["Latin-1", Buffer.from("//\n// café\n", "latin1"), /Cannot decode b.ts: line 2.*Save it as UTF-8/],
  ["UTF-16 with no mark", Buffer.from("export {};", "utf16le"), /Cannot decode b.ts/],
])("the commands that write refuse %s", (_, bytes, message) => {
  const project = createProject({ ...sources, "b.ts": bytes });
  expectRefusal(project, ["migrate", "Id", "--write"], message);
  expectRefusal(project, ["fix", "--write"], message);
});

describe.each(COMMANDS)("%j", (args) => {
  test.each([
    ["no tsconfig", { "tsconfig.json": null }, /no tsconfig.json.*tsc --init/],
    ["broken JSON", { "tsconfig.json": '{\n"compilerOptions": {\n' }, /tsconfig.json:3 is broken.*Correct it/],
    ["a bad option", { "tsconfig.json": tsconfig({ strict: "yes" }) }, /tsconfig.json:1 is broken.*'strict'/],
    ["a missing base", { "tsconfig.json": '{ "extends": "./base.json" }' }, /base.json.*Correct "extends"/],
    [
      "a missing reference",
      { "tsconfig.json": '{ "files": [], "references": [{ "path": "lib" }] }' },
      /lib\/tsconfig.json, which/,
    ],
    ["no inputs", { "tsconfig.json": '{ "include": ["src"] }' }, /includes no TypeScript file/],
  ])("refuses %s", (_, files, message) => {
    expectRefusal(createProject({ ...sources, ...files }), args, message);
  });
});
