// A file's verdict can depend on another file in three ways: it imports that file, directly or not; that file declares
// something global; or a program-wide look-up found something in it. A snapshot holds enough to follow all three.
import ts from "typescript";
import { addToGroup } from "../../../compiler/groups.js";
import { lookUpsIn, resumeLookUps, type LookUps } from "../../../compiler/look-ups.js";
import { isInstalled } from "../../../compiler/packages.js";
import { importsOf } from "./imports.js";
import { digest } from "./inputs.js";

export interface Snapshot {
  /** A digest of the compiler's options. */
  options: string;
  /** For each file, a digest of its text and of what its imports resolve to. */
  files: Record<string, string>;
  /** For each file, a digest of where its imported names come from. */
  routes: Record<string, string>;
  /** The files that any verdict may depend on, in the program's order. */
  shared: string[];
  lookUps: LookUps;
}

function withDependents(names: string[], dependents: Map<string, string[]>): Set<string> {
  const all = new Set(names);
  for (const name of all) for (const dependent of dependents.get(name) ?? []) all.add(dependent);
  return all;
}

function declaresGlobals(file: ts.SourceFile): boolean {
  const reachesOut = (node: ts.Statement): boolean =>
    ts.isNamespaceExportDeclaration(node) ||
    (ts.isModuleDeclaration(node) &&
      (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0));
  if (file.fileName.endsWith(".json")) return false;
  // In JavaScript, an assignment to a member of a global declares that member.
  return !ts.isExternalModule(file) || file.statements.some(reachesOut) || /\.[cm]?jsx?$/.test(file.fileName);
}

function optionsOf(references: readonly (ts.ResolvedProjectReference | undefined)[] = []): unknown[] {
  const all = new Set(references);
  for (const reference of all) for (const inner of reference?.references ?? []) all.add(inner);
  return [...all].map((reference) => reference?.commandLine.options);
}

/** Compares a program with an earlier state of it. */
export class Comparison {
  readonly #options: string;
  readonly #files: Record<string, string> = {};
  readonly #routes: Record<string, string> = {};
  readonly #users = new Map<string, string[]>();
  readonly #importers = new Map<string, string[]>();

  constructor(private readonly program: ts.Program) {
    const options = [program.getCompilerOptions(), optionsOf(program.getResolvedProjectReferences())];
    this.#options = digest(JSON.stringify(options));
    for (const file of program.getSourceFiles()) {
      const { modules, origins, routes } = importsOf(program, file);
      this.#routes[file.fileName] = routes;
      for (const name of origins) addToGroup(this.#users, name, file.fileName);
      for (const name of modules) addToGroup(this.#importers, name, file.fileName);
      const standing = [file.impliedNodeFormat, program.isSourceFileFromExternalLibrary(file)];
      this.#files[file.fileName] = digest(JSON.stringify([digest(file.text), modules, standing]));
    }
  }

  /** The files whose verdicts may have changed, or `undefined` if that is all of them. */
  affectedSince(earlier: Snapshot): Set<string> | undefined {
    if (earlier.options !== this.#options) return undefined;
    const names = Object.keys(this.#files);
    const changed = names.filter((name) => this.#files[name] !== earlier.files[name]);
    const rerouted = names.filter((name) => this.#routes[name] !== earlier.routes[name]);

    const redefined = withDependents([...changed, ...rerouted], this.#users);
    const shared = this.#sharedFiles(earlier.lookUps);
    if (shared.some((name) => redefined.has(name)) || shared.join("\0") !== earlier.shared.join("\0")) return undefined;
    const files = changed.map((name) => this.program.getSourceFile(name)!);
    if (!resumeLookUps(this.program, earlier.lookUps, files)) return undefined;
    return withDependents([...redefined], this.#importers);
  }

  /** To be taken once the files are linted. */
  snapshot(): Snapshot {
    const lookUps = lookUpsIn(this.program);
    return {
      options: this.#options,
      files: this.#files,
      routes: this.#routes,
      shared: this.#sharedFiles(lookUps),
      lookUps,
    };
  }

  /** A declaration file may be a package's build, and then decides which of its sources the evaluator reads. */
  #sharedFiles({ sources }: LookUps): string[] {
    const found = new Set(sources);
    return this.program
      .getSourceFiles()
      .filter(
        (file) => found.has(file.fileName) || isInstalled(file) || file.isDeclarationFile || declaresGlobals(file),
      )
      .map(({ fileName }) => fileName);
  }
}
