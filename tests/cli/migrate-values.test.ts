import { describe, expect, test } from "vitest";
import { createProject, expectFaithfulMigration, fixture, tsconfig } from "./project.js";

function stringsProject() {
  return createProject({ ...fixture("migrate/strings"), "tsconfig.json": tsconfig({ jsx: "react", jsxFactory: "h" }) });
}

function expectAll(text, snippets) {
  expect(snippets.filter((snippet) => !text.includes(snippet))).toEqual([]);
}

describe("the result compiles, runs as before and lints clean", () => {
  test("a string", () => {
    const project = stringsProject();
    expectFaithfulMigration(project, ["UserId"]);
    expectAll(project.read("users.ts"), [
      '/** Identifies a user. */\nexport const UserId = newtype("UserId", string);\n',
      "export type UserId = Infer<typeof UserId>; // Never an email address.\n",
    ]);
    expectAll(project.read("entering.ts"), [
      'const raw: string = "r1";',
      'load(/* why */ UserId(raw + "x"))',
      '{ kind: "login", who: UserId("e1") }',
      '{ kind: "note", who: "e2" }',
      'const inferred = { id: UserId("i1"), name: "Inferred" };',
      "let label: string = user.id;",
    ]);
    expectAll(project.read("collections.ts"), ["loadAll(texts.map(UserId))", 'const shared = [UserId("first")];']);
    expect(project.read("entering.ts") + project.read("collections.ts")).not.toMatch(/as UserId|<UserId>raw|unwrap/);
  });

  test("an opaque string", () => {
    const project = stringsProject();
    expectFaithfulMigration(project, ["UserId", "--opaque"]);
    expect(project.read("users.ts")).toContain('export const UserId = opaque("UserId", string);');
    expectAll(project.read("leaving.ts"), [
      "`<${users.UserId.unwrap(id)}>`",
      "ids.map(users.UserId.unwrap)",
      "users.UserId.is(who) ? users.UserId.unwrap(who) : who.name",
    ]);
  });

  test.each([[[]], [["--opaque"]]])("a number, updated in place %j", (flags) => {
    const project = createProject(fixture("migrate/numbers"));
    expectFaithfulMigration(project, ["Cents", ...flags]);
    expect(project.read("main.ts")).toContain("const previous = this.serial;");
    expect(project.read("main.ts")).not.toMatch(/Cents\((Cents\.unwrap\()?before|unwrap\(Cents\(/);
  });

  test.each([[[]], [["--opaque"]]])("everyday idioms %j", (flags) => {
    const project = createProject(fixture("migrate/idioms"));
    expectFaithfulMigration(project, ["Id", ...flags]);
    expectAll(project.read("main.ts"), ["two(Id(args[0]), args[1])", 'id: Id("s1")', "next(): Id {\n    return Id("]);
  });

  test.each([[[]], [["--opaque"]]])("null and undefined that the types hide %j", (flags) => {
    const project = createProject({
      "tsconfig.json": tsconfig({ strictNullChecks: false }),
      "main.ts": `type Id = string;
const show = (...ids: Id[]): void => console.log(ids);
const showAll = (ids: Id[]): void => console.log(ids);
function enter(text: string, texts: string[], row: { id?: string }): void {
  const read = (): string => text;
  const copy: { id?: Id } = { ...{}, id: row.id };
  show(text, text as Id, read(), "a", text + "b", text ?? "c", copy.id, ...(texts ?? []));
  showAll(texts);
}
enter(null, null, {});
enter(undefined, [null, "", "x"], { id: "y" });
`,
    });
    expectFaithfulMigration(project, ["Id", ...flags]);
    expectAll(project.read("main.ts"), ["show(text && Id(text), ", 'Id("a"), Id(text + "b"), Id(text ?? "c")']);
  });

  test.each([[[]], [["--opaque"]]])("an alias that is generic %j", (flags) => {
    const project = createProject({
      "main.ts": `type Id<Table extends string> = string;
const load = <Table extends string>(id: Id<Table>): number => id.length;
const user: Id<"users"> = "a";
interface Row { id: Id<"rows"> }
class Stored implements Row { id: string = "r"; }
console.log(load(user), load("bc" as Id<"posts">), new Stored().id);
`,
    });
    expectFaithfulMigration(project, ["Id", ...flags]);
    expectAll(project.read("main.ts"), ["type Id<Table extends string> = Infer<typeof Id>", 'Id<"users"> = Id("a")']);
  });

  test.each(["number[]", "ReadonlyArray<number>"])("an alias that is %s", (type) => {
    const project = createProject({
      "main.ts": `type Path = ${type};
const parent = (path: Path): Path => path.slice(0, -1);
const show = (at?: Path | string): void => console.log(at);
const raw = [1, 2];
const same: Path = raw;
const all: Path[] = [[], [...same, 3], [4] as Path];
[raw, "a", undefined].forEach((each) => show(each));
console.log(parent(raw), Object.is(same, raw), all, same[0]);
`,
    });
    expectFaithfulMigration(project, ["Path"]);
    expectAll(project.read("main.ts"), ['newtype("Path", array(number))', "[Path([]), Path([...same, 3]), Path([4])]"]);
  });

  test("a bigint", () => {
    const project = createProject({ "main.ts": "type Wei = bigint;\nlet wei: Wei = 1n;\nwei++;\nconsole.log(wei);\n" });
    expectFaithfulMigration(project, ["Wei"]);
    expect(project.read("main.ts")).toContain("wei = Wei(wei + 1n);");
  });

  test("two aliases, one after the other", () => {
    const project = createProject({
      "main.ts": `type Sku = string;\ntype Count = number;\nconst stock = new Map<Sku, Count>([["a", 1]]);\nconsole.log(stock);\n`,
    });
    expectFaithfulMigration(project, ["Sku"]);
    expectFaithfulMigration(project, ["Count"]);
    expectAll(project.read("main.ts"), ["import { newtype, string, type Infer, number } from", '[Sku("a"), Count(1)]']);
  });

  test("an alias used above its declaration", () => {
    const project = createProject({ "main.ts": `const id: Id = "a";\nconsole.log(id);\ntype Id = string;\n` });
    expectFaithfulMigration(project, ["Id"]);
  });

  test("a statement that would continue a line with no semicolon", () => {
    const project = createProject({
      "main.ts": `type Id = string\nfunction show(id?: Id) {\n  console.log(1)\n  id?.split("").forEach((each) => console.log(each))\n}\nshow("ab")\n`,
    });
    expectFaithfulMigration(project, ["Id", "--opaque"]);
  });

  test.each([[[]], [["--opaque"]]])("isolatedDeclarations %j", (flags) => {
    const project = createProject({
      "tsconfig.json": tsconfig({ declaration: true, isolatedDeclarations: true }),
      "main.ts": `export type Id = string;\nexport const id: Id = "a";\nconsole.log(id);\n`,
    });
    expectFaithfulMigration(project, ["Id", ...flags]);
  });
});

describe("what is left", () => {
  const ids = `export type Id = string;\nexport interface User { id: Id }\nexport function save(user: User): void {}\n`;

  function listed(stderr) {
    return [...stderr.matchAll(/^ {2}(\S+:\d+): /gm)].map((match) => match[1]);
  }

  test("an object, and a collection that is changed in place, are not copied", () => {
    const project = createProject({
      "ids.ts": ids,
      "main.ts": `import { save, type Id } from "./ids.js";
declare const row: { id: string };
save(row);
function add(into: Id[]): void { extend(into); }
function extend(list: Id[]): void { list.push("new"); }
const texts: string[] = [];
add(texts);
const later: string[] = [];
export const kept: readonly Id[] = later;
later.push("late");
`,
    });
    const { status, stderr } = project.cli("migrate", "Id", "--write");
    expect(status).toBe(1);
    expect(listed(stderr)).toEqual(["main.ts:3", "main.ts:7", "main.ts:9"]);
    expect(stderr).toMatch(/main.ts:3: .*a copy would be another object/);
    expect(stderr).toMatch(/main.ts:7: .*changed in place/);
    expect(project.compile().match(/^main\.ts\(\d+/gm)).toEqual(["main.ts(3", "main.ts(7", "main.ts(9"]);
  });

  test("a value that may not be a string is not handed to a constructor that would throw", () => {
    const main = `import type { Id, User } from "./ids.js";
declare const setting: string | undefined;
export const parsed: Id = JSON.parse("1");
export const user = JSON.parse("{}") as User;
export const configured = setting as Id;
`;
    const project = createProject({ "ids.ts": ids, "main.ts": main });
    const { status, stderr } = project.cli("migrate", "Id", "--write");
    expect(listed(stderr)).toEqual(["main.ts:3", "main.ts:4", "main.ts:5"]);
    expect(status).toBe(1);
    expect(project.read("main.ts")).toBe(main);
  });

  test("lines are those of the files on disk, and old errors are not listed", () => {
    const project = createProject({
      "main.ts": `${ids}const old: number = "error";\ndeclare const row: { id: string };\nsave(row);\n`,
    });
    expect(listed(project.cli("migrate", "Id").stderr)).toEqual(["main.ts:6"]);
    expect(listed(project.cli("migrate", "Id", "--write").stderr)).toEqual(["main.ts:9"]);
    expect(project.read("main.ts").split("\n")[8]).toBe("save(row);");
  });

  test("a project whose types hide null is warned", () => {
    const project = createProject({ "tsconfig.json": tsconfig({ strictNullChecks: false }), "ids.ts": ids });
    expect(project.cli("migrate", "Id").stderr).toContain("strictNullChecks is off");
  });

  test("files outside the tsconfig that mention the alias are named", () => {
    const project = createProject({
      "tsconfig.json": tsconfig({}, { files: ["ids.ts"] }),
      "ids.ts": ids,
      "test/ids.test.ts": `import type { Id } from "../ids.js";\nconst id: Id = "a";\n`,
    });
    expect(project.cli("migrate", "Id").stderr).toMatch(/No loaded tsconfig includes.*\n {2}test\/ids.test.ts/);
  });
});

test("a lookup that finds nothing, or a wrong `!`, still does not throw", () => {
  const project = createProject({
    "main.ts": `type Id = string;
const show = (id: Id): void => console.log(id);
const texts: string[] = [];
texts.push("a");
const [first, second] = texts;
const names: Record<string, string> = {};
const { bob } = names;
const held = texts[3];
const pair: [string, string] = ["b", "c"];
const absent = texts.find((text) => text === "z");
show(first); show(second); show(texts[1]); show(texts[texts.length]); show(names.ann); show(bob); show(held);
show(absent!); show(texts.at(4)!); show(texts[2] as Id); show(pair[0]);
`,
  });
  expectFaithfulMigration(project, ["Id"]);
  expect(project.read("main.ts")).toContain("show(Id(pair[0]))");
});
