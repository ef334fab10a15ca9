import { expect, test } from "vitest";
import { createProject, expectFaithfulMigration, tsconfig } from "./project.js";

const keys = `export type Key = string;
export const make = (count: number): Key => "k" + count;
export const show = (key: Key): void => console.log(key);
export const showAll = (keys: readonly Key[]): void => console.log(keys);
`;
const imports = `import { make, show, showAll, type Key } from "./keys.js";\n`;

function migrated(main, flags = [], options = {}) {
  const project = createProject({ "tsconfig.json": tsconfig(options), "keys.ts": keys, "main.ts": imports + main });
  expectFaithfulMigration(project, ["Key", ...flags]);
  return project.read("main.ts").replace(/^.*\n/, "");
}

test.each([
  [[], {}],
  [["--opaque"], {}],
  [[], { strictNullChecks: false }],
])("declarations that only hold the alias are retyped, with no call %j %j", (flags, options) => {
  const main = `interface Point { anchor: string }
class Item {
  parent: string | null = null;
  private seen = new Set<Key>();
  constructor(readonly key: string) {}
  getKey(): string { return this.key; }
  adopt(child: Item): void { child.parent = this.getKey(); this.seen.add(child.key); }
}
function walk(from: string, depth: number): void { show(from); if (depth > 0) walk(from, depth - 1); }
const [root, leaf] = [new Item(make(1)), new Item(make(2))];
root.adopt(leaf);
if (leaf.parent) walk(leaf.parent, 1);
const point: Point = { anchor: leaf.getKey() };
const list: string[] = [];
const dirty: Set<string> = new Set<string>();
const owners: Map<number, string> = new Map();
list.push(point.anchor);
dirty.add(list[0]);
for (const each of dirty) { owners.set(1, each); showAll(list); }
show(owners.get(1)!);
`;
  expect(migrated(main, flags, options)).toBe(main.replaceAll("string", "Key"));
});

test("a declaration that also holds raw values, or never meets the alias, keeps its type", () => {
  const main = `function mixed(text: string): void { show(text); }
function passed(text: string): void { show(text); }
function log(message: string): void { console.log(message); }
let grown: string = make(1);
grown += "!";
const held: string = make(2);
mixed(make(1)); mixed("raw"); passed(make(1)); ["raw"].forEach(passed); log(make(1)); show(grown); show(held as Key);
`;
  expect(migrated(main)).toBe(
    main
      .replaceAll(/show\((text|grown)\)/g, "show(Key($1))")
      .replace("held: string", "held: Key")
      .replace("held as Key", "held"),
  );
});

test("a collection used in a loop is converted before the loop", () => {
  const result = migrated(`const written: string[] = "a b".split(" ");
const inferred = "c d".split(" ");
for (const turn of [1, 2]) showAll(written);
[1, 2].forEach(() => showAll(inferred));
`);
  expect(result).toContain('written: Key[] = "a b".split(" ").map(Key);\nconst inferred = "c d".split(" ").map(Key);');
  expect(result).toMatch(/showAll\(written\).*\n.*showAll\(inferred\)/);
});

test("a collection that could only be copied in the loop is left", () => {
  const main = `${imports}declare const row: { texts: string[] };\nwhile (row) showAll(row.texts);\n`;
  const { status, stderr } = createProject({ "keys.ts": keys, "main.ts": main }).cli("migrate", "Key");
  expect(stderr).toMatch(/main.ts:3: .*every turn of the loop/);
  expect(status).toBe(1);
});

test("a field that is read as the alias more often than it is given a raw value is converted where it is written", () => {
  const main = `class Item {
  key: string;
  constructor(key?: Key) { if (key) this.key = key; else this.key = "fresh"; }
  getKey(): string { return this.key; }
}
const item = new Item();
show(item.key); show((item as Item).key); show(item.getKey());
`;
  expect(migrated(main)).toBe(main.replaceAll("string", "Key").replace('"fresh"', 'Key("fresh")'));
});

test("a variable that starts with a placeholder is annotated", () => {
  expect(migrated(`let key = "";\nkey = make(1);\nshow(key); show(key);\n`)).toBe(
    `let key: Key = Key("");\nkey = make(1);\nshow(key); show(key);\n`,
  );
});
