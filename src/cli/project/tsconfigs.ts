import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { CliError } from "../cli-error.js";
import { runCommand } from "../package-manager.js";
import { shownPath } from "../terminal.js";
import { decode, readBytes } from "./encoding.js";
import { COMPONENT_EXTENSIONS, isComponent, type Unseen } from "./unseen.js";

export interface Project {
  configFile: string;
  config: ts.ParsedCommandLine;
}

/** The projects that could be loaded, and what loading them left out. */
export interface Survey {
  projects: Project[];
  unseen: Unseen[];
}

// An empty project is only a fault when all of them are empty.
const NO_INPUTS = new Set([18002, 18003]);
const FILE_NOT_FOUND = new Set([5083, 6053]);
/** An option, or a value of one, that this compiler has not heard of. A newer one may have. */
const UNKNOWN_OPTION = new Set([5023, 5025, 6046, 5078, 5079]);

const COMPONENTS = COMPONENT_EXTENSIONS.map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));
/** How many folders down the search for projects that were not loaded goes, which every run pays for. */
const NEARBY_DEPTH = 4;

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

/** Takes the newest target, library or module system for one that this compiler does not know. */
function passOver({ messageText }: ts.Diagnostic, options: ts.CompilerOptions): string {
  const message = ts.flattenDiagnosticMessageText(messageText, " ");
  const name = /'-*(\w+)'/.exec(message)?.[1];
  if (name === "target") options.target = ts.ScriptTarget.ESNext;
  if (name === "lib") options.lib = [...(options.lib ?? []).filter(Boolean), "lib.esnext.d.ts"];
  if (name === "module") options.module = ts.ModuleKind.NodeNext;
  return name ?? message;
}

/** Leaves out each link to a file that is listed already, which would define its brands a second time. */
function withoutRepeats(configFile: string, fileNames: string[]): string[] {
  const byTarget = new Map<string, string>();
  for (const file of fileNames) {
    if (!fs.existsSync(file)) {
      throw new CliError(
        `${shownPath(configFile)} lists ${shownPath(file)}, which does not exist`,
        'Create the file, or take it out of "files".',
      );
    }
    const target = fs.realpathSync.native(file);
    if (!byTarget.has(target) || target === path.resolve(file)) byTarget.set(target, file);
  }
  return [...byTarget.values()];
}

function parseProject(configFile: string, unseen: Unseen[]): Project {
  // The compiler turns a throw from `readFile` into a diagnostic of its own.
  let unreadable: CliError | undefined;
  const host: ts.ParseConfigFileHost = {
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
  };
  const config = ts.getParsedCommandLineOfConfigFile(configFile, undefined, host, undefined, undefined, COMPONENTS);
  if (unreadable || !config)
    throw unreadable ?? new CliError(`Cannot read ${shownPath(configFile)}`, "Check the path.");

  for (const fault of ts.getConfigFileParsingDiagnostics(config).filter(({ code }) => !NO_INPUTS.has(code))) {
    if (!UNKNOWN_OPTION.has(fault.code)) throw brokenConfig(configFile, fault);
    unseen.push({ kind: "option", file: fault.file?.fileName ?? configFile, detail: passOver(fault, config.options) });
  }
  for (const file of config.fileNames.filter(isComponent)) unseen.push({ kind: "component", file });
  config.fileNames = withoutRepeats(
    configFile,
    config.fileNames.filter((file) => !isComponent(file)),
  );
  return { configFile, config };
}

function namedConfig(name: string): string {
  const isFolder = fs.statSync(name, { throwIfNoEntry: false })?.isDirectory();
  const file = path.resolve(name, isFolder ? "tsconfig.json" : "");
  if (fs.existsSync(file)) return file;
  throw new CliError(`There is no ${shownPath(file)}`, "Give --project a tsconfig, or a folder that has one.");
}

/** Folders that start with a dot hold tools' output and other checkouts. Links are not followed, as they lead in circles. */
function configsBelow(folder: string, depth = Infinity): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
  const isSearched = (entry: fs.Dirent): boolean =>
    depth > 1 && entry.isDirectory() && !/^(\.|(node_modules|bower_components|jspm_packages)$)/.test(entry.name);
  return [
    ...entries.filter(({ name }) => name === "tsconfig.json").map(({ name }) => path.join(folder, name)),
    ...entries.filter(isSearched).flatMap(({ name }) => configsBelow(path.join(folder, name), depth - 1)),
  ];
}

/** The tsconfig nearest to a folder, or else those beneath it, as at the root of a monorepo. */
function configsAround(folder: string): string[] {
  const nearest = ts.findConfigFile(folder.replaceAll(path.sep, "/"), (file) => ts.sys.fileExists(file));
  return nearest ? [nearest] : configsBelow(folder);
}

/** The tsconfigs below a folder that hold none of the loaded files. */
function unloadedBelow(folder: string, seen: Set<string>, projects: Project[]): Unseen[] {
  const holdsLoadedFile = (configFile: string): boolean => {
    const start = `${path.dirname(configFile).replaceAll(path.sep, "/")}/`;
    return projects.some(({ config }) => config.fileNames.some((file) => file.startsWith(start)));
  };
  const unloaded = configsBelow(folder, NEARBY_DEPTH).filter((file) => !seen.has(file) && !holdsLoadedFile(file));
  return unloaded.map((file) => ({ kind: "unloaded", file }));
}

/**
 * Loads the named tsconfigs, or else those around `folders`, with all that they refer to.
 * A referenced project comes before the projects that use it. A broken one is left out, unless none would be left.
 */
export function surveyProjects(names: string[] | undefined, folders = [process.cwd()]): Survey {
  const roots = names?.map(namedConfig) ?? [...new Set(folders)].flatMap(configsAround);
  if (roots.length === 0) {
    throw new CliError(
      `Found no tsconfig.json in, above or below ${folders[0]}`,
      `Run this in a TypeScript project, name a tsconfig with --project, or create one with: ${runCommand("tsc --init")}`,
    );
  }

  const projects: Project[] = [];
  const unseen: Unseen[] = [];
  const faults: CliError[] = [];
  const seen = new Set<string>();
  function load(configFile: string, referrer?: string): void {
    if (seen.has(configFile)) return;
    seen.add(configFile);
    try {
      if (referrer && !fs.existsSync(configFile)) {
        throw new CliError(
          `${shownPath(referrer)} refers to ${shownPath(configFile)}, which does not exist`,
          'Correct its "references".',
        );
      }
      const project = parseProject(configFile, unseen);
      for (const reference of project.config.projectReferences ?? []) {
        load(path.resolve(ts.resolveProjectReferencePath(reference)), configFile);
      }
      if (project.config.fileNames.length > 0) projects.push(project);
    } catch (error) {
      if (!(error instanceof CliError)) throw error;
      faults.push(error);
      unseen.push({ kind: "broken", file: configFile, detail: error.message });
    }
  }
  for (const root of roots) load(path.resolve(root));
  // A monorepo's root may have a tsconfig that only holds shared options.
  if (!names && projects.length + faults.length === 0) {
    for (const below of folders.flatMap((folder) => configsBelow(folder))) load(path.resolve(below));
  }

  if (projects.length === 0) {
    throw (
      faults[0] ??
      new CliError(
        `${shownPath(roots[0] ?? "")} includes no TypeScript file`,
        'Correct its "include" or "files", or choose another tsconfig with --project.',
      )
    );
  }
  const unloaded = names ? [] : [...new Set(folders)].flatMap((folder) => unloadedBelow(folder, seen, projects));
  return { projects, unseen: [...unseen, ...unloaded] };
}

/** For the commands that change files, which could break a project that they have not seen. */
export function loadProjects(names: string[] | undefined): Project[] {
  const { projects, unseen } = surveyProjects(names);
  const broken = unseen.find(({ kind }) => kind === "broken");
  if (broken) throw new CliError(broken.detail ?? "", "No file was changed.");
  return projects;
}

export function checksNulls(options: ts.CompilerOptions): boolean {
  return options.strictNullChecks ?? options.strict ?? Number.parseInt(ts.version) >= 6;
}
