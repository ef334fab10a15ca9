import { expect, test } from "vitest";
import { CART, SKU } from "./cache-runs.js";
import { createProject, tsconfig } from "./project.js";
import { ENTRY } from "./run-command.js";

const solution = (...paths) => JSON.stringify({ files: [], references: paths.map((path) => ({ path })) });

test("a project that runs out of memory is named, and the rest are still linted", () => {
  const project = createProject({
    "tsconfig.json": solution("huge", "shop"),
    "huge/tsconfig.json": tsconfig(),
    "huge/table.ts": `export const table = [${"[[0]],".repeat(1_000_000)}];`,
    "shop/tsconfig.json": tsconfig(),
    "shop/sku.ts": SKU,
    "shop/cart.ts": CART,
  });
  const { status, stdout, stderr } = project.node(["--max-old-space-size=128", ENTRY, "check"]);
  expect(stdout).toMatch(/cart\.ts[^]*no-brand-cast/);
  expect(stderr).toMatch(/^error: Cannot lint huge\/tsconfig.json: it ran out of memory\. .*\n$/);
  expect(status).toBe(2);
});

test.each([[[]], [["--cache"]]])("a worker whose heap is nearly full hands over to a new one, with %j", (flags) => {
  const carts = Array.from({ length: 45 }, (_, index) => [`cart${index}.ts`, CART]);
  const project = createProject({
    "tsconfig.json": tsconfig(),
    "sku.ts": SKU,
    ...Object.fromEntries(carts),
    "full-heap.cjs": `require("node:v8").getHeapStatistics = () => ({ used_heap_size: 4e9, heap_size_limit: 4e9 });
      if (process.send) console.error("a worker starts");`,
  });
  const { stdout, stderr } = project.node(["--require", "./full-heap.cjs", ENTRY, "check", ...flags]);
  expect(stderr.match(/a worker starts/g)).toHaveLength(3);
  expect(stdout).toMatch(/45 problems/);
  expect(stdout).toBe(project.cli("check").stdout);
  expect(project.cli("check", ...flags).stdout).toBe(stdout);
});

test("a file that two projects import and neither lists is reported once, under one total", () => {
  const project = createProject({
    "tsconfig.json": solution("one", "two"),
    "one/tsconfig.json": tsconfig({ rootDir: ".." }),
    "one/main.ts": 'import "../shared/cart.js";',
    "two/tsconfig.json": tsconfig({ rootDir: ".." }),
    "two/main.ts": `import "../shared/cart.js";\n${CART.replace("./", "../shared/")}`,
    "shared/sku.ts": SKU,
    "shared/cart.ts": CART,
  });
  const { stdout } = project.cli("check");
  expect(stdout.match(/\w+\.ts$|\d+ problems?/gm)).toEqual(["cart.ts", "main.ts", "2 problems"]);
});

test("the projects below a tsconfig that lists no file are linted, unless that tsconfig was named", () => {
  const project = createProject({
    "tsconfig.json": JSON.stringify({ files: [] }),
    "apps/shop/tsconfig.json": tsconfig(),
    "apps/shop/sku.ts": SKU,
    "apps/shop/cart.ts": CART,
  });
  expect(project.cli("check").stdout).toMatch(/cart\.ts[^]*no-brand-cast/);
  expect(project.cli("check", "--project", ".").stderr).toMatch(/includes no TypeScript file/);
});

test("a missing reference is named, and the project that refers to it is still linted", () => {
  const project = createProject({
    "tsconfig.json": tsconfig({}, { references: [{ path: "lib" }] }),
    "sku.ts": SKU,
    "cart.ts": CART,
  });
  const { status, stdout, stderr } = project.cli("check");
  expect(stdout).toMatch(/cart\.ts[^]*no-brand-cast/);
  expect(stderr).toMatch(/refers to lib\/tsconfig.json, which does not exist/);
  expect(status).toBe(2);
});
