import fs from "node:fs";
import path from "node:path";

const MANAGERS = {
  pnpm: { lockfiles: ["pnpm-lock.yaml"], install: "pnpm add --save-dev", run: "pnpm exec" },
  yarn: { lockfiles: ["yarn.lock"], install: "yarn add --dev", run: "yarn" },
  bun: { lockfiles: ["bun.lock", "bun.lockb"], install: "bun add --dev", run: "bunx" },
  npm: { lockfiles: ["package-lock.json"], install: "npm install --save-dev", run: "npx" },
};

type Manager = keyof typeof MANAGERS;

const NAMES = Object.keys(MANAGERS) as Manager[];

/** The nearest lockfile decides, as people type `npx` in any project. Without one, whatever started this process does. */
function packageManager(folder = process.cwd()): Manager {
  const locked = NAMES.find((name) => MANAGERS[name].lockfiles.some((file) => fs.existsSync(path.join(folder, file))));
  if (locked) return locked;
  if (path.dirname(folder) !== folder) return packageManager(path.dirname(folder));
  return NAMES.find((name) => process.env["npm_config_user_agent"]?.startsWith(`${name}/`)) ?? "npm";
}

/** The command that adds development dependencies to this project. */
export function installCommand(...packages: string[]): string {
  return [MANAGERS[packageManager()].install, ...packages].join(" ");
}

/** The command that runs an installed program, such as `tsc --init`. */
export function runCommand(command: string): string {
  return `${MANAGERS[packageManager()].run} ${command}`;
}
