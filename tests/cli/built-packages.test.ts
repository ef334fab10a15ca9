import path from "node:path";
import { expect, test } from "vitest";
import { placesIn, reports } from "./check-project.js";
import { createProject, repository, tsconfig } from "./project.js";

const sku = `export type Sku = string & { readonly __brand: "Sku" };`;
const maker = (test: string) => `{ if (!(${test})) throw new Error("bad"); return text as Sku; }`;

/** An application that links to built packages. `// refused` marks the lines of main.ts that are to be reported. */
function workspace(main: string, packages: Record<string, Record<string, string>>, options = {}) {
  const { outDir = "dist" } = options as { outDir?: string };
  const project = createProject({ "tsconfig.json": tsconfig({}, { include: ["main.ts"] }), "main.ts": main });
  project.link("node_modules/zod", path.join(repository, "node_modules/zod"));
  for (const [name, files] of Object.entries(packages)) {
    const all = {
      "package.json": JSON.stringify({ name, type: "module", exports: `./${outDir}/index.js` }),
      "tsconfig.json": tsconfig({
        declaration: true,
        outDir,
        rootDir: "src",
        lib: ["es2022", "dom"],
        types: [],
        ...options,
      }),
      ...files,
    };
    for (const [file, text] of Object.entries(all)) project.write(`${name}/${file}`, text);
    project.link(`node_modules/${name}`, name);
    expect(project.compile("-p", name)).toBe("");
  }
  const expected = main
    .split("\n")
    .flatMap((line, index) =>
      line.endsWith("// refused") ? `main.ts:${index + 1} newtype/valid-refined-literal` : [],
    );
  return { project, expected };
}

test("checks constants against a built package's source, in the commands and under ESLint", () => {
  const { project, expected } = workspace(
    `import make, { OrderId, Colour, toSku, Skus, Maker } from "ids";
    import * as ids from "ids";
    OrderId.parse("order-1"); // refused
    OrderId.parse("123e4567-e89b-42d3-a456-426614174000");
    Colour.parse("pink"); // refused
    toSku("short"); // refused
    toSku("12345678");
    ids.toSku("short"); // refused
    make("short"); // refused
    Skus.from("short"); // refused
    Maker.from("short"); // refused`,
    {
      limits: { "src/index.ts": "export const fits = (text: string) => text.length === 8;" },
      ids: {
        "src/index.ts": `export * from "./orders.js"; export { parse as toSku, Skus, Maker, default } from "./sku.js";`,
        "src/orders.ts": `import { z } from "zod";
          const colours = ["red", "green"];
          export const Colour = z.enum(colours).brand<"Colour">();
          export const OrderId = z.uuid().brand<"OrderId">();`,
        "src/sku.ts": `import { fits } from "limits"; ${sku}
          export function parse(text: string): Sku ${maker("fits(text)")}
          export namespace Skus { export const from = (text: string) => parse(text); }
          export class Maker { static from(text: string) { return parse(text); } }
          export default (text: string) => parse(text);`,
      },
    },
  );
  expect(reports(project)).toEqual(expected);
  expect(reports(project, "--no-schema-libraries")).toEqual(expected.slice(2));

  project.write(
    "eslint.config.js",
    `import newtype from "eslint-plugin-newtype";
    export default [newtype.configs.setup, newtype.configs.recommended].flat();`,
  );
  const eslint = path.join(repository, "node_modules/eslint/bin/eslint.js");
  expect(placesIn(project, project.node([eslint, "main.ts", "-f", "json"]))).toEqual(expected);
});

const ids = { "src/index.ts": `${sku} export function toSku(text: string): Sku ${maker("text.length === 8")}` };
const main = `import { toSku } from "ids";\ntoSku("short"); // refused`;

test.each([
  ["its declaration map", { outDir: "made", declarationMap: true }, "{}"],
  ["its tsconfig", { outDir: "made" }, undefined],
  ["the usual layout", { outDir: "dist/esm" }, "{}"],
])("finds the source by %s", (_, options, laterConfig) => {
  const { project, expected } = workspace(main, { ids }, options);
  if (laterConfig) project.write("ids/tsconfig.json", laterConfig);
  expect(reports(project)).toEqual(expected);
});

test("the cache follows an edit to the source", () => {
  const { project, expected } = workspace(main, { ids });
  expect(reports(project, "--cache")).toEqual(expected);
  project.write("ids/src/index.ts", ids["src/index.ts"].replace("8", "5"));
  expect(reports(project, "--cache")).toEqual([]);
});

test("does not trust a package's table that the application changes", () => {
  const { project, expected } = workspace(
    `import { open, toOpen, toClosed } from "ids";
    open.add("b");
    toOpen("b");
    toClosed("b"); // refused`,
    {
      ids: {
        "src/index.ts": `${sku}
          export const open = new Set(["a"]), closed = new Set(["a"]);
          export function toOpen(text: string): Sku ${maker("open.has(text)")}
          export function toClosed(text: string): Sku ${maker("closed.has(text)")}`,
      },
    },
  );
  expect(reports(project)).toEqual(expected);
});
