// Lets `npm test` and `npm run demo` work on a fresh clone.
import { execSync } from "node:child_process";
import fs from "node:fs";

if (!fs.existsSync("node_modules/.package-lock.json")) {
  execSync("npm ci --ignore-scripts --include=dev", { stdio: "inherit" });
}
