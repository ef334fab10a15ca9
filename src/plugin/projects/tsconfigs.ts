import path from "node:path";
import ts from "typescript";
import { currentGeneration } from "./texts.js";

export interface Tsconfig extends ts.ParsedCommandLine {
  path: string;
  listed: Set<string>;
}

const NO_INPUTS = new Set([18002, 18003]);

const parsed = new Map<string, { generation: number; config: Tsconfig }>();

function parse(file: string): Tsconfig {
  function refuse({ messageText }: ts.Diagnostic): never {
    throw new Error(`Cannot read ${file}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
  }
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse };
  const config = ts.getParsedCommandLineOfConfigFile(file, undefined, host)!;
  // With wrong options, imports may not resolve, and the rules would pass what they cannot see.
  const fault = ts.getConfigFileParsingDiagnostics(config).find(({ code }) => !NO_INPUTS.has(code));
  return fault ? refuse(fault) : { ...config, path: file, listed: new Set(config.fileNames) };
}

function tsconfigAt(file: string): Tsconfig {
  const known = parsed.get(file);
  if (known?.generation === currentGeneration()) return known.config;
  const config = parse(file);
  parsed.set(file, { generation: currentGeneration(), config });
  return config;
}

function* withReferences(file: string, seen: Set<string>): Generator<Tsconfig> {
  if (seen.has(file) || !ts.sys.fileExists(file)) return;
  seen.add(file);
  const config = tsconfigAt(file);
  yield config;
  for (const reference of config.projectReferences ?? []) {
    yield* withReferences(ts.resolveProjectReferencePath(reference), seen);
  }
}

/** The tsconfigs in which an editor would look for a file: those above it, nearest first, and those they refer to. */
export function* tsconfigsAround(file: string): Generator<Tsconfig> {
  const seen = new Set<string>();
  for (let below = file, folder = path.dirname(file); folder !== below; below = folder, folder = path.dirname(folder)) {
    yield* withReferences(path.join(folder, "tsconfig.json").replaceAll(path.sep, "/"), seen);
  }
}
