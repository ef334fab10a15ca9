import { parseArgs } from "node:util";
import { CliError } from "./cli-error.js";
import { COMMAND_USAGE } from "./usage.js";

type Command = keyof typeof COMMAND_USAGE;

export interface Arguments {
  command: Command | undefined;
  operands: string[];
  options: {
    help?: boolean;
    version?: boolean;
    project?: string[];
    "no-config"?: boolean;
    "no-schema-libraries"?: boolean;
    strict?: boolean;
    cache?: boolean;
    "suppress-all"?: boolean;
    "prune-suppressions"?: boolean;
    format?: string;
    opaque?: boolean;
    write?: boolean;
    file?: string;
  };
}

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  project: { type: "string", short: "p", multiple: true },
  "no-config": { type: "boolean" },
  "no-schema-libraries": { type: "boolean" },
  strict: { type: "boolean" },
  cache: { type: "boolean" },
  "suppress-all": { type: "boolean" },
  "prune-suppressions": { type: "boolean" },
  format: { type: "string", short: "f" },
  opaque: { type: "boolean" },
  write: { type: "boolean" },
  file: { type: "string" },
} as const;

type Option = keyof typeof OPTIONS;

const SHARED_OPTIONS: Option[] = ["help", "version", "project", "no-config", "no-schema-libraries"];
const OWN_OPTIONS: Record<Command, Option[]> = {
  check: ["cache", "strict", "format", "suppress-all", "prune-suppressions"],
  report: ["format"],
  fix: ["write"],
  migrate: ["opaque", "write", "file"],
};

function isCommand(word: string): word is Command {
  return Object.hasOwn(COMMAND_USAGE, word);
}

export function parseArguments(args: string[]): Arguments {
  // Strict parsing would throw messages of several lines that know nothing of the commands.
  const parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true, strict: false, tokens: true });
  const [command, ...operands] = parsed.positionals;
  if (command !== undefined && !isCommand(command)) {
    throw new CliError(`There is no command "${command}"`, "Use check, report, fix or migrate.");
  }
  const allowed = [...SHARED_OPTIONS, ...(command ? OWN_OPTIONS[command] : Object.values(OWN_OPTIONS).flat())];
  const seeHelp = `See: eslint-plugin-newtype ${command ? `${command} ` : ""}--help`;
  for (const token of parsed.tokens) {
    if (token.kind !== "option") continue;
    const option = allowed.find((name) => name === token.name);
    if (!option) throw new CliError(`${command ?? "The program"} has no option ${token.rawName}`, seeHelp);
    if (OPTIONS[option].type === "boolean") {
      if (token.value !== undefined) throw new CliError(`${token.rawName} takes no value`, seeHelp);
    } else if (!token.value || (!token.inlineValue && token.value.startsWith("-"))) {
      throw new CliError(`${token.rawName} needs a value`, seeHelp);
    }
  }
  if (parsed.values["suppress-all"] && parsed.values["prune-suppressions"]) {
    throw new CliError("--suppress-all and --prune-suppressions do not go together", "Run one after the other.");
  }
  return { command, operands, options: parsed.values as Arguments["options"] };
}
