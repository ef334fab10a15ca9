import path from "node:path";
import { expect, test } from "vitest";
import { expectFaithfulFix, label, leftFor } from "./fix-project.js";
import { createProject, expectRefusal, repository, tsconfig } from "./project.js";

const logged = (expressions) => expressions.map((each) => `console.log(${each});\n`).join("");

test("a cast of a primitive to a label becomes a call of a new maker, and decisions are left", () => {
  const head = `interface Row { id: Id }
const text: string = "a", count: number = 2, maybe = [text].at(0), loose: any = 1;
const turn = [count].map((one) => JSON.parse(String(one)) as number).at(0);
const held: { angle?: Radians } = {};
const first = (one?: Id) => one;
`;
  const repaired = [
    ["text as Id", "asId(text)"],
    ["<Id>text", "asId(text)"],
    ["text as unknown as Id", "asId(text)"],
    ['text as Row["id"]', "asId(text)"],
    ["(text as Id).length", "asId(text).length"],
    ["(text.trim(), text) as Id", "asId((text.trim(), text))"],
    ["maybe! as Id", "asId(maybe!)"],
    ["text /* why */ as Id", "asId(text /* why */)"],
    ["`${text as Id}!` as Id", "asId(`${asId(text)}!`)"],
    ["(held.angle ?? 0) as Radians", "held.angle ?? asRadians(0)"],
    ["1 + ((held.angle || 3) as Radians)", "1 + (held.angle || asRadians(3))"],
    ["(turn ?? 0) as Radians", "asRadians(turn ?? 0)"],
    ["(count && 4) as Radians", "asRadians(count && 4)"],
  ];
  const left = {
    "`any` or `unknown`": "loose as Id",
    "null or undefined": "maybe as Id",
    "another brand": "first()! as string as Name",
    "base type": "count as unknown as Id",
    "not from a primitive": "[text] as Id[]",
  };
  const project = createProject({
    "types.ts": label("Id") + label("Name") + label("Radians", "number"),
    "main.ts": `import type { Id, Name, Radians } from "./types.js";\n${head}${logged([...repaired.map(([before]) => before), ...Object.values(left)])}`,
  });
  const { status, stderr } = expectFaithfulFix(project);
  expect(project.read("main.ts")).toContain(logged(repaired.map(([, after]) => after)));
  expect(project.read("types.ts")).toContain("export function asId(value: string): Id {\n  return value as Id;\n}");
  expect(project.read("types.ts")).not.toContain("asName");
  for (const [reason, code] of Object.entries(left))
    expect(leftFor(project, stderr, reason)).toEqual([`console.log(${code});`]);
  expect(status).toBe(1);
});

test("only a constant or a fresh UUID that a checked maker returns unchanged goes through it", () => {
  const maker = (name, test, result = "text") =>
    `${label(name)}export function parse${name}(text: string): ${name} {\n  ${test}\n  return ${result} as ${name};\n}\n`;
  const project = createProject({
    "tsconfig.json": tsconfig({ lib: ["es2022", "dom"], types: [] }),
    "brands.ts": `import { z } from "zod";
import { newtype, number, between, type Infer } from "eslint-plugin-newtype/runtime";
export const Key = z.uuid().brand<"Key">();
export type Key = z.infer<typeof Key>;
export const Lucky = z.uuid().refine((text) => !text.startsWith("13")).brand<"Lucky">();
export type Lucky = z.infer<typeof Lucky>;
export const Tag = z.string().brand<"Tag">();
export type Tag = z.infer<typeof Tag>;
export const Size = z.number().brand<"Size">();
export type Size = z.infer<typeof Size>;
export const Port = newtype("Port", number, between(1, 65535));
export type Port = Infer<typeof Port>;
${maker("Email", 'if (!text.includes("@")) throw new Error("no @");', "text.toLowerCase()")}
${maker("Token", 'if (!/^[0-9a-f-]{36}$/.test(text)) throw new Error("bad");')}
${maker("Odd", 'if (!/^[1-9a-f][0-9a-f-]{35}$/.test(text)) throw new Error("bad");')}
${maker("Loud", 'if (text === "") throw new Error("empty");\n  console.log("made");')}`,
    "main.ts": `import type { Email, Key, Loud, Lucky, Odd, Port, Size, Tag, Token } from "./brands.js";
const text: string = String(Date.now() > 0);
${logged(['"a@b" as Email', '"A@b" as Email', '"ab" as Email', "text as Email", "80 as Port", "text as Tag", "Number(text) as Size", '"a" as Loud'])}
${logged(["Key", "Lucky", "Token", "Odd"].map((name) => `(crypto.randomUUID() as ${name}).length`))}`,
  });
  project.link("node_modules/zod", path.join(repository, "node_modules/zod"));
  const { stderr } = expectFaithfulFix(project);
  const main = project.read("main.ts");
  for (const call of [
    'parseEmail("a@b")',
    "Port.parse(80)",
    "Tag.parse(text)",
    "Key.parse(crypto.randomUUID())",
    "parseToken(crypto.randomUUID())",
  ]) {
    expect(main).toContain(call);
  }
  expect(leftFor(project, stderr, "would change")).toEqual(['console.log("A@b" as Email);']);
  expect(leftFor(project, stderr, "refuses")).toEqual(['console.log("ab" as Email);']);
  expect(leftFor(project, stderr, "may fail").join()).toMatch(/as Lucky.*as Odd.*text as Email/);
  expect(leftFor(project, stderr, "not known").join()).toMatch(/as Loud.*as Size/);
});

test("it prints a diff, keeps to the named brands, and leaves what check would not show", () => {
  const head = 'import type { Id, Name } from "./types.js";\n';
  const project = createProject({
    "types.ts": label("Id") + label("Name"),
    "main.ts": `${head}export const a = "a" as Id;\nexport const b = "b" as Name;
// eslint-disable-next-line newtype/no-brand-cast
export const c = "c" as Id;\n`,
    "main.test.ts": `${head}export const a = "a" as Id;\n`,
    "old.ts": `${head}export const a = "a" as Id;\n`,
    "eslint.config.js": 'export default [{ files: ["old.ts"], rules: { "newtype/no-brand-cast": "off" } }];',
  });
  const before = project.snapshot();
  const { stdout, stderr, status } = project.cli("fix", "Id");
  expect(stdout.match(/^\+\+\+ .*/gm)).toEqual(["+++ b/main.ts", "+++ b/types.ts"]);
  expect(stdout.match(/^\+export const.*/gm)).toEqual(['+export const a = asId("a");']);
  expect(stderr).toMatch(/^Would repair 1 cast, changing 2 files/);
  expect(status).toBe(0);
  expect(project.snapshot()).toEqual(before);
  expectRefusal(project, ["fix", "Idd", "--write"], /brand named Idd/);
});

test("an export keeps its stated type under isolatedDeclarations, and a call that adds an error is withdrawn", () => {
  const project = createProject({
    "tsconfig.json": tsconfig({ declaration: true, isolatedDeclarations: true }),
    "types.ts": label("Id"),
    "main.ts": `import type { Id } from "./types.js";
export const root = "r" as Id;
export const row = { id: "a" as Id };
console.log(root, row);\n`,
  });
  const { stderr } = expectFaithfulFix(project);
  expect(project.read("main.ts")).toContain('export const root: Id = asId("r");');
  expect(leftFor(project, stderr, "compiler error")).toEqual(['export const row = { id: "a" as Id };']);
});
