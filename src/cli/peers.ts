import { createRequire } from "node:module";
import { CliError } from "./cli-error.js";

const require = createRequire(import.meta.url);

const PEERS = [
  { name: "typescript", oldest: [5, 4], install: "typescript@6" },
  { name: "eslint", oldest: [9, 24], install: "eslint@10" },
  { name: "@typescript-eslint/parser", oldest: [8, 56], install: "@typescript-eslint/parser@8" },
] as const;

function installedVersion(name: string): string | undefined {
  try {
    return (require(`${name}/package.json`) as { version: string }).version;
  } catch {
    return undefined;
  }
}

/** Reads the peers' manifests only: importing the parser beside an unfit TypeScript throws. */
export function requirePeers(): void {
  const missing = PEERS.filter(({ name }) => installedVersion(name) === undefined);
  if (missing.length > 0) {
    throw new CliError(
      `Cannot find ${missing.map(({ name }) => name).join(", ")}`,
      `Run: npm install --save-dev ${missing.map(({ install }) => install).join(" ")}`,
    );
  }
  for (const { name, oldest, install } of PEERS) {
    const version = installedVersion(name) ?? "";
    const [major = 0, minor = 0] = version.split(".").map(Number);
    if (name === "typescript" && major >= 7) {
      throw new CliError(
        `TypeScript ${version} alone lacks the compiler API that typed linting needs`,
        "Install 6 beside it: npm install --save-dev typescript@npm:@typescript/typescript6@6 @typescript/native@npm:typescript@7",
      );
    }
    if (major < oldest[0] || (major === oldest[0] && minor < oldest[1])) {
      throw new CliError(
        `${name} ${version} is older than ${oldest.join(".")}, the oldest supported`,
        `Run: npm install --save-dev ${install}`,
      );
    }
  }
}
