import { execFile } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../runtime/project.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const EXERCISE = "/tests/fixtures/runtime/exercise.js";
const pages = {
  "/": '<!doctype html><body><script type="module" src="/main.js"></script>',
  "/main.js": `import * as exercise from "${EXERCISE}"; document.body.textContent = JSON.stringify(exercise);`,
};

function findChromium() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (!found) throw new Error(`This test needs one of ${NAMES.join(", ")} on the PATH.`);
  return found;
}

function contentOf(url: string) {
  const { pathname } = new URL(url, "http://localhost");
  const isServed = pathname === EXERCISE || pathname.startsWith("/dist/runtime/");
  return isServed ? fs.readFileSync(path.join(root, pathname)) : pages[pathname];
}

test("the built modules run in Chromium, unbundled, under a policy that forbids eval", async () => {
  const server = http.createServer(({ url = "/" }, response) => {
    const content = contentOf(url);
    response.writeHead(content ? 200 : 404, {
      "content-type": url === "/" ? "text/html" : "text/javascript",
      "content-security-policy": "default-src 'self'",
    });
    response.end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), "newtype-browser-"));
  onTestFinished(() => {
    server.close();
    fs.rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });

  const { stdout } = await promisify(execFile)(findChromium(), [
    "--headless",
    // Chromium's sandbox does not start as root, which is how containers run tests.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    // The browser must reach this test's server and nothing else.
    "--disable-background-networking",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    `--user-data-dir=${profile}`,
    "--dump-dom",
    `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
  ]);
  expect(stdout).toContain('<body>{"expected"');
  const { outcome, expected } = JSON.parse(/<body>(.*)<\/body>/s.exec(stdout)![1]);
  expect(outcome).toEqual(expected);
});
