import path from "node:path";
import ts from "typescript";
import { currentGeneration, noteLinted, textOf, versionOf } from "./texts.js";
import { tsconfigsAround } from "./tsconfigs.js";

// Programs for the files that the host has no types for.

type Inputs = Pick<ts.ParsedCommandLine, "fileNames" | "options" | "projectReferences">;

interface Project {
  inputs: Inputs;
  service: ts.LanguageService;
}

/** A monorepo's programs do not all fit in memory, but a host may work on a few folders at once. */
const MOST_PROJECTS = 4;
const FILE_ON_ITS_OWN = "a file that no tsconfig lists";
const DEFAULT_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
};

/** The one that was used last comes last. */
const projects = new Map<string, Project>();
let registry: ts.DocumentRegistry | undefined;

function createProject(inputs: Inputs): Project {
  const host: ts.LanguageServiceHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    // As in an editor: a referenced project need not be built.
    useSourceOfProjectReferenceRedirect: () => true,
    getProjectVersion: () => `${currentGeneration()} ${project.inputs.fileNames[0]}`,
    getCompilationSettings: () => project.inputs.options,
    getProjectReferences: () => project.inputs.projectReferences,
    getScriptFileNames: () => project.inputs.fileNames,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptVersion: versionOf,
    getScriptSnapshot(file) {
      const text = textOf(file);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
  };
  registry ??= ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames);
  const project: Project = { inputs, service: ts.createLanguageService(host, registry) };
  return project;
}

function compile(name: string, inputs: Inputs): ts.Program {
  const project = projects.get(name) ?? createProject(inputs);
  project.inputs = inputs;
  projects.delete(name);
  projects.set(name, project);
  const program = project.service.getProgram()!;
  for (const [oldest, { service }] of [...projects].slice(0, -MOST_PROJECTS)) {
    service.dispose();
    projects.delete(oldest);
  }
  return program;
}

/**
 * The program of the tsconfig that lists a file, with `text` in place of what is on disk. A file that none lists is
 * compiled with its imports alone, under the options of the nearest tsconfig.
 */
export function programFor(written: string, text: string): ts.Program {
  const file = path.resolve(written).replaceAll(path.sep, "/");
  noteLinted(file, text);
  let options: ts.CompilerOptions | undefined;
  for (const config of tsconfigsAround(file)) {
    if (config.listed.has(file)) return compile(config.path, config);
    if (config.listed.size > 0) options ??= config.options;
  }
  return compile(FILE_ON_ITS_OWN, { fileNames: [file], options: options ?? DEFAULT_OPTIONS });
}
