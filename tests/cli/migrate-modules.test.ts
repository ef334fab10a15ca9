import { expect, test } from "vitest";
import { createProject, expectFaithfulMigration, tsconfig } from "./project.js";

const ids = `export type Id = string;\nexport interface User { id: Id }\nexport const show = (id: Id): void => console.log(id);\n`;
const importing = (...names) => names.map((name) => `import "./${name}.js";\n`).join("");

test.each([true, false])("every way of importing the alias (verbatimModuleSyntax: %s)", (verbatimModuleSyntax) => {
  const use = (type) => `const id: ${type} = "a";\nconsole.log(id);\n`;
  const project = createProject({
    "tsconfig.json": tsconfig({ verbatimModuleSyntax, noUnusedLocals: true }),
    "ids.ts": ids,
    "named.ts": `export type { Id as Key, User } from "./ids.js";\n`,
    "star.ts": `export type * from "./ids.js";\n`,
    "local.ts": `import type { Id } from "./ids.js";\nexport type { Id };\n`,
    "relay.ts": `export { show } from "./ids.js";\n`,
    "a.ts": `import type { Id } from "./ids.js";\n${use("Id")}`,
    "b.ts": `import { type Id as Mine } from "./ids.js";\n${use("Mine")}`,
    "c.ts": `import type * as ids from "./ids.js";\n${use("ids.Id")}`,
    "d.ts": `import type { Key } from "./named.js";\n${use("Key")}`,
    "e.ts": `import type { Id } from "./star.js";\n${use("Id")}`,
    "f.ts": `import type { Id } from "./local.js";\n${use("Id")}`,
    "g.ts": `import type { User } from "./ids.js";\n${use('User["id"]')}`,
    "h.ts": `import { show } from "./relay.js";\nconst Id = "clash";\nshow(Id);\n`,
    "i.ts": `import type { Id } from "./ids.js";\nconst f = (Id: string): Id => Id;\nconsole.log(f("shadow"));\n`,
    "j.ts": `// A header.\n\n${use('import("./ids.js").Id')}`,
    "main.ts": importing(..."abcdefghij"),
  });
  expectFaithfulMigration(project, ["Id"]);
  expect(project.read("a.ts")).toContain('import { Id } from "./ids.js";');
  expect(project.read("b.ts")).toContain('Mine("a")');
  expect(project.read("named.ts")).toBe('export { Id as Key, type User } from "./ids.js";\n');
  expect(project.read("h.ts")).toContain('import { Id as IdCompanion } from "./ids.js";');
  expect(project.read("j.ts")).toMatch(/^\/\/ A header.\n\nimport /);
});

test("a barrel of types exports the constructor too, unless that would run a script", () => {
  const barrels = {
    "index.ts": `export type { Id, User } from "./ids.js";\n`,
    "star.ts": `export type * from "./index.js";\n`,
    "script.ts": `export type { Id } from "./ids.js";\nconsole.log("started");\n`,
    "quiet.ts": `export type { Id } from "./script.js";\n`,
  };
  const project = createProject({
    ...barrels,
    "ids.ts": ids,
    "main.ts": `${importing("star", "quiet")}console.log(1);\n`,
  });
  expectFaithfulMigration(project, ["Id"]);
  expect(project.read("index.ts")).toBe('export { Id, type User } from "./ids.js";\n');
  expect(project.read("star.ts")).toContain('export { Id } from "./index.js";');
  expect(project.read("quiet.ts")).toBe(barrels["quiet.ts"]);
});

test("the runtime's names give way to the file's own", () => {
  const project = createProject({
    "main.ts": `type Infer = 1;\ntype Id = string;\nconst string: Id = "a", newtype: Infer = 1;\nconsole.log(string, newtype);\n`,
  });
  expectFaithfulMigration(project, ["Id"]);
});

test("an alias that was private is exported when another file needs it", () => {
  const project = createProject({
    "ids.ts": ids.replace("export type", "type"),
    "main.ts": `import { show } from "./ids.js";\nshow("a");\n`,
  });
  expectFaithfulMigration(project, ["Id"]);
});

test("an opaque key becomes its base, and leaves no unused import", () => {
  const project = createProject({
    "tsconfig.json": tsconfig({ noUnusedLocals: true }),
    "ids.ts": ids,
    "main.ts": `import type { Id } from "./ids.js";\nconst ages: { [id: Id]: number } = { ann: 1 };\nconsole.log(ages);\n`,
  });
  expectFaithfulMigration(project, ["Id", "--opaque"]);
});

test.each([
  ["./relay", "../ids", { module: "preserve" }],
  ["./relay.js", "../ids.js", {}],
  ["./relay.ts", "../ids.ts", { allowImportingTsExtensions: true }],
])("a new import is written like %s", (existing, added, options) => {
  const project = createProject({
    "tsconfig.json": tsconfig({ ...options, noEmit: true }),
    "ids.ts": ids,
    "app/relay.ts": `export { show } from "../ids.js";\n`,
    "app/use.ts": `import { show } from '${existing}'\n\nshow('a')\n`,
  });
  expect(project.cli("migrate", "Id", "--write").status).toBe(0);
  expect(project.read("app/use.ts")).toBe(
    `import { show } from '${existing}'\nimport { Id } from '${added}'\n\nshow(Id('a'))\n`,
  );
  expect(project.compile()).toBe("");
});

test("the companion gets its own file where importing it would make a cycle", () => {
  const project = createProject({
    "main.ts": `import { admin } from "./admin.js";\n\n/** Names a user. */\nexport type UserId = string;\nconsole.log(admin);\n`,
    "admin.ts": `import type { UserId } from "./main.js";\nexport const admin: UserId = "root";\n`,
  });
  expect(expectFaithfulMigration(project, ["UserId"])).toMatch(/new file, user-id.ts: .*import cycle/);
  expect(project.read("user-id.ts")).toContain("/** Names a user. */\nexport const UserId");
  expect(project.read("admin.ts")).toMatch(/^import { UserId } from ".\/user-id.js";\nexport const/);
});

test("the companion gets its own file where importing it would run a script", () => {
  const project = createProject({
    "server.ts": `export type Id = string;\nconsole.log("listening");\n`,
    "main.ts": `import type { Id } from "./server.js";\nconst id: Id = "a";\nconsole.log(id);\n`,
  });
  expect(expectFaithfulMigration(project, ["Id"])).toMatch(/new file, id.ts: .*run code/);
});

test("a barrel that would make a cycle is bypassed", () => {
  const project = createProject({
    "main.ts": `export * from "./admin.js";\nexport * from "./ids.js";\nconsole.log("loaded");\n`,
    "ids.ts": ids,
    "admin.ts": `import type { Id, User } from "./main.js";\nconst id: Id = "root";\nexport const admin: User = { id };\n`,
  });
  expect(expectFaithfulMigration(project, ["Id"])).not.toContain("new file");
});

test("project references, and a workspace package that is not built", () => {
  const project = createProject({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
    "core/package.json": '{ "name": "core", "type": "module", "exports": "./out/index.js" }',
    "core/tsconfig.json": tsconfig({ composite: true }),
    "core/ids.ts": ids,
    "core/index.ts": `export { show, type Id } from "./ids.js";\n`,
    "app/tsconfig.json": tsconfig({ composite: true }, { references: [{ path: "../core" }] }),
    "app/relay.ts": `export { show } from "core";\n`,
    "app/main.ts": `import { show } from "./relay.js";\nshow("a");\n`,
  });
  project.link("node_modules/core", "core");
  expect(project.cli("migrate", "Id").stdout).toContain('+import { Id } from "core";');
  expectFaithfulMigration(project, ["Id"], "app/out/main.js", "--build");
});

test("a global type carries the alias to files that import nothing", () => {
  const project = createProject({
    "ids.ts": ids,
    "globals.d.ts": `interface Owner { id: import("./ids.js").Id }\n`,
    "main.ts": `const owner: Owner = { id: "a" };\nconsole.log(owner);\n`,
  });
  expectFaithfulMigration(project, ["Id"]);
});

test("another package gets a moved companion through the barrel that it imports", () => {
  const project = createProject({
    "tsconfig.json": tsconfig({ paths: { core: ["./core/index.ts"] } }),
    "core/package.json": '{ "name": "core", "type": "module" }',
    "core/index.ts": `export type { Id, Other } from "./node.js";\n`,
    "core/node.ts": `import { root } from "./root.js";\nexport type Id = string;\nexport type Other = 1;\nconsole.log(root);\n`,
    "core/root.ts": `import type { Id } from "./node.js";\nexport const root: Id = "root";\n`,
    "main.ts": `import type { Id } from "core";\nexport const id: Id = "a";\n`,
  });
  expect(project.cli("migrate", "Id", "--write").status).toBe(0);
  expect(project.read("core/index.ts")).toBe(
    `export { Id } from "./id.js";\nexport type { Other } from "./node.js";\n`,
  );
  expect(project.read("main.ts")).toBe(`import { Id } from "core";\nexport const id: Id = Id("a");\n`);
  expect(project.compile()).toBe("");
});
