import ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { armsOf, globalMethodOf, nodesOf } from "../../compiler/syntax/nodes.js";
import { isOrdering, isSum } from "../../compiler/syntax/operators.js";
import { primitiveKindOf } from "../../compiler/types.js";
import { elementTypesOf } from "../gains/source-places.js";
import { outlineOf } from "../outlines.js";
import { isAdapting, possibleRelabelsIn, relabelledBy } from "./relabels.js";
import { clash, mixableBrandOf } from "./units.js";

export interface Mix {
  kind: "arithmetic" | "comparison" | "relabel";
  node: ts.Node;
  brands: [Brand, Brand];
}

type IsAllowed = (a: Brand, b: Brand) => boolean;

/** The brands that have gone into a number. A concatenation is exempt, and so is a sum with a mix in it already. */
type Units = readonly Brand[] | "exempt";

const KEEPS_UNIT = /^(min|max|abs|floor|ceil|round|trunc)$/;

/** The operands that must share a unit, which the result then has. */
function termsOf(node: ts.Node): readonly ts.Expression[] | undefined {
  if (ts.isBinaryExpression(node)) return isSum(node) || isOrdering(node) ? [node.left, node.right] : undefined;
  if (ts.isCallExpression(node))
    return KEEPS_UNIT.test(globalMethodOf(node, "Math") ?? "") ? node.arguments : undefined;
  if (!ts.isPrefixUnaryExpression(node)) return undefined;
  const isSign = node.operator === ts.SyntaxKind.MinusToken || node.operator === ts.SyntaxKind.PlusToken;
  return isSign ? [node.operand] : undefined;
}

function isText(node: ts.Expression): boolean {
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
}

function isPlain(node: ts.Expression): boolean {
  return ts.isLiteralExpression(node) || isText(node);
}

function unitsOfType(model: Model, type: ts.Type | undefined): Units {
  const brand = type && mixableBrandOf(model, type);
  const kind = type && primitiveKindOf(brand?.type ?? type);
  if (kind === "string") return "exempt";
  return brand && (kind === "number" || kind === "bigint") ? [brand] : [];
}

/** Works out the brands in each sum and comparison, and collects those that mix two of them. */
class Survey {
  readonly mixes: Mix[] = [];
  private readonly measured = new Map<ts.Node, Units>();

  constructor(
    private readonly model: Model,
    private readonly isAllowed: IsAllowed,
  ) {}

  measure(node: ts.Node, terms: readonly ts.Expression[]): Units {
    const units = this.measured.get(node) ?? this.combine(node, terms);
    this.measured.set(node, units);
    return units;
  }

  private combine(node: ts.Node, terms: readonly ts.Expression[]): Units {
    const held = new Set<Brand>();
    const parts = terms.map((term) => this.unitsOf(term));
    if (parts.includes("exempt")) return "exempt";
    for (const part of parts as Brand[][]) {
      const brands = this.clashBetween(node, [...held], part);
      if (brands) {
        this.mixes.push({ kind: isSum(node) ? "arithmetic" : "comparison", node, brands });
        return "exempt";
      }
      for (const brand of part) held.add(brand);
    }
    return [...held];
  }

  /** Two numbers go together if any of their brands do: `now + wait` is still comparable to an instant. */
  private clashBetween(node: ts.Node, left: Brand[], right: Brand[]): [Brand, Brand] | undefined {
    const pairs = left.flatMap((a) => right.map((b): [Brand, Brand] => [a, b]));
    return pairs.every((pair) => clash(this.model, node, ...pair) && !this.isAllowed(...pair)) ? pairs[0] : undefined;
  }

  unitsOf(expression: ts.Expression): Units {
    const arms = armsOf(expression).map((arm) => this.unitsOfArm(arm));
    return arms.includes("exempt") ? "exempt" : (arms as Brand[][]).flat();
  }

  private unitsOfArm(node: ts.Expression): Units {
    const { model } = this;
    const terms = termsOf(node);
    if (terms) return this.measure(node, terms);
    if (isText(node)) return "exempt";
    if (isPlain(node) || ts.isBinaryExpression(node)) return [];
    if (ts.isSpreadElement(node)) return unitsOfType(model, elementTypesOf(model, typeOf(model, node.expression))[0]);
    // A union's declared type is not enough: narrowed to a string, it makes the sum a concatenation.
    const outline = outlineOf(model, node);
    return unitsOfType(model, primitiveKindOf(outline) ? outline : typeOf(model, node));
  }
}

function numericMixesIn(model: Model, file: ts.SourceFile, isAllowed: IsAllowed): Mix[] {
  const survey = new Survey(model, isAllowed);
  const nodes = [...nodesOf(file, ts.isBinaryExpression), ...callsNamed(file, KEEPS_UNIT)];
  // Inner expressions come first, so that a long sum reuses their results and does not overflow the stack.
  for (const node of nodes.filter(termsOf).sort((a, b) => a.end - b.end)) {
    const terms = termsOf(node)!;
    const needed = isSum(node.parent) ? 1 : 2;
    const open = terms.filter((term) => !isPlain(term));
    // Two terms cannot clash if the first has no brand, so the second's type is not needed.
    const isSettled = needed === 2 && open.length === 2 && survey.unitsOf(open[0]!).length === 0;
    if (open.length >= needed && !isSettled) survey.measure(node, terms);
  }
  return survey.mixes;
}

export function mixesIn(model: Model, file: ts.SourceFile, isAllowed: IsAllowed): Mix[] {
  const relabels = possibleRelabelsIn(model, file).flatMap((node): Mix | [] => {
    const brands = relabelledBy(model, node);
    return brands && !isAllowed(...brands) ? { kind: "relabel", node, brands } : [];
  });
  const pairs = relabels.map(({ brands }) => brands);
  return [
    ...numericMixesIn(model, file, isAllowed),
    ...relabels.filter(({ brands }) => !isAdapting(model, brands, pairs)),
  ];
}
