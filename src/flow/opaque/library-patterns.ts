import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { packageOf } from "../../compiler/packages.js";
import { lastNameOf } from "../../compiler/syntax/nodes.js";
import { symbolAt } from "../../compiler/types.js";
import { EFFECT_MATCH, SAME_VALUE_PATTERNS, TS_PATTERN } from "../../libraries/pattern-matching.js";

export interface LibraryPattern {
  name: string;
  arguments: readonly ts.Expression[];
}

/** A library's own name for what an expression refers to, if one of the packages declares it. */
export function libraryNameOf(model: Model, node: ts.Expression, ...packages: string[]): string | undefined {
  const symbol = lastNameOf(node) === undefined ? undefined : symbolAt(model, node);
  const file = symbol?.declarations?.[0]?.getSourceFile();
  if (!symbol || !file || symbol.flags & ts.SymbolFlags.ValueModule) return undefined;
  return packages.includes(packageOf(file)?.name ?? "") ? symbol.name : undefined;
}

/** The `P.string` at the root of `P.string.minLength(1).optional()`. */
export function libraryPatternOf(model: Model, pattern: ts.Expression): LibraryPattern | undefined {
  const callee = ts.isCallExpression(pattern) ? pattern.expression : pattern;
  const name = libraryNameOf(model, callee, TS_PATTERN.package, EFFECT_MATCH.package);
  if (name === undefined) return undefined;
  const root = ts.isPropertyAccessExpression(callee) ? libraryPatternOf(model, callee.expression) : undefined;
  return root ?? { name, arguments: ts.isCallExpression(pattern) ? pattern.arguments : [] };
}

/** The patterns for the same value that a pattern such as `P.union` is made of. */
export function partsOf({ name, arguments: list }: LibraryPattern): readonly ts.Expression[] | undefined {
  if (!SAME_VALUE_PATTERNS.test(name)) return undefined;
  const hasSelectionName = name === "select" && list[0] !== undefined && ts.isStringLiteralLike(list[0]);
  return hasSelectionName ? list.slice(1) : list;
}
