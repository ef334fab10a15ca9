import fs from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import * as nt from "../../src/runtime/index.js";
import { blocksOf, compilers, createProject, root } from "./project.js";

const project = createProject();
afterAll(project.remove);
const blocks = blocksOf("runtime.md");
for (const [file, code] of blocks) project.write(file, code);
project.write(
  "variance.ts",
  `import { key, sorted, type Key, type Sorted } from "./generic.js";
  export const wider: Sorted<number | string> = sorted([2, 1], (a, b) => a - b);
  // @ts-expect-error covariant only
  export const narrower: Sorted<number> = wider;
  export const same: Key<number> = key<number>("a");
  // @ts-expect-error invariant
  export const widerKey: Key<number | string> = same;
  // @ts-expect-error invariant
  export const narrowerKey: Key<1> = same;`,
);

test.each(Object.values(compilers))("the guide's code compiles with %s and runs", async (compiler) => {
  expect(project.compile([...blocks.keys(), "variance.ts"], { compiler })).toBe("");
  const modules = await Promise.all(
    [...blocks.keys(), "variance.ts"].map((file) => project.load(`out/${file.replace(/ts$/, "js")}`)),
  );
  const { next, anyPort, anyToken, Cents, wider, schema, listenOn, address, max, total } = Object.assign(
    {},
    ...modules,
  );
  expect([listenOn, address, max, total]).toEqual([8080, "ada@example.com", 65535, 5]);
  expect([next, anyPort, anyToken, Cents.add(Cents.zero, Cents(5)), wider]).toEqual([81, 8080, "adm_1", 5, [1, 2]]);
  expect(schema).toMatchObject({ type: "integer", minimum: 1, maximum: 65535 });
});

test("an annotated companion suits isolatedDeclarations, and cannot claim a false fact", () => {
  expect(project.compile(["isolated.ts"], { isolatedDeclarations: true })).toBe("");
  project.write("false.ts", blocks.get("isolated.ts")!.replace('Facts<"int">', 'Facts<"int" | "even">'));
  expect(project.compile(["false.ts"])).toContain("TS2322");
});

test("only its module can make a type whose constructor is private", async () => {
  project.write(
    "outsider.ts",
    `import * as accounts from "./verified.js";
    // @ts-expect-error the companion object is not exported
    export const make = accounts.verified;
    // @ts-expect-error a plain string does not fit
    export const forged: accounts.VerifiedEmail = "a@b.c";
    export const made = ["a@b.c", "x@b.c"].map((one) => accounts.verify(one, new Set(["a@b.c"])));`,
  );
  expect(project.compile(["outsider.ts"])).toBe("");
  expect(await project.load("out/outsider.js")).toMatchObject({ make: undefined, made: ["a@b.c", undefined] });
});

test("the guide names every exported value", () => {
  const guide = fs.readFileSync(path.join(root, "rules-docs/guides/runtime.md"), "utf8");
  expect(Object.keys(nt).filter((name) => !new RegExp(`\`${name}\\b|\\b${name}\\(`).test(guide))).toEqual([]);
});
