import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { ENTRY, runCommand } from "./run-command.js";

export const repository = path.resolve(import.meta.dirname, "../..");

export function tsconfig(compilerOptions = {}, rest = {}) {
  // The DOM's library would double the time that each command takes.
  const libraries = { lib: ["es2022"], types: ["console"], skipLibCheck: true };
  const defaults = { strict: true, target: "es2022", module: "nodenext", outDir: "out", ...libraries };
  return JSON.stringify({ compilerOptions: { ...defaults, ...compilerOptions }, ...rest });
}

/** The files of a folder under tests/fixtures. */
export function fixture(name) {
  const folder = path.join(repository, "tests/fixtures", name);
  return Object.fromEntries(fs.readdirSync(folder).map((file) => [file, fs.readFileSync(path.join(folder, file))]));
}

/** A temporary project with this package installed. A file given as `null` is left out. */
export function createProject(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "newtype café ")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (file) => path.join(root, file);
  const node = (args) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });

  const project = {
    root,
    node,
    read: (file) => fs.readFileSync(at(file), "utf8"),
    bytes: (file) => fs.readFileSync(at(file)),
    write(file, content) {
      fs.mkdirSync(path.dirname(at(file)), { recursive: true });
      fs.writeFileSync(at(file), content);
    },
    link(file, target) {
      fs.mkdirSync(path.dirname(at(file)), { recursive: true });
      fs.symlinkSync(path.resolve(root, target), at(file), "junction");
    },
    cli: (...args) => project.cliIn(".", ...args),
    cliIn: (folder, ...args) => runCommand(at(folder), args),
    /** Slower than `cli`, but it shows Node's warnings, and remembers no manifest or suppressions file. */
    cliProcess: (...args) => node([ENTRY, ...args]),
    /** Returns the compiler's complaints. */
    compile: (...args) => node([path.join(repository, "node_modules/@typescript/native/bin/tsc"), ...args]).stdout,
    /** Compiles the project, which must succeed, and returns what its entry prints. */
    run(entry = "out/main.js", ...compilerArgs) {
      expect(project.compile(...compilerArgs)).toBe("");
      const { stdout, stderr, status } = node([entry]);
      expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
      return stdout;
    },
    snapshot(folder = ".") {
      const entries = fs.readdirSync(at(folder), { withFileTypes: true }).filter(({ name }) => name !== "node_modules");
      return entries.flatMap((entry) => {
        const file = path.join(folder, entry.name);
        return entry.isDirectory() ? project.snapshot(file) : [[file, project.bytes(file).toString("hex")]];
      });
    },
  };

  const all = { "package.json": '{ "type": "module" }', "tsconfig.json": tsconfig(), ...files };
  for (const [file, content] of Object.entries(all)) if (content !== null) project.write(file, content);
  project.write(
    "node_modules/@types/console/index.d.ts",
    "declare const console: { log(...values: unknown[]): void };",
  );
  project.link("node_modules/eslint-plugin-newtype", repository);
  return project;
}

/** Migrates, and proves that the result compiles, prints what it printed before, and lints clean. */
export function expectFaithfulMigration(project, args, entry, ...compilerArgs) {
  const before = project.run(entry, ...compilerArgs);
  expect(before).not.toBe("");
  const { status, stderr } = project.cli("migrate", ...args, "--write");
  expect(status, stderr).toBe(0);
  expect(project.run(entry, ...compilerArgs)).toBe(before);
  expect(project.cli("check")).toMatchObject({ stdout: "", status: 0 });
  return stderr;
}

/** Runs a command that cannot work: it must say why in one line, and change nothing. */
export function expectRefusal(project, args, message) {
  const before = project.snapshot();
  const { status, stdout, stderr } = project.cli(...args);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(project.snapshot()).toEqual(before);
}
