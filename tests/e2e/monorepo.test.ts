import path from "node:path";
import { expect, inject, test } from "vitest";
import { CONFIG, createFolder, IDS, tsconfig } from "./support/app.js";
import { CAST, CONSTRUCTED } from "./support/faults.js";
import { sectionOf } from "./support/guides.js";
import { PEERS, SHARED_TOOLS } from "./support/tools.js";

const fromPackage = (code: string) => code.replace("./ids.js", "@shop/ids");

test("in a pnpm workspace under Turborepo, brands are checked from another package's declarations", async () => {
  const { tarball, tools, scratch } = inject("e2e");
  const plugin = { "eslint-plugin-newtype": `file:${tarball}` };
  const workspace = createFolder({
    ...CONFIG,
    ...sectionOf("setup.md", "Monorepos").files,
    ".gitignore": "node_modules\ndist\n.turbo\n",
    "pnpm-workspace.yaml": "packages: [packages/*]\n",
    "package.json": JSON.stringify({
      name: "shop",
      packageManager: `pnpm@${SHARED_TOOLS.pnpm}`,
      devDependencies: { ...PEERS, ...plugin },
    }),
    "packages/ids/package.json": JSON.stringify({
      name: "@shop/ids",
      type: "module",
      exports: "./dist/index.js",
      scripts: { build: "tsc", lint: "eslint src" },
      dependencies: plugin,
    }),
    "packages/ids/tsconfig.json": tsconfig({ declaration: true, rootDir: "src", outDir: "dist" }),
    "packages/ids/src/index.ts": `${IDS}export const guest = String(0) as UserId;\n`,
    "packages/server/package.json": JSON.stringify({
      name: "@shop/server",
      type: "module",
      scripts: { lint: "eslint src" },
      dependencies: { "@shop/ids": "workspace:*" },
    }),
    "packages/server/tsconfig.json": tsconfig(),
    "packages/server/src/main.ts": fromPackage(CONSTRUCTED),
  });
  // pnpm puts the workspace's own eslint and tsc before these.
  const withTools = `PATH="${path.join(tools, "node_modules/.bin")}:$PATH"`;
  const store = `--store-dir "${scratch}/pnpm-store" --cache-dir "${scratch}/pnpm-cache"`;
  await workspace.run(`git init -q && ${withTools} pnpm install --prefer-offline --no-frozen-lockfile ${store}`);
  const lint = () => workspace.attempt(`${withTools} turbo run lint --continue`);
  expect(await lint()).toMatchObject({ status: 0 });

  // The server's own files are unchanged, so a stale cache would pass.
  workspace.write({ "packages/ids/src/index.ts": IDS.replace("65535", "1023") });
  const narrowed = await lint();
  expect(narrowed.output).toMatch(/3:26 .*Port.* newtype\/valid-refined-literal/);
  expect(narrowed.status).toBe(1);

  workspace.write({ "packages/server/src/main.ts": fromPackage(CAST) });
  expect((await lint()).output).toMatch(/2:40 .*UserId.* newtype\/no-brand-cast/);
});
