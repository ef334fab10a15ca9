import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { CliError } from "../cli-error.js";
import { runCommand } from "../package-manager.js";
import { shownPath } from "../terminal.js";
import { decode, readBytes } from "./encoding.js";

export interface Project {
  configFile: string;
  config: ts.ParsedCommandLine;
}

// An empty project is only a fault when all of them are empty.
const NO_INPUTS = new Set([18002, 18003]);
const FILE_NOT_FOUND = new Set([5083, 6053]);

function brokenConfig(configFile: string, diagnostic: ts.Diagnostic): CliError {
  const { file, start, code, messageText } = diagnostic;
  const line = file && start !== undefined ? `:${file.getLineAndCharacterOfPosition(start).line + 1}` : "";
  return new CliError(
    `${shownPath(file?.fileName ?? configFile)}${line} is broken: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    FILE_NOT_FOUND.has(code)
      ? 'Correct "extends", or install the package that it names.'
      : "Correct it, or choose another tsconfig with --project.",
  );
}

function parseProject(configFile: string): Project {
  // The compiler turns a throw from `readFile` into a diagnostic of its own.
  let unreadable: CliError | undefined;
  const config = ts.getParsedCommandLineOfConfigFile(configFile, undefined, {
    ...ts.sys,
    readFile(file) {
      try {
        return decode(file, readBytes(file));
      } catch (error) {
        if (error instanceof CliError && fs.existsSync(file)) unreadable ??= error;
        return undefined;
      }
    },
    onUnRecoverableConfigFileDiagnostic(diagnostic) {
      unreadable ??= brokenConfig(configFile, diagnostic);
    },
  });
  if (unreadable || !config)
    throw unreadable ?? new CliError(`Cannot read ${shownPath(configFile)}`, "Check the path.");

  const fault = ts.getConfigFileParsingDiagnostics(config).find(({ code }) => !NO_INPUTS.has(code));
  if (fault) throw brokenConfig(configFile, fault);
  const missing = config.fileNames.find((file) => !fs.existsSync(file));
  if (missing) {
    throw new CliError(
      `${shownPath(configFile)} lists ${shownPath(missing)}, which does not exist`,
      'Create the file, or take it out of "files".',
    );
  }
  return { configFile, config };
}

function namedConfig(name: string): string {
  const isFolder = fs.statSync(name, { throwIfNoEntry: false })?.isDirectory();
  const file = path.resolve(name, isFolder ? "tsconfig.json" : "");
  if (fs.existsSync(file)) return file;
  throw new CliError(`There is no ${shownPath(file)}`, "Give --project a tsconfig, or a folder that has one.");
}

/** The tsconfig nearest to a folder, or else those beneath it, as at the root of a monorepo. */
function configsAround(folder: string): string[] {
  const nearest = ts.findConfigFile(folder.replaceAll(path.sep, "/"), (file) => ts.sys.fileExists(file));
  return nearest ? [nearest] : [...ts.sys.readDirectory(folder, [".json"], undefined, ["**/tsconfig.json"])];
}

/**
 * Loads the named tsconfigs, or else those around `folders`, with all that they refer to.
 * A referenced project comes before the projects that use it.
 */
export function loadProjects(names: string[] | undefined, folders = [process.cwd()]): Project[] {
  const roots = names?.map(namedConfig) ?? [...new Set(folders)].flatMap(configsAround);
  if (roots.length === 0) {
    throw new CliError(
      `Found no tsconfig.json in, above or below ${folders[0]}`,
      `Run this in a TypeScript project, name a tsconfig with --project, or create one with: ${runCommand("tsc --init")}`,
    );
  }

  const projects: Project[] = [];
  const seen = new Set<string>();
  function load(configFile: string): void {
    if (seen.has(configFile)) return;
    seen.add(configFile);
    const project = parseProject(configFile);
    for (const reference of project.config.projectReferences ?? []) {
      const referenced = path.resolve(ts.resolveProjectReferencePath(reference));
      if (!fs.existsSync(referenced)) {
        throw new CliError(
          `${shownPath(configFile)} refers to ${shownPath(referenced)}, which does not exist`,
          'Correct its "references".',
        );
      }
      load(referenced);
    }
    if (project.config.fileNames.length > 0) projects.push(project);
  }
  for (const root of roots) load(path.resolve(root));

  if (projects.length === 0) {
    throw new CliError(
      `${shownPath(roots[0] ?? "")} includes no TypeScript file`,
      'Correct its "include" or "files", or choose another tsconfig with --project.',
    );
  }
  return projects;
}

export function checksNulls(options: ts.CompilerOptions): boolean {
  return options.strictNullChecks ?? options.strict ?? Number.parseInt(ts.version) >= 6;
}
