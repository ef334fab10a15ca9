import ts from "typescript";
import { armsOf, declaredNameOf, hasBody, isCast, outermost, returnedExpressionsOf } from "../../brands/syntax.js";

const TEST_FILE = /\.(test|spec|fixture|stories)\.|(^|\/)(tests?|__\w+__)\//;

/** The name of the function that a gain is the result of, or that is itself a guard. */
function constructorAround(gain: ts.Node): string | undefined {
  const fn = ts.findAncestor(gain, hasBody);
  if (!fn) return undefined;
  const isGuard = fn.type !== undefined && ts.isTypePredicateNode(fn.type);
  const isResult =
    isCast(gain) &&
    returnedExpressionsOf(fn)
      .flatMap(armsOf)
      .some((arm) => outermost(arm) === outermost(gain));
  return isGuard || isResult ? (declaredNameOf(fn) ?? declaredNameOf(fn.parent)) : undefined;
}

/**
 * Whether a file's gains of one brand look like its constructors: most are the results of named functions, and there
 * are several of those, or one that is named for the brand.
 */
export function looksLikeCompanion(file: string, brandName: string, gains: ts.Node[]): boolean {
  if (TEST_FILE.test(file) || !gains.some(isCast)) return false;
  const constructors = gains.flatMap((gain) => constructorAround(gain) ?? []);
  const named = new RegExp(
    `^(to|as|make|create|parse|new|is|assert)?${brandName.replaceAll(/\W/g, ".")}(From|Of|$)`,
    "i",
  );
  const isConvincing = constructors.length >= 2 || constructors.some((name) => named.test(name));
  return isConvincing && constructors.length * 2 >= gains.length;
}
