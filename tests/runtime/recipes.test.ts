import { PGlite } from "@electric-sql/pglite";
import { drizzle } from "drizzle-orm/pglite";
import * as v from "valibot";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { blocksOf, createProject } from "./project.js";

const project = createProject({
  libraries: ["zod", "valibot", "arktype", "hono", "@hono/standard-validator", "drizzle-orm"],
});
const blocks = blocksOf("recipes.md");
const message = "must be between 1 and 65535, got 0";
const [good, bad] = [80, 0].map((port) => ({ host: "a", port }));

afterAll(project.remove);
beforeAll(() => {
  for (const [file, code] of blocks) project.write(file, code);
  expect(project.compile([...blocks.keys()], { skipLibCheck: true, declaration: false })).toBe("");
});

test("no recipe casts", () => {
  for (const code of blocks.values())
    expect(code.replaceAll("import * as", "")).not.toMatch(/\bas\b|\bany\b|\.assume\b|@ts-/);
});

test("zod", async () => {
  const { Server, portOf } = await project.load("out/with-zod.js");
  expect(portOf(good)).toBe(80);
  expect(Server.safeParse(bad).error.issues).toMatchObject([{ message, path: ["port"] }]);
  expect(Server.safeParse({ host: "a" }).success).toBe(false);
});

test("valibot", async () => {
  const { Server, portOf } = await project.load("out/with-valibot.js");
  expect(portOf(good)).toBe(80);
  expect(v.safeParse(Server, bad).issues).toMatchObject([{ message, path: [{ key: "port" }] }]);
});

test("arktype", async () => {
  const { Server, portOf } = await project.load("out/with-arktype.js");
  expect(portOf(good)).toBe(80);
  expect(Server(bad).summary).toBe(`port: ${message}`);
});

test("Hono", async () => {
  const { app } = await project.load("out/with-hono.js");
  const post = async (ports) => {
    const body = JSON.stringify({ token: "long-enough", ports });
    const response = await app.request("/listen", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    return [response.status, await response.json()];
  };
  expect(await post([80, 443])).toEqual([200, { listening: 2 }]);
  expect(await post([80, 0])).toEqual([400, { issues: [{ code: "between", message, path: ["ports", 1] }] }]);
});

test("Drizzle on PGlite", async () => {
  const { Port, Token } = await project.load("out/domain.js");
  const { save, load } = await project.load("out/with-drizzle.js");
  const client = new PGlite();
  onTestFinished(() => client.close());
  const db = drizzle(client);
  await client.exec("create table servers (port integer not null, token text not null)");

  await save(db, Port(80), Token("long-enough"));
  expect(await load(db)).toEqual([{ port: 80, token: "long-enough" }]);

  await client.exec("update servers set port = 0");
  await expect(load(db)).rejects.toMatchObject({ name: "RefinementError", message: `Invalid Port: ${message}` });
  await client.exec("update servers set port = 80, token = 'short'");
  await expect(load(db)).rejects.toThrow("Invalid Token: must have a length of at least 8, got a hidden value");
});
