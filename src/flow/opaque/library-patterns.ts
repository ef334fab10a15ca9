import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { lastNameOf } from "../../compiler/syntax/nodes.js";
import { symbolAt } from "../../compiler/types.js";
import { libraryOf, MATCHING_LIBRARIES, NAMES } from "../../libraries/index.js";
import type { Library } from "../../libraries/library.js";

export interface LibraryPattern {
  name: string;
  arguments: readonly ts.Expression[];
}

/** A library's own name for what an expression refers to, if one of the given libraries declares it. */
export function libraryNameOf(model: Model, node: ts.Expression, ...libraries: Library[]): string | undefined {
  const symbol = lastNameOf(node) === undefined ? undefined : symbolAt(model, node);
  if (!symbol || symbol.flags & ts.SymbolFlags.ValueModule) return undefined;
  const library = libraryOf(symbol.declarations?.[0]);
  return library && libraries.includes(library) ? symbol.name : undefined;
}

/** The `P.string` at the root of `P.string.minLength(1).optional()`. */
export function libraryPatternOf(model: Model, pattern: ts.Expression): LibraryPattern | undefined {
  const callee = ts.isCallExpression(pattern) ? pattern.expression : pattern;
  const name = libraryNameOf(model, callee, ...MATCHING_LIBRARIES);
  if (name === undefined) return undefined;
  const root = ts.isPropertyAccessExpression(callee) ? libraryPatternOf(model, callee.expression) : undefined;
  return root ?? { name, arguments: ts.isCallExpression(pattern) ? pattern.arguments : [] };
}

/** The patterns for the same value that a pattern such as `P.union` is made of. */
export function partsOf({ name, arguments: list }: LibraryPattern): readonly ts.Expression[] | undefined {
  if (!NAMES.sameValuePattern.test(name)) return undefined;
  const hasSelectionName =
    NAMES.selectingPattern.test(name) && list[0] !== undefined && ts.isStringLiteralLike(list[0]);
  return hasSelectionName ? list.slice(1) : list;
}
