import ts from "typescript";
import { brandsOf, missingMarks, soleBrandOf, type Brand } from "../brands/brand.js";
import { constructorsOf } from "../brands/companions/exports.js";
import { isInCompanion } from "../brands/companions/ownership.js";
import { perModel, typeOf, type Model } from "../brands/model.js";
import { isOpaque } from "../brands/opacity.js";
import { isFact } from "../brands/recognition/marks.js";
import { DIRECT_CALL, runtimeMemberOf } from "../brands/runtime-members.js";
import { armsOf, globalMethodOf, lastNameOf, nodesOf } from "../brands/syntax.js";
import { primitiveKindOf, symbolAt } from "../brands/types.js";
import { candidatesOf, parameterTypeAt } from "./calls.js";
import { isOrdering } from "./opaque/unwraps.js";

export interface Mix {
  kind: "arithmetic" | "comparison" | "relabel";
  node: ts.Node;
  brands: [Brand, Brand];
}

/** An opaque value is misused by any of these operations, whatever it meets, and another rule says so. */
function namedBrandOf(model: Model, type: ts.Type): Brand | undefined {
  const brand = soleBrandOf(model, type);
  return brand && !brand.marks.every(isFact) && !isOpaque(model, brand) ? brand : undefined;
}

function refines(model: Model, brand: Brand, parent: Brand): boolean {
  return missingMarks(model, brand.type, parent).every(isFact);
}

function clash(model: Model, node: ts.Node, a: Brand, b: Brand): boolean {
  return (
    !refines(model, a, b) && !refines(model, b, a) && !isInCompanion(model, node, a) && !isInCompanion(model, node, b)
  );
}

function isSum(node: ts.Node): node is ts.BinaryExpression {
  const operator = ts.isBinaryExpression(node) && node.operatorToken.kind;
  return operator === ts.SyntaxKind.PlusToken || operator === ts.SyntaxKind.MinusToken;
}

/** The operands that must share a unit, which the result then has. */
function termsOf(node: ts.Node): readonly ts.Expression[] | undefined {
  if (isSum(node) || isOrdering(node)) return [(node as ts.BinaryExpression).left, (node as ts.BinaryExpression).right];
  if (ts.isPrefixUnaryExpression(node) && [ts.SyntaxKind.MinusToken, ts.SyntaxKind.PlusToken].includes(node.operator))
    return [node.operand];
  return /^(min|max|abs|floor|ceil|round|trunc)$/.test(globalMethodOf(node, "Math") ?? "")
    ? (node as ts.CallExpression).arguments
    : undefined;
}

/** `text` is a concatenation, in which numbers are only printed. */
type Unit = Brand | "text" | undefined;

interface Measure {
  unit: Unit;
  clash?: [Brand, Brand];
}

function leafUnitOf(model: Model, node: ts.Expression): Unit {
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return "text";
  if (ts.isLiteralExpression(node) || ts.isBinaryExpression(node) || lastNameOf(node) === "length") return undefined;
  const type = ts.isSpreadElement(node) ? typeOf(model, node.expression).getNumberIndexType() : typeOf(model, node);
  const brand = type && namedBrandOf(model, type);
  const kind = type && primitiveKindOf(brand?.type ?? type);
  return kind === "string" ? "text" : kind === "number" || kind === "bigint" ? brand : undefined;
}

function unitOf(model: Model, expression: ts.Expression): Unit {
  const units = armsOf(expression).map((arm) => (termsOf(arm) ? measureOf(model, arm).unit : leafUnitOf(model, arm)));
  const [first, ...others] = units.filter((unit) => unit !== undefined);
  return others.every((unit) => unit === first) ? first : undefined;
}

const measureOf = perModel((model, node: ts.Node): Measure => {
  let unit: Brand | undefined;
  const units = termsOf(node)!.map((term) => unitOf(model, term));
  if (units.includes("text")) return { unit: "text" };
  for (const next of units as (Brand | undefined)[]) {
    // What a mix gives has no unit, so that the expressions around it are not reported again.
    if (unit && next && !refines(model, unit, next) && !refines(model, next, unit))
      return { unit: undefined, clash: [unit, next] };
    if (!unit || (next && refines(model, unit, next))) unit = next;
  }
  return { unit };
});

function isPlainNumber(node: ts.Expression): boolean {
  return ts.isLiteralExpression(node) || ts.isTemplateExpression(node) || lastNameOf(node) === "length";
}

function numericMixes(model: Model, file: ts.SourceFile): Mix[] {
  const nodes = [...nodesOf(file, ts.isBinaryExpression), ...nodesOf(file, ts.isCallExpression)];
  // Inner ones first, so that a long sum is measured from what is cached and never deep in recursion.
  return nodes
    .sort((a, b) => a.end - b.end)
    .flatMap((node): Mix | [] => {
      if ((termsOf(node)?.filter((term) => !isPlainNumber(term)).length ?? 0) < (isSum(node.parent) ? 1 : 2)) return [];
      const brands = measureOf(model, node).clash;
      return brands && clash(model, node, ...brands)
        ? { kind: isSum(node) ? "arithmetic" : "comparison", node, brands }
        : [];
    });
}

const RUNTIME_CONSTRUCTORS = new Set([DIRECT_CALL, "parse", "from"]);

/** A `createX(seed)` usually derives a new value from its argument, which is no relabelling. */
function callsConstructorOf(model: Model, { expression: callee }: ts.CallExpression, brand: Brand): boolean {
  return constructorsOf(model, brand).some(({ symbol, member, name }) => {
    const holder =
      member === undefined
        ? callee
        : ts.isPropertyAccessExpression(callee) && callee.name.text === member && callee.expression;
    return holder && !(member ?? name).startsWith("create") && symbolAt(model, holder) === symbol;
  });
}

/** The two brands, if a call hands a value of one straight to the other's constructor. */
export function relabelledBy(model: Model, call: ts.CallExpression): [Brand, Brand] | undefined {
  const [argument] = call.arguments;
  const [signature] =
    argument && call.arguments.length === 1 && !ts.isLiteralExpression(argument) ? candidatesOf(model, call) : [];
  const to = signature && !signature.getTypeParameters() ? soleBrandOf(model, signature.getReturnType()) : undefined;
  if (
    !argument ||
    !signature ||
    !to ||
    to.marks.every(isFact) ||
    brandsOf(model, parameterTypeAt(model, signature, 0) ?? to.type).length > 0
  )
    return undefined;
  const from = namedBrandOf(model, typeOf(model, argument));
  if (!from || !clash(model, call, from, to)) return undefined;
  const member = runtimeMemberOf(signature);
  return (member ? RUNTIME_CONSTRUCTORS.has(member) : callsConstructorOf(model, call, to)) ? [from, to] : undefined;
}

export function mixesIn(model: Model, file: ts.SourceFile): Mix[] {
  const relabels = nodesOf(file, ts.isCallExpression).flatMap((node): Mix | [] => {
    const brands = relabelledBy(model, node);
    return brands ? { kind: "relabel", node, brands } : [];
  });
  return [...numericMixes(model, file), ...relabels];
}
