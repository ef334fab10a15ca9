import ts from "typescript";
import { representationOf, soleBrandOf, type Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare } from "../../compiler/syntax/nodes.js";
import { hasFlag, valueMembersOf } from "../../compiler/types.js";
import { NAMES, TYPEOF_PATTERNS } from "../../libraries/index.js";
import type { Inspection } from "./inspection.js";
import { libraryPatternOf } from "./library-patterns.js";
import { patternKeyOf } from "./marker-uses.js";
import type { Matcher } from "./matchers.js";
import { typeofName } from "./tests.js";

/** A pattern's innermost parts, by the paths that lead to them. */
type Case = Map<string, ts.Expression>;

function leavesOf(pattern: ts.Expression, path = ""): [string, ts.Expression][] {
  const node = bare(pattern);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((one, at) => leavesOf(one, `${path}/${at}`));
  if (!ts.isObjectLiteralExpression(node)) return [[path, node]];
  return node.properties.flatMap((member) => {
    const inner = `${path}/${patternKeyOf(member)}`;
    if (ts.isShorthandPropertyAssignment(member)) return leavesOf(member.name, inner);
    return ts.isPropertyAssignment(member) ? leavesOf(member.initializer, inner) : [];
  });
}

function alternativesOf(model: Model, leaf: ts.Expression): readonly ts.Expression[] {
  const pattern = libraryPatternOf(model, leaf);
  return pattern?.name === "union" ? pattern.arguments.flatMap((one) => alternativesOf(model, one)) : [leaf];
}

/** The brand of a constant, unless its base is a literal type: then the constant does cover the whole brand. */
function constantBrandOf(model: Model, leaf: ts.Expression): Brand | undefined {
  const brand = soleBrandOf(model, typeOf(model, leaf));
  const isPrimitive = brand?.bases.every((base) => !hasFlag(base, ts.TypeFlags.Unit | ts.TypeFlags.Object));
  return isPrimitive || brand?.hidesBase ? brand : undefined;
}

/** Whether a pattern may match more than one value, of the brand if one is given. A function may match anything. */
function mayMatchMany(model: Model, leaf: ts.Expression, brand: Brand | undefined): boolean {
  const name = libraryPatternOf(model, leaf)?.name;
  if (name === undefined) {
    const type = typeOf(model, leaf);
    return !soleBrandOf(model, type) && valueMembersOf(type).some((one) => hasFlag(one, ts.TypeFlags.Object));
  }
  const [kind, representation] = [TYPEOF_PATTERNS.get(name), brand && representationOf(brand)];
  return kind && representation ? kind === typeofName(representation) : !NAMES.absencePattern.test(name);
}

/** Whether another case matches the brand's remaining values: it is as general as this one, and wider at the constant. */
function takesRest(model: Model, other: Case, own: Case, constantPath: string, brand: Brand): boolean {
  return [...other].every(([path, leaf]) => {
    const isConstant = path === constantPath;
    const alternatives = alternativesOf(model, leaf);
    const asked = own.get(path)?.getText();
    if (!isConstant && [leaf, ...alternatives].some((one) => one.getText() === asked)) return true;
    // Cases that split the rest between them by another key may cover it together.
    if (!isConstant && !own.has(path) && constantPath !== "") return true;
    return alternatives.some((one) => mayMatchMany(model, one, isConstant ? brand : undefined));
  });
}

/** The types say that a branded constant covers its whole brand, while at run time it matches one value. */
export function falseExhaustive(model: Model, { patterns, exhaustive }: Matcher): Inspection | undefined {
  if (!exhaustive) return undefined;
  const cases = patterns.flatMap((one) => alternativesOf(model, one)).map((one): Case => new Map(leavesOf(one)));
  for (const own of cases) {
    for (const [path, leaf] of own) {
      const brand = alternativesOf(model, leaf).flatMap((one) => constantBrandOf(model, one) ?? [])[0];
      if (!brand || isInCompanion(model, exhaustive, brand)) continue;
      if (cases.some((other) => takesRest(model, other, own, path, brand))) continue;
      return { kind: "exhaustive", node: exhaustive, brand };
    }
  }
  return undefined;
}
