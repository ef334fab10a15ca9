import fs from "node:fs";
import { expect, inject, test } from "vitest";
import { createApp, IDS, type App } from "./support/app.js";
import { CAST, CONSTRUCTED } from "./support/faults.js";
import { sectionOf } from "./support/guides.js";

async function createRepository(files: Record<string, string>, [turnOn]: string[]) {
  const app = createApp(files);
  await app.run(`git init -q && git add -A && git commit -qm start && ${turnOn}`);
  return app;
}

function commit(app: App, files: Record<string, string>) {
  app.write(files);
  return app.attempt("git add -A && git commit -m change");
}

async function expectOnlyGoodCommits(app: App) {
  const refused = await commit(app, { "src/the owner.ts": CAST });
  expect(refused.output).toMatch(/2:40 .*UserId.* newtype\/no-brand-cast/);
  expect(await app.run("git rev-list --count HEAD")).toBe("1");
  expect(app.read("src/the owner.ts")).toBe(CAST);

  expect(await commit(app, { "src/the owner.ts": CONSTRUCTED })).toMatchObject({ status: 0 });
  expect(await app.run("git rev-list --count HEAD")).toBe("2");
}

function withPreCommit(hook: string) {
  const { repository, commit } = inject("e2e");
  const { files, commands } = sectionOf("hooks.md", "pre-commit");
  const config = files[".pre-commit-config.yaml"]
    .replace("<repository>", repository)
    .replace("<commit>", commit)
    .replace("id: newtype-check", `id: ${hook}`);
  return createRepository({ ".pre-commit-config.yaml": config }, commands);
}

test("husky refuses a bad commit, even where the fault shows in a file that is not in it", async () => {
  const { files, commands } = sectionOf("hooks.md", "husky");
  const app = await createRepository(files, commands);
  await expectOnlyGoodCommits(app);

  expect(await commit(app, { "src/ids.ts": IDS.replace("65535", "1023") })).toMatchObject({
    status: 1,
    output: expect.stringContaining("newtype/valid-refined-literal"),
  });
});

test("pre-commit's newtype hook refuses a bad commit", async () => {
  await expectOnlyGoodCommits(await withPreCommit("newtype"));
});

test("pre-commit's newtype-check hook does so with no ESLint config", async () => {
  const app = await withPreCommit("newtype-check");
  fs.rmSync(app.at("eslint.config.mjs"));
  await expectOnlyGoodCommits(app);
});
