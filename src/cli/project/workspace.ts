import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { decode, readBytes } from "./encoding.js";
import { parsedOrEmpty } from "./lenient-parsing.js";
import type { Project } from "./tsconfigs.js";

export const RUNTIME_MODULE = "eslint-plugin-newtype/runtime";
const OWN_RUNTIME_TYPES = fileURLToPath(new URL("../../runtime/index.d.ts", import.meta.url)).replaceAll(path.sep, "/");

/** A project's program, with the files that it alone answers for. */
export interface Compilation {
  project: Project;
  program: ts.Program;
  files: ts.SourceFile[];
}

function isDependency(file: string): boolean {
  return file.includes("/node_modules/");
}

/** The projects' source files: as they are on disk, or as a command has changed them in memory. */
export class Workspace {
  /** The bytes that each file had when it was read. */
  readonly originals = new Map<string, Buffer>();
  /** The new text of each changed file. */
  readonly changes = new Map<string, string>();
  /** Whether a project imports the runtime but cannot resolve it, so that this package's own copy stood in. */
  lacksRuntime = false;

  readonly #owners = new Map<string, Project>();
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #registry = ts.createDocumentRegistry();
  // Only the last program is kept: a monorepo's checkers do not all fit in memory.
  #last: Compilation | undefined;

  /** A workspace that is only read compiles each project once, and keeps nothing of those before the last. */
  constructor(
    readonly projects: Project[],
    private readonly use = { isReadOnly: false },
  ) {
    for (const project of projects) {
      for (const file of project.config.fileNames) if (!this.#owners.has(file)) this.#owners.set(file, project);
    }
  }

  originalText(file: string): string {
    const bytes = this.originals.get(file) ?? readBytes(file);
    if (!this.use.isReadOnly) this.originals.set(file, bytes);
    return decode(file, bytes);
  }

  text(file: string): string {
    return this.changes.get(file) ?? this.originalText(file);
  }

  change(file: string, text: string): void {
    this.changes.set(file, text);
    this.#last = undefined;
  }

  discardChanges(): void {
    this.changes.clear();
    this.#last = undefined;
  }

  /** Known for a file that no tsconfig lists only once a project that imports it has been compiled. */
  ownerOf(file: string): Project | undefined {
    return this.#owners.get(file);
  }

  compile(project: Project): Compilation {
    if (this.#last?.project === project) return this.#last;
    this.#last = undefined;
    const { fileNames, options, projectReferences } = project.config;
    const program = ts.createProgram({
      rootNames: [...fileNames, ...this.#addedTo(project)],
      options,
      projectReferences,
      host: this.#createHost(options),
    });
    const files = program.getSourceFiles().filter((file) => {
      const { fileName } = file;
      if (isDependency(fileName) && !this.#owners.has(fileName)) return false;
      const isForeign = program.isSourceFileFromExternalLibrary(file) || program.isSourceFileDefaultLibrary(file);
      const isImportedSource = !isForeign && !file.isDeclarationFile;
      if (isImportedSource && this.#isLinkToOwned(fileName)) return false;
      // The projects may be shared out among processes, so the reader decides which importer comes first.
      if (this.use.isReadOnly && !this.#owners.has(fileName)) return isImportedSource && !fileName.endsWith(".json");
      if (isImportedSource && !this.#owners.has(fileName)) this.#owners.set(fileName, project);
      return this.#owners.get(fileName) === project && !fileName.endsWith(".json");
    });
    if (this.use.isReadOnly) this.#releaseAllBut(program);
    return (this.#last = { project, program, files });
  }

  #isLinkToOwned(file: string): boolean {
    const target = (ts.sys.realpath?.(file) ?? file).replaceAll(path.sep, "/");
    return target !== file && this.#owners.has(target);
  }

  /** The next project is likely to use the same libraries. */
  #releaseAllBut(program: ts.Program): void {
    for (const [key, file] of this.#parsed) if (program.getSourceFile(file.fileName) !== file) this.#parsed.delete(key);
  }

  /** Adds a file that is not on disk yet. */
  create(project: Project, file: string, text: string): void {
    this.#owners.set(file, project);
    this.change(file, text);
  }

  #addedTo(project: Project): string[] {
    return [...this.changes.keys()].filter((file) => !this.originals.has(file) && this.ownerOf(file) === project);
  }

  #createHost(options: ts.CompilerOptions): ts.CompilerHost {
    const base = ts.createCompilerHost(options);
    const settings = this.#registry.getKeyForCompilationSettings(options);
    const resolutions = ts.createModuleResolutionCache(
      process.cwd(),
      (file) => base.getCanonicalFileName(file),
      options,
    );
    const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<ts.BuilderProgram>, "useSourceOfProjectReferenceRedirect"> =
      {
        ...base,
        // The rules read doc comments from the text, so only JavaScript needs them parsed.
        ...(this.use.isReadOnly && { jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo }),
        // As in an editor: a referenced project need not be built.
        useSourceOfProjectReferenceRedirect: () => true,
        fileExists: (file) => this.changes.has(file) || base.fileExists(file),
        getSourceFile: (file, format) => this.#parse(file, format, settings),
        getModuleResolutionCache: () => resolutions,
        resolveModuleNameLiterals: (literals, from, reference, inEffect, importer) =>
          literals.map((literal) => {
            const mode = ts.getModeForUsageLocation(importer, literal, reference?.commandLine.options ?? inEffect);
            const found = ts.resolveModuleName(literal.text, from, inEffect, host, resolutions, reference, mode);
            if (found.resolvedModule || literal.text !== RUNTIME_MODULE) return found;
            this.lacksRuntime = true;
            const standIn = { resolvedFileName: OWN_RUNTIME_TYPES, extension: ".d.ts", isExternalLibraryImport: true };
            return { resolvedModule: standIn };
          }),
      };
    return host;
  }

  #parse(
    file: string,
    format: ts.ScriptTarget | ts.CreateSourceFileOptions,
    settings: string,
  ): ts.SourceFile | undefined {
    const key = `${settings} ${typeof format === "object" ? format.impliedNodeFormat : ""} ${file}`;
    const cached = this.#parsed.get(key);
    const isOurs = !isDependency(file) || this.#owners.has(file);
    if (cached && !isOurs) return cached;
    if (!this.changes.has(file) && !fs.existsSync(file)) return undefined;
    // A command that edits refuses bytes that it cannot decode. Every command refuses a file that it cannot open.
    const asCompilerReads = isOurs && !this.use.isReadOnly ? undefined : ts.sys.readFile(file);
    const text = asCompilerReads ?? (isOurs ? this.text(file) : undefined);
    if (text === undefined) return undefined;
    if (cached?.text === text) return cached;
    // The binder sets each node's parent anyway, and only a command that edits needs them before that.
    const parse = (code: string): ts.SourceFile => ts.createSourceFile(file, code, format, !this.use.isReadOnly);
    const parsed = this.use.isReadOnly ? parsedOrEmpty(text, parse) : parse(text);
    this.#parsed.set(key, parsed);
    return parsed;
  }
}
