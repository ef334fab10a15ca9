import fs from "node:fs";
import path from "node:path";
import { applyPatch, parsePatch } from "diff";
import { expect, test } from "vitest";
import { writeChanges } from "../../src/cli/project/write-files.js";
import { Workspace } from "../../src/cli/project/workspace.js";
import { createProject, expectRefusal } from "./project.js";

const files = {
  "ids.ts": `// Première ligne.\nexport type Id = string;\n`,
  "main é.ts": `import type { Id } from "./ids.js";\n\nexport const id: Id = "é"; // Kept.`,
};
const migrated = `import { Id } from "./ids.js";\n\nexport const id: Id = Id("é"); // Kept.`;

test("without --write, it changes nothing and prints the patch that --write applies", () => {
  const project = createProject({ ...files, "ids.ts": `\uFEFF${files["ids.ts"].replaceAll("\n", "\r\n")}` });
  const before = project.snapshot();
  const { stdout, status } = project.cli("migrate", "Id");
  expect(status).toBe(0);
  expect(project.snapshot()).toEqual(before);

  const patched = parsePatch(stdout).map((patch) => {
    const file = patch.oldFileName.slice("a/".length);
    return [file, applyPatch(project.read(file), patch, { autoConvertLineEndings: false })];
  });
  project.cli("migrate", "Id", "--write");
  expect(patched).toEqual(Object.keys(files).map((file) => [file, project.read(file)]));
});

test.each([
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("%s is kept", (_, encode) => {
  const plain = createProject(files);
  const project = createProject(Object.fromEntries(Object.entries(files).map(([file, text]) => [file, encode(text)])));
  plain.cli("migrate", "Id", "--write");
  expect(project.cli("migrate", "Id", "--write").status).toBe(0);
  expect(project.bytes("main é.ts")).toEqual(encode(migrated));
  expect(project.bytes("ids.ts")).toEqual(encode(plain.read("ids.ts")));
});

test("one read-only file stops all writes", () => {
  const project = createProject(files);
  fs.chmodSync(path.join(project.root, "main é.ts"), 0o444);
  expectRefusal(project, ["migrate", "Id", "--write"], /main é.ts is read-only, so nothing was written/);
});

function changedWorkspace(project) {
  const workspace = new Workspace([]);
  for (const file of Object.keys(files).map((name) => path.join(project.root, name))) {
    workspace.change(file, `${workspace.text(file)}\n// Changed.\n`);
  }
  return workspace;
}

test("a write that fails undoes those before it", () => {
  const project = createProject(files);
  const before = project.snapshot();
  const workspace = changedWorkspace(project);
  workspace.change(path.join(project.root, "no such folder/new.ts"), "");
  expect(() => writeChanges(workspace)).toThrow(/Cannot write .*new.ts.*No file was changed/);
  expect(project.snapshot()).toEqual(before);
});

test("an edit made meanwhile is not overwritten", () => {
  const project = createProject(files);
  const workspace = changedWorkspace(project);
  project.write("main é.ts", "// Saved by an editor.\n");
  const before = project.snapshot();
  expect(() => writeChanges(workspace)).toThrow(/changed while the command was running/);
  expect(project.snapshot()).toEqual(before);
});

test("a project that has not installed the package is told to", () => {
  const project = createProject(files);
  fs.rmSync(path.join(project.root, "node_modules/eslint-plugin-newtype"));
  const { status, stderr } = project.cli("migrate", "Id");
  expect(stderr).toContain("install eslint-plugin-newtype as a dependency");
  expect(status).toBe(0);
});

test("--file chooses among aliases of one name", () => {
  const project = createProject({ ...files, "other.ts": `export type Id = number;\nexport const id: Id = 1;\n` });
  expectRefusal(project, ["migrate", "Id", "--write"], /ambiguous.*ids.ts:2 and other.ts:1.*--file/);
  expect(project.cli("migrate", "Id", "--file", "other.ts", "--write").status).toBe(0);
  expect(project.read("other.ts")).toContain("Id(1)");
  expect(project.read("ids.ts")).toBe(files["ids.ts"]);
});

test.each([
  ["Nope", files, /no type alias named Nope. These can be migrated: Id\./],
  ["ID", files, /Did you mean Id\?/],
  ["Id", { "a.ts": `export type Id =\n  | "a"\n  | "b";` }, /Id at a.ts:1 is .*plain string, number or bigint/],
  ["Id", { "a.ts": "export type Id = string;\nconst = ;" }, /a.ts:2 does not parse/],
  ["Id", { "a.ts": "export type Id<T> = T[];" }, /is `T\[]`.*an array of one of them/],
  [
    "Id",
    { "a.ts": "export type Id = string[];", "tsconfig.json": '{ "compilerOptions": { "strict": false } }' },
    /null item/,
  ],
  ["Id", { "a.d.ts": "export type Id = string;" }, /declaration file.*Move it/],
  ["Id", { "a.ts": "export namespace A { export type Id = string; }" }, /top level/],
  ["Id", { "a.ts": "type Id = string;", "tsconfig.json": "{}" }, /is global/],
  ["Id", { "a.ts": "export type Id = string;\nexport function Id() {}" }, /a.ts:2 has taken. Rename/],
])("refuses %s in case %#", (name, sources, message) => {
  expectRefusal(createProject(sources), ["migrate", name, "--write"], message);
});
