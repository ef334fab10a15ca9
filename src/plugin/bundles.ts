import { createRequire } from "node:module";
import type { TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";

// The build writes the plugin, and a copy of typescript-eslint's parser, as functions of the TypeScript they are to use.

type Rules = Record<string, TSESLint.RuleModule<string, [object?]>>;

function instantiate(bundle: string, compiler: typeof ts): unknown {
  return (createRequire(import.meta.url)(`../../dist/${bundle}`) as (given: typeof ts) => unknown)(compiler);
}

const rulesByCompiler = new Map<typeof ts, Rules>();

export function rulesOn(compiler: typeof ts): Rules {
  const rules = rulesByCompiler.get(compiler) ?? (instantiate("linter/plugin.cjs", compiler) as { rules: Rules }).rules;
  rulesByCompiler.set(compiler, rules);
  return rules;
}

export function bundledParserOn(compiler: typeof ts): unknown {
  return instantiate("vendor/parser.cjs", compiler);
}
