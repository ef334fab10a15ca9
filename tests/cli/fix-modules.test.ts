import { expect, test } from "vitest";
import { expectFaithfulFix, label, leftFor } from "./fix-project.js";
import { createProject, tsconfig } from "./project.js";

const user = (imports, ...names) => `${imports}\nconsole.log(${names.map((name) => `"a" as ${name}`).join(", ")});\n`;
const identity = (name) => `export const to${name} = (text: string) => text as ${name};\n`;
const entry = (...modules) => modules.map((name) => `import "./${name}.js";\n`).join("");

test.each([true, false])("imports come and go with their uses (verbatimModuleSyntax: %s)", (verbatimModuleSyntax) => {
  const project = createProject({
    "tsconfig.json": tsconfig({ verbatimModuleSyntax, isolatedModules: true, noUnusedLocals: true }),
    "ids.ts": `${label("Id")}${identity("Id")}${label("Sku")}export const Sku = (text: string) => text as Sku;
${label("Bin")}export const Bin = (text: string) => text as Bin;\n`,
    "barrel.ts": 'export type { Id, Sku } from "./ids.js";\n',
    "through.ts": user('import type { Id, Sku } from "./barrel.js";', "Id", "Sku"),
    "both.ts": user('import type { Bin, Id, Sku } from "./ids.js";', "Bin", "Id", "Sku"),
    "whole.ts": user('import type * as types from "./barrel.js";', "types.Id"),
    "clash.ts": user('import type { Id } from "./ids.js";\nexport const toId = 1;', "Id"),
    "main.ts": entry("through", "both", "whole", "clash"),
  });
  expect(expectFaithfulFix(project).status).toBe(0);
  expect(project.read("through.ts")).toBe('import { Sku, toId } from "./ids.js";\nconsole.log(toId("a"), Sku("a"));\n');
  expect(project.read("both.ts")).toMatch(/^import \{ Bin, Sku, toId \} from ".\/ids.js";\nconsole/);
  expect(project.read("whole.ts")).toBe('import { toId } from "./ids.js";\nconsole.log(toId("a"));\n');
  expect(project.read("clash.ts")).toContain('toId2("a")');
});

test("a new maker gets a module where its brand's cannot hold it, and takes no other maker's right", () => {
  const project = createProject({
    "globals.d.ts": label("Ticket").replace("export ", ""),
    "server.ts": `console.log("listening");\n${label("Host")}`,
    "units.ts": label("Radians", "number") + label("Degrees", "number"),
    "angles.ts": `import type { Degrees, Radians } from "./units.js";
export const degreesToRadians = (angle: Degrees): Radians => ((angle * Math.PI) / 180) as Radians;\n`,
    "main.ts": `${user('import type { Host } from "./server.js";\nimport type { Radians } from "./units.js";', "Ticket", "Host")}console.log(1 as Radians);\n`,
  });
  const { stderr } = expectFaithfulFix(project);
  expect(stderr.match(/as\w+ in \S+/g)).toEqual([
    "asTicket in ticket.ts",
    "asHost in host.ts",
    "asRadians in angles.ts",
  ]);
  expect(project.cli("check")).toMatchObject({ stdout: "", status: 0 });
});

test("no import runs new code, runs it earlier, or closes a cycle", () => {
  const project = createProject({
    "db.ts": `console.log("connecting");\n${label("RowId")}${identity("RowId")}export const open = 1;
${label("Table")}export const Table = (text: string) => text as Table;\n`,
    "moved.ts": user('import type { Table } from "./db.js";\nimport "./loaded.js";', "Table"),
    "setup.ts": 'console.log("setting up");\nexport {};\n',
    "loaded.ts": user('import { open, type RowId } from "./db.js";\nconsole.log(open);', "RowId"),
    "typed.ts": user('import { toRowId, type RowId } from "./db.js";\nexport type Maker = typeof toRowId;', "RowId"),
    "later.ts": user('import type { RowId } from "./db.js";\nimport "./setup.js";\nimport "./loaded.js";', "RowId"),
    "tree.ts": `import { leaf } from "./leaf.js";\n${label("NodeId")}${identity("NodeId")}export const root = leaf;\n`,
    "leaf.ts": 'import type { NodeId } from "./tree.js";\nexport const leaf = "l" as NodeId;\n',
    "main.ts": entry("typed", "later", "tree"),
  });
  const { stderr } = expectFaithfulFix(project);
  expect(project.read("loaded.ts")).toContain('toRowId("a")');
  expect(project.read("later.ts")).toMatch(/^import ".\/setup.js";\nimport ".\/loaded.js";\nimport \{ toRowId/);
  expect(project.read("moved.ts")).toMatch(/^import ".\/loaded.js";\nimport \{ Table \} from ".\/db.js";\nconsole/);
  expect(stderr).toMatch(/did not run before.*\n {2}typed.ts:3 {2}RowId\n/);
  expect(leftFor(project, stderr, "cycle")).toEqual(['export const leaf = "l" as NodeId;']);
});

test("another package's maker is reached by its name, if that works at run time", () => {
  const exports = { ".": "./out/index.js", "./types": { types: "./out/types.d.ts" } };
  const manifest = (name) => JSON.stringify({ name, type: "module", exports, dependencies: { ids: "*", built: "*" } });
  const project = createProject({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
    "ids/package.json": manifest("ids"),
    "ids/tsconfig.json": tsconfig({ composite: true }),
    "ids/index.ts": 'export type { Id } from "./id.js";\n',
    "ids/id.ts": label("Id"),
    "ids/types.ts": label("Slot"),
    "app/slots.ts": user('import type { Slot } from "ids/types";', "Slot"),
    "built/package.json": manifest("built"),
    "built/out/index.d.ts": label("Key"),
    "app/package.json": manifest("app"),
    "app/tsconfig.json": tsconfig({ paths: { "@/*": ["./*"] } }, { references: [{ path: "../ids" }] }),
    "app/tags.ts": label("Tag"),
    "app/main.ts": user(
      'import type { Id } from "ids";\nimport type { Key } from "built";\nimport type { Tag } from "@/tags.js";',
      "Id",
      "Key",
      "Tag",
    ),
  });
  project.link("node_modules/ids", "ids");
  project.link("node_modules/built", "built");
  const { stderr } = expectFaithfulFix(project, "app/out/main.js", "--build");
  expect(project.read("ids/index.ts")).toContain('export { asId } from "./id.js";');
  expect(project.read("app/main.ts")).toContain('import { asId } from "ids";');
  expect(project.read("app/main.ts")).toContain('import { asTag } from "./tags.js";');
  expect(stderr).toMatch(/known to work at run time.*\n {2}app\/slots.ts:2 {2}Slot/);
  expect(stderr).toMatch(/declared outside these projects.*\n {2}app\/main.ts:4 {2}Key/);
});
