import { spawn } from "node:child_process";

// What `npm run` or a git hook exports would point the user's tools back at this repository.
const OUTER = /^(?:npm_(?:package|lifecycle|command|config_local_prefix)|GIT_|INIT_CWD$|NODE_ENV$|NODE_PATH$|HUSKY$)/;

export const userEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER.test(name))),
  PATH: process.env.PATH?.replaceAll(/[^:]*node_modules\/\.bin:/g, ""),
  NO_COLOR: "1",
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.invalid",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.invalid",
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
  npm_config_update_notifier: "false",
};

export function attempt(command: string, cwd: string, variables = {}) {
  const child = spawn(command, { cwd, shell: true, env: { ...userEnvironment, ...variables }, stdio: "pipe" });
  child.stdin.end();
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
  return new Promise<{ status: number | null; stdout: string; output: string }>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, stdout, output: stdout + stderr }));
  });
}

/** Runs a command that must succeed, and returns what it prints. */
export async function run(command: string, cwd: string, variables = {}) {
  const { status, stdout, output } = await attempt(command, cwd, variables);
  if (status !== 0) throw new Error(`\`${command}\` ended with ${status}:\n${output}`);
  return stdout.trim();
}
