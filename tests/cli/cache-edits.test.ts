import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cachedRun, CART, coldRun, expectNoticed, port, SERVE, SKU } from "./cache-runs.js";
import { createProject, tsconfig } from "./project.js";

const TYPE = SKU.split("\n")[0];
const USES_SKU = 'import type { Sku } from "./sku.js";\n';

/** Files that stay as they are. The verdict on each rests on one of the files below. */
const BASE = {
  "src/sku.ts": TYPE,
  "src/cart.ts": CART,
  "src/serve.ts": SERVE,
  "src/limits.ts": "export const limits = { port: 70000 };",
  "src/listen.ts": `import { limits } from "./limits.js";\nimport { Port } from "./port.js";\nPort(limits.port);`,
  "src/store.ts": `const kept = new Map<string, unknown>();
    export function recall<T>(key: string): T { return kept.get(key) as T; }`,
  "src/ambient.ts": "export const users = [String(Date.now()) as UserId];",
  "src/merged.ts": 'import type { Row } from "./row.js";\nexport const row = JSON.parse("") as Row;',
  "src/isbn.ts": 'export type Isbn = string & { readonly __brand: "Isbn" };',
  "src/books.ts": 'import type { Isbn } from "./isbn.js";\nexport const toIsbn = (text: string): Isbn => text as Isbn;',
  "src/row.ts": "export interface Row { size: number }",
  "src/coin-a.ts": 'export type Coin = number & { readonly __brand: "Coin" };\nexport const a = [Date.now() as Coin];',
  "src/coin-b.ts": 'export type Coin = number & { readonly __brand: "Coin" };\nexport const b = [Date.now() as Coin];',
};

/** Each file's first text, then one that changes the verdict on another file. Only the first is imported. */
const EDITS = {
  port: [port(65535), port(1023)],
  maker: ["export {};", `${USES_SKU}export const toSku = (text: string): Sku => text as Sku;`],
  companion: ["export {};", `/** @companion Isbn */\nexport const none = "";`],
  mutation: ["export {};", 'import { limits } from "./limits.js";\nlimits.port = 80;'],
  caller: [
    "export {};",
    `${USES_SKU}import { recall } from "./store.js";\nexport const item = recall<{ sku: Sku }>("a");`,
  ],
  global: ["export {};", 'export {};\ndeclare global { type UserId = string & { readonly __brand: "UserId" } }'],
  augmentation: ["export {};", `${USES_SKU}declare module "./row.js" { interface Row { sku: Sku } }`],
  importer: ["export {};", 'import type { Coin } from "./coin-b.js";\nexport const coins: Coin[] = [];'],
};

const fileOf = (name) => `src/${name}.ts`;
const createShop = () =>
  createProject({ ...BASE, ...Object.fromEntries(Object.entries(EDITS).map(([name, [a]]) => [fileOf(name), a])) });

test("an edit, and its undoing, reach the files whose verdicts rest on it", () => {
  const project = createShop();
  const first = cachedRun(project).output.results;
  for (const [name, [original, edited]] of Object.entries(EDITS)) {
    const isOther = ({ filePath }) => path.basename(filePath) !== `${name}.ts`;
    project.write(fileOf(name), edited);
    expect.soft(cachedRun(project).output.results.filter(isOther), name).not.toEqual(first.filter(isOther));
    project.write(fileOf(name), original);
    expect(cachedRun(project).output.results, name).toEqual(first);
  }
}, 240_000);

test("an edit to a barrel reaches a global declaration only if it changes what that imports", () => {
  const project = createProject({
    "src/sku.ts": TYPE,
    "src/plain.ts": "export type Sku = string;",
    "src/index.ts": 'export * from "./plain.js";',
    "src/global.ts": 'import type { Sku } from "./index.js";\ndeclare global { interface Row { sku: Sku } }',
    "src/read.ts": 'export const row = JSON.parse("") as Row;',
  });
  cachedRun(project);
  project.write("src/index.ts", 'export * from "./plain.js";\nexport const more = 1;');
  expect(cachedRun(project).linted).toEqual(["global.ts", "index.ts"]);
  expectNoticed(project, [() => project.write("src/index.ts", 'export * from "./sku.js";\nexport const more = 1;')]);
});

test("an edit reaches a project that refers to its own", () => {
  const project = createProject({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
    "ids/tsconfig.json": tsconfig({ composite: true }),
    "ids/port.ts": port(65535),
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../ids" }] }),
    "app/serve.ts": SERVE.replace("./port.js", "../ids/port.js"),
  });
  expectNoticed(project, [() => project.write("ids/port.ts", port(1023))]);
});

test.each([1, 2])(
  "a cached run equals a cold one after each of a series of random edits, seed %i",
  (seed) => {
    const project = createShop();
    const texts = { ...EDITS, cart: [CART, `\n${CART}`], leaf: ["export const leaf = 1;", CART] };
    const edit = fc.tuple(fc.constantFrom(...Object.keys(texts)), fc.constantFrom(0, 1, 1, "deleted"));
    cachedRun(project);
    for (const step of fc.sample(fc.array(edit, { minLength: 1, maxLength: 2 }), {
      seed,
      numRuns: 6,
      unbiased: true,
    })) {
      for (const [name, version] of step) {
        if (version === "deleted") fs.rmSync(path.join(project.root, fileOf(name)), { force: true });
        else project.write(fileOf(name), texts[name][version]);
      }
      expect(cachedRun(project).output, JSON.stringify(step)).toEqual(coldRun(project).output);
    }
  },
  240_000,
);
