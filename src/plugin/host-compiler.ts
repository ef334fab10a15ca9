import { createRequire } from "node:module";
import type { TSESLint } from "@typescript-eslint/utils";
import ts from "typescript";

type Compiler = typeof ts;

export type RuleContext = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

const compilersByNodeClass = new Map<unknown, Compiler>();

function loadedCompilers(): Compiler[] {
  return Object.entries(createRequire(import.meta.url).cache)
    .filter(([file]) => /[\\/]lib[\\/]typescript\.js$/.test(file))
    .map(([, module]) => module?.exports as Partial<Compiler> | undefined)
    .filter((exported): exported is Compiler => typeof exported?.createSourceFile === "function");
}

/** The file in the parser's program, if the parser gives types. */
export function hostFileOf({ sourceCode, physicalFilename }: RuleContext): ts.SourceFile | undefined {
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  if (!program) return undefined;
  // Svelte's parser gives a Program node of its own, which is not in the map.
  return esTreeNodeToTSNodeMap?.get(sourceCode.ast) ?? program.getSourceFile(physicalFilename);
}

/** The copy of TypeScript that parsed a file. No other can read its nodes: their kinds are numbered anew in each version. */
export function compilerOf({ constructor }: ts.SourceFile): Compiler {
  const isMaker = (compiler: Compiler): boolean =>
    compiler.createSourceFile("empty.ts", "", compiler.ScriptTarget.Latest).constructor === constructor;
  // None made the nodes of typescript-eslint's TypeScript 7 back end, which imitate those of the classic one.
  const compiler = compilersByNodeClass.get(constructor) ?? [ts, ...loadedCompilers()].find(isMaker) ?? ts;
  compilersByNodeClass.set(constructor, compiler);
  return compiler;
}
