import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { createProject, expectRefusal } from "./project.js";
import { ENTRY } from "./run-command.js";

// Writes half of the chosen file's bytes, and then has the process killed.
const KILLER = `const fs = require("node:fs");
const write = fs.writeFileSync;
fs.writeFileSync = (file, bytes, options) => {
  if (!String(file).endsWith(target)) return write(file, bytes, options);
  write(file, bytes.slice(0, bytes.length >> 1), options);
  process.kill(process.pid, "SIGKILL");
};`;

// The cycle puts the companion in a new file, id.ts.
const files = {
  "main.ts": `import { admin } from "./admin.js";\nexport type Id = string;\nconsole.log(admin);\n`,
  "admin.ts": `import type { Id } from "./main.js";\nexport const admin: Id = "root";\n`,
};

function killAt(project, file, ...args) {
  project.write("node_modules/killer.cjs", `const target = ${JSON.stringify(path.sep + file)};\n${KILLER}`);
  expect(project.node(["--require", "./node_modules/killer.cjs", ENTRY, ...args]).signal).toBe("SIGKILL");
}

test.each([".newtype-journal", "id.ts", "admin.ts"])("a kill while writing %s is made good", (file) => {
  const [project, unharmed] = [createProject(files), createProject(files)];
  unharmed.cli("migrate", "Id", "--write");
  killAt(project, file, "migrate", "Id", "--write");
  const { status, stderr } = project.cli("migrate", "Id", "--write");
  expect(stderr).toContain("An earlier run was killed");
  expect(status).toBe(0);
  expect(project.snapshot()).toEqual(unharmed.snapshot());
});

test("fix undoes it too, even after a kill while undoing", () => {
  const project = createProject(files);
  const before = project.snapshot();
  killAt(project, "admin.ts", "migrate", "Id", "--write");
  killAt(project, "main.ts", "fix");
  expect(project.cli("fix").status).toBe(0);
  expect(project.snapshot()).toEqual(before);
});

test("a file edited since the kill is named and kept", () => {
  const project = createProject(files);
  killAt(project, "admin.ts", "migrate", "Id", "--write");
  const edited = `${project.read("main.ts")}// Mine.\n`;
  project.write("main.ts", edited);
  const { status, stderr } = project.cli("migrate", "Id", "--write");
  expect(stderr).toMatch(/edited since: main\.ts\. /);
  expect(status).toBe(2);
  expect([project.read("main.ts"), project.read("admin.ts")]).toEqual([edited, files["admin.ts"]]);
  expect(fs.existsSync(path.join(project.root, "id.ts"))).toBe(false);
});

test("the file that was being written is kept too, if the user has cut it short", () => {
  const [project, unharmed] = [createProject(files), createProject(files)];
  unharmed.cli("migrate", "Id", "--write");
  killAt(project, "id.ts", "migrate", "Id", "--write");
  const edited = unharmed.read("id.ts").replace(/.*\n$/, "");
  project.write("id.ts", edited);
  expect(project.cli("fix").stderr).toMatch(/edited since: id\.ts\. /);
  expect(project.read("id.ts")).toBe(edited);
});

test("a damaged journal changes nothing", () => {
  expectRefusal(createProject({ ...files, ".newtype-journal": "{\n0\n" }), ["fix"], /journal.*is damaged/);
});
