#!/usr/bin/env node
import { createRequire } from "node:module";
import { findCompiler } from "../compiler/installation.js";
import { parseArguments } from "./arguments.js";
import { CliError, summaryOf } from "./cli-error.js";
import { CLEAN, COULD_NOT_RUN, type ExitCode } from "./exit-codes.js";
import { installCommand } from "./package-manager.js";
import { printNote, printResult } from "./terminal.js";
import { COMMAND_USAGE, USAGE } from "./usage.js";

// Loaded on demand: a run from the cache needs neither the compiler nor the rules.
const COMMANDS = {
  check: async () => (await import("./check/check.js")).check,
  report: async () => (await import("./report/report.js")).report,
  fix: async () => (await import("./fix/fix.js")).fix,
  migrate: async () => (await import("./migrate/migrate.js")).migrate,
};

async function run(args: string[]): Promise<ExitCode> {
  const { command, operands, options } = parseArguments(args);
  if (options.version) {
    printResult((createRequire(import.meta.url)("../../package.json") as { version: string }).version);
    return CLEAN;
  }
  if (options.help) {
    printResult(command ? COMMAND_USAGE[command] : USAGE);
    return CLEAN;
  }
  if (!command) {
    printNote(USAGE);
    return COULD_NOT_RUN;
  }
  if (process.versions["pnp"] && findCompiler().isBundled) {
    const remedy = installCommand("typescript@6");
    printNote(`warning: Under Plug'n'Play, only a TypeScript that Yarn has patched finds packages. Run: ${remedy}`);
  }
  return (await COMMANDS[command]())(operands, options);
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  printNote(`error: Cannot write the output (${summaryOf(error)}). Send it somewhere else.`);
  process.exit(COULD_NOT_RUN);
});

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  (await import("debug")).default("eslint-plugin-newtype:cli")("%O", error);
  const known =
    error instanceof CliError
      ? error
      : new CliError(summaryOf(error), "Run with DEBUG=eslint-plugin-newtype:cli for the details.");
  printNote(`error: ${known.message}`);
  process.exitCode = COULD_NOT_RUN;
}
