import path from "node:path";
import { expect, test } from "vitest";
import { createProject, expectRefusal, repository, tsconfig } from "./project.js";

const brands = `import { between, int, newtype, number, opaque, string, type Infer } from "eslint-plugin-newtype/runtime";
export const Port = newtype("Port", number, int, between(1, 65535));
export type Port = Infer<typeof Port>;
export const Token = opaque("Token", string);
export type Token = Infer<typeof Token>;
type Brand<Base, Name> = Base & { readonly __brand: Name };
export type Sku = Brand<string, "Sku">;
export type Note = string & { readonly __flavor?: "Note" };
export const inside = "a" as Sku;
`;
const importSku = `import type { Sku } from "./brands.js";\n`;

function json(project, ...args) {
  const { stdout, stderr } = project.cli("report", "--format", "json", ...args);
  expect(stderr).toBe("");
  return JSON.parse(stdout).brands;
}

test("describes each brand, and exits with 0 when none is gained outside", () => {
  const project = createProject({ "brands.ts": brands });
  const found = json(project);
  expect(found.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    "Note weak",
    "Port transparent",
    "Sku transparent",
    "Token opaque",
  ]);
  expect(found[1]).toEqual({
    name: "Port",
    kind: "transparent",
    checked: true,
    base: "number",
    unit: null,
    declaration: { file: "brands.ts", line: 2, column: 14 },
    companions: ["brands.ts"],
    makers: [
      { name: "Port.parse", file: "brands.ts" },
      { name: "Port.is", file: "brands.ts" },
    ],
    constraints: ["must be a safe integer", "must be between 1 and 65535"],
    schema: null,
    gains: [],
    suggestedCompanions: [],
  });
  expect(project.cli("report")).toMatchObject({ status: 0, stdout: expect.stringContaining("4 brands, none gained") });
});

test("takes no gain for suppressed because its file does not parse", () => {
  const project = createProject({
    "brands.ts": brands,
    "a.ts": `${importSku}export const sku = "a" as Sku;\nlet = ;\n`,
  });
  expect(json(project, "Sku")[0].gains).toMatchObject([{ line: 2, suppressedBy: null }]);
});

test("lists every gain outside tests, and what hides it from ESLint", () => {
  const project = createProject({
    "brands.ts": brands,
    "a.ts": `${importSku}export const raw: Sku = JSON.parse("1");\nexport const skus = (texts: string[]) => texts.filter((text): text is Sku => true);\n`,
    "b.ts": `${importSku}// eslint-disable-next-line newtype/no-brand-cast\nexport const sku = "b" as Sku;\n`,
    "c.ts": `${importSku}export const sku = "c" as Sku;\n`,
    "d.test.ts": `${importSku}export const sku = "d" as Sku;\n`,
    "e.ts": `${importSku}export const sku = "e" as Sku;\n`,
    "eslint.config.js": `export default [{ ignores: ["e.ts"] }];`,
    "eslint-suppressions.json": JSON.stringify({ "c.ts": { "newtype/no-brand-cast": { count: 1 } } }),
  });
  const [{ gains }, ...others] = json(project, "Sku");
  expect(others).toEqual([]);
  expect(gains.map(({ file, line, rule, suppressedBy }) => `${file}:${line} ${rule} ${suppressedBy}`)).toEqual([
    "a.ts:2 newtype/no-raw-primitive null",
    "a.ts:3 newtype/no-brand-forgery null",
    "b.ts:3 newtype/no-brand-cast comment",
    "c.ts:2 newtype/no-brand-cast suppressions-file",
    "e.ts:2 newtype/no-brand-cast config",
  ]);
  const { status, stdout } = project.cli("report");
  expect(stdout).toMatch(/^Sku +transparent string +brands.ts +none +5 \(3 suppressed\) +none \(a label\)$/m);
  expect(stdout).toMatch(/^ {2}b.ts:3:20 +newtype\/no-brand-cast +"b" as Sku +suppressed by a comment$/m);
  expect(status).toBe(1);
});

test("names makers wherever they are, and tells a checked brand from a label", () => {
  const project = createProject({
    "brands.ts": brands,
    "skus.ts": `${importSku}export function parseSku(text: string) {\n  if (!text) throw new Error();\n  return text as Sku;\n}\n`,
    "loose.ts": `${importSku}export const toSku = (text: string) => text as Sku;\n`,
  });
  expect(json(project, "Note", "Sku")).toMatchObject([
    { checked: false, makers: [] },
    {
      checked: true,
      makers: [{ name: "parseSku", file: "skus.ts" }],
      companions: ["brands.ts", "skus.ts"],
      gains: [{ file: "loose.ts" }],
      suggestedCompanions: [],
    },
  ]);
});

test("shows the unit that a name or a tag gives a brand", () => {
  const project = createProject({
    "units.ts": `export type DelayMs = number & { __brand: "DelayMs" };
/** @unit m / s */
export type Speed = number & { __brand: "Speed" };`,
  });
  expect(json(project).map(({ unit }) => unit)).toEqual(["ms", "m / s"]);
  expect(project.cli("report").stdout).toContain("transparent number in m / s");
});

test("prints a @companion line that works, for makers that lack the right", () => {
  const constructors = `${importSku}export const parse = (text: string) => text as Sku;
export function randomSku(): Sku {\n  return String(Math.random()) as Sku;\n}\n`;
  const project = createProject({
    "brands.ts": `${brands}export const toSku = (text: string) => text as Sku;\n`,
    "skus.ts": constructors,
    "cart.ts": `${importSku}export const items = ["a" as Sku, "b" as Sku, "c" as Sku];\n`,
  });
  const [{ suggestedCompanions }] = json(project, "Sku");
  expect(suggestedCompanions).toEqual([{ file: "skus.ts", casts: 2, tag: "/** @companion Sku */" }]);
  expect(project.cli("report").stdout).toMatch(/skus.ts looks like more of its makers.*\n +\/\*\* @companion Sku \*\//);

  project.write("skus.ts", `${suggestedCompanions[0].tag}\n${constructors}`);
  const [sku] = json(project, "Sku");
  expect(sku.companions).toEqual(["brands.ts", "skus.ts"]);
  expect(sku.gains.map(({ file }) => file)).toEqual(["cart.ts", "cart.ts", "cart.ts"]);
});

test("takes companions and ignored brands from the settings", () => {
  const project = createProject({
    "brands.ts": brands,
    "rows.ts": `${importSku}export const sku = "a" as Sku;\n`,
    "eslint.config.js": `export default [{ settings: { newtype: { companions: { Sku: ["rows.ts"] }, ignore: ["Note"] } } }];`,
  });
  const found = json(project);
  expect(found.map(({ name }) => name)).toEqual(["Port", "Sku", "Token"]);
  expect(found[1]).toMatchObject({ companions: ["brands.ts", "rows.ts"], gains: [] });
});

test("shows another library's schema, and a dependency's brand that the project gains", () => {
  const project = createProject({
    "slug.ts": `import { z } from "zod";\nexport const slug = z.string().min(3).brand<"Slug">();\n`,
    "node_modules/ids/package.json": '{ "name": "ids", "types": "index.d.ts" }',
    "node_modules/ids/index.d.ts": `export type Uuid = string & { readonly __brand: "Uuid" };\n`,
    "use.ts": `import type { Uuid } from "ids";\nexport const id = "a" as Uuid;\n`,
  });
  project.link("node_modules/zod", path.join(repository, "node_modules/zod"));
  expect(json(project)).toMatchObject([
    { name: "Slug", schema: 'z.string().min(3).brand<"Slug">()' },
    { name: "Uuid", companions: ["node_modules/ids/index.d.ts"], gains: [{ file: "use.ts" }] },
  ]);
});

test("a place that gains two instances of a generic brand is listed once", () => {
  const project = createProject({
    "ids.ts": `export type Id<Table> = string & { readonly __table: Table };\n`,
    "use.ts": `import type { Id } from "./ids.js";\nexport const row = JSON.parse("") as { a: Id<"a">; b: Id<"b"> };\n`,
  });
  expect(json(project)).toMatchObject([{ name: "Id", gains: [{ line: 2 }] }]);
});

test("a brand that several projects share is listed once", () => {
  const project = createProject({
    "tsconfig.json": tsconfig({}, { include: ["*.ts"], references: [{ path: "core" }] }),
    "core/tsconfig.json": tsconfig({ composite: true }),
    "core/brands.ts": brands,
    "core/a.ts": `${importSku}export const sku = "a" as Sku;\n`,
    "b.ts": `${importSku.replace("./", "./core/")}export const sku = "b" as Sku;\n`,
  });
  expect(json(project, "Sku")).toMatchObject([{ gains: [{ file: "b.ts" }, { file: "core/a.ts" }] }]);
});

test("refuses an unknown name and a broken suppressions file", () => {
  const files = { "brands.ts": brands, "a.ts": `${importSku}export const sku = "a" as Sku;\n` };
  expectRefusal(createProject(files), ["report", "Nope"], /no brand named Nope/);
  const broken = createProject({ ...files, "eslint-suppressions.json": "{" });
  expectRefusal(broken, ["report"], /eslint-suppressions.json is broken/);
});
