import path from "node:path";
import { expect, inject, test } from "vitest";
import { createFolder, STARTER } from "./support/app.js";
import { FAULTS, FAULTY_FILES } from "./support/faults.js";
import { PEERS } from "./support/tools.js";

const { tarball, tools, scratch } = inject("e2e");
const programAt = (name: string) => `"${path.join(tools, "node_modules/.bin", name)}"`;

function appWith(packages: Record<string, string>) {
  const devDependencies = { "eslint-plugin-newtype": `file:${tarball}`, ...packages };
  return createFolder({
    ...STARTER,
    ...FAULTY_FILES,
    "package.json": JSON.stringify({ type: "module", devDependencies }),
  });
}

test("with pnpm, check runs alone, and names the command that installs ESLint for a config", async () => {
  const app = appWith({});
  const pnpm = programAt("pnpm");
  const store = `--store-dir "${scratch}/pnpm-store" --cache-dir "${scratch}/pnpm-cache"`;
  await app.run(`${pnpm} install --prefer-offline --no-frozen-lockfile ${store}`);
  expect(await app.check("--no-config")).toEqual(FAULTS);
  expect((await app.attempt("npx --no -- eslint-plugin-newtype check")).output).toMatch(
    /eslint.config.mjs.*pnpm add --save-dev eslint.*--no-config/,
  );

  await app.run(`${pnpm} add --save-dev eslint@${PEERS.eslint} --prefer-offline ${store}`);
  expect(await app.lint()).toEqual(FAULTS);
});

test("with Yarn Plug'n'Play, check and ESLint work, and the package can be required", async () => {
  const app = appWith({ eslint: PEERS.eslint, typescript: PEERS.typescript });
  const settings = {
    nodeLinker: "pnp",
    npmRegistryServer: await app.run("npm config get registry"),
    globalFolder: path.join(scratch, "yarn"),
    enableImmutableInstalls: false,
    enableTelemetry: false,
  };
  app.write({ ".yarnrc.yml": JSON.stringify(settings), "yarn.lock": "" });
  const yarn = programAt("yarn");
  await app.run(`${yarn} install`);
  expect(await app.reportsOf(`${yarn} eslint-plugin-newtype check`)).toEqual(FAULTS);
  expect(await app.reportsOf(`${yarn} eslint src`)).toEqual(FAULTS);
  const script = `require("eslint-plugin-newtype").meta.namespace + require("eslint-plugin-newtype/runtime").PosInt(1)`;
  expect(await app.run(`${yarn} node -p '${script}'`)).toBe("newtype1");
});
