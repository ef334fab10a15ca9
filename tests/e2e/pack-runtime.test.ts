import { ESLint } from "eslint";
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import tseslint from "typescript-eslint";
import { afterAll, beforeAll, expect, test } from "vitest";
import plugin from "../../src/index.js";
import { createProject, root } from "../runtime/project.js";

const NAME = "eslint-plugin-newtype-runtime";
const project = createProject({ copies: [] });
const node = (args: string[], cwd = project.folder) =>
  execFileSync(process.execPath, args, { cwd, encoding: "utf8" }).trim();

afterAll(project.remove);
beforeAll(() => {
  fs.renameSync(node(["src/scripts/pack-runtime.mjs", project.folder], root), project.at("runtime.tgz"));
  execSync("npm install --offline --no-audit --no-fund ./runtime.tgz", { cwd: project.folder });
});

test("the tarball installs nothing but itself", () => {
  expect(fs.readdirSync(project.at("node_modules")).filter((name) => !name.startsWith("."))).toEqual([NAME]);
  const manifest = JSON.parse(project.read(`node_modules/${NAME}/package.json`));
  expect(Object.keys(manifest).filter((key) => /dependencies/i.test(key))).toEqual([]);
});

test("it loads by import and by require", () => {
  expect(node(["-e", `import("${NAME}").then((nt) => console.log(nt.PosInt(1)))`])).toBe("1");
  expect(node(["--no-warnings", "-p", `require("${NAME}").PosInt.is(0)`])).toBe("false");
});

test("the rules treat it as they treat the plugin's own runtime", async () => {
  const own = createProject();
  const reportsIn = async (user: typeof project, specifier: string) => {
    user.write(
      "port.ts",
      `import { between, newtype, number } from "${specifier}";
      export const Port = newtype("Port", number, between(1, 65535));
      Port(0);
      Port(Math.random() * 9);
      Port(80);`,
    );
    expect(user.compile(["port.ts"])).toBe("");
    const languageOptions = { parser: tseslint.parser, parserOptions: { project: true, tsconfigRootDir: user.folder } };
    const overrideConfig = [plugin.configs.recommended, { languageOptions }];
    const [{ messages }] = await new ESLint({ cwd: user.folder, overrideConfigFile: true, overrideConfig }).lintFiles(
      "port.ts",
    );
    return messages.map(({ line, ruleId, message }) => ({ line, ruleId, message }));
  };
  const reports = await reportsIn(project, NAME);
  expect(reports).toMatchObject([
    { line: 3, ruleId: "newtype/valid-refined-literal" },
    { line: 4, ruleId: "newtype/no-unproven-refinement" },
  ]);
  expect(await reportsIn(own, "eslint-plugin-newtype/runtime").finally(own.remove)).toEqual(reports);
});
