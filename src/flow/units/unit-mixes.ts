import ts from "typescript";
import { soleBrandOf, type Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { isOpaque } from "../../brands/opacity.js";
import { isNumeric, knownUnitOf } from "../../brands/units/brand-units.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import {
  bare,
  globalMethodOf,
  isAbsence,
  isAssignment,
  isFunctionLiteral,
  isLiteral,
  lastNameOf,
  nodesOf,
  uncast,
  type Cast,
} from "../../compiler/syntax/nodes.js";
import { localNamed } from "../../compiler/variables/locals.js";
import { castsIn, castTypeOf } from "../gains/casts.js";
import { isNamed } from "../mixing/clashes.js";
import { constructionsIn } from "../mixing/relabels.js";
import { outlineOf } from "../outlines.js";
import { Inference, KEEPS_UNIT, measureOf, operatorOf } from "./inference.js";
import { mismatchOf, type IsAllowed, type Mismatch } from "./mismatches.js";
import { platformArgumentOf } from "./platform.js";
import type { Measure } from "./quantities.js";

/** A place where numbers of two units meet. In a `slot`, the first is given where the second is wanted. */
export interface UnitMix extends Mismatch {
  readonly kind: "arithmetic" | "comparison" | "slot";
  readonly node: ts.Node;
  /** The expressions that give the two numbers, where each has one of its own. */
  readonly operands: readonly (ts.Expression | undefined)[];
}

const SUM = /^[-+]$/;
const COMPARISON = /^([<>]=?|[!=]==?)$/;

/** Whether an operand is sure to have no unit. */
function isUnitless(operand: ts.Expression): boolean {
  return isLiteral(operand) || isAbsence(operand) || ts.isTypeOfExpression(operand);
}

function isBranded(model: Model, value: ts.Expression): boolean {
  return soleBrandOf(model, outlineOf(model, value)) !== undefined;
}

/** The operands that must share a unit. */
function termsOf(model: Model, node: ts.BinaryExpression | ts.CallExpression): readonly ts.Expression[] {
  if (ts.isCallExpression(node)) return globalMethodOf(node, "Math") ? node.arguments : [];
  const operator = operatorOf(node);
  const terms = SUM.test(operator) || COMPARISON.test(operator) ? [node.left, node.right] : [];
  const isEquality = /^[!=]/.test(operator) && !terms.some(isUnitless);
  // The compiler itself refuses `===` between two brands.
  if (isEquality && terms.every((term) => isBranded(model, term))) return [];
  return terms;
}

/** Whether the first term gathers the second, as the `sum` of `list.reduce((sum, item) => sum + item)` does. */
function isGathering(model: Model, node: ts.Node, total: ts.Expression): boolean {
  if (isAssignment(node)) return ts.findAncestor(node, (one) => ts.isIterationStatement(one, false)) !== undefined;
  const step = ts.findAncestor(node, isFunctionLiteral);
  const isFold = step && ts.isCallExpression(step.parent) && /^reduce/.test(lastNameOf(step.parent.expression) ?? "");
  return !!isFold && step.parameters[0] === localNamed(model, bare(total));
}

function operatorMixesIn(model: Model, file: ts.SourceFile, inference: Inference): UnitMix[] {
  const nodes = [...nodesOf(file, ts.isBinaryExpression), ...callsNamed(file, KEEPS_UNIT)];
  return nodes
    .sort((a, b) => a.end - b.end || b.pos - a.pos)
    .flatMap((node): UnitMix | [] => {
      const operands = termsOf(model, node);
      if (operands.filter((operand) => !isUnitless(operand)).length < 2) return [];
      const kind = ts.isBinaryExpression(node) && SUM.test(operatorOf(node)) ? "arithmetic" : "comparison";
      const first = inference.ask(operands[0]!);
      const [total, item] = operands as [ts.Expression, ts.Expression];
      if (kind === "arithmetic" && first.kind !== "measure" && isGathering(model, node, total)) {
        const mixed = inference.add(node, inference.ofTypes([typeOf(model, item)], item));
        if ("measures" in mixed) return { ...mixed, kind, node, operands: [] };
      }
      // Of two terms, one with no unit settles it.
      if (operands.length === 2 && first.kind !== "measure") return [];
      const result = inference.add(node, [first, ...operands.slice(1).map((operand) => inference.ask(operand))]);
      return "measures" in result ? { ...result, kind, node, operands: operands.length === 2 ? operands : [] } : [];
    });
}

interface UnitSlot {
  readonly node: ts.Node;
  readonly value: ts.Expression;
  readonly wanted: Measure;
}

function brandSlot(model: Model, node: ts.Node, value: ts.Expression, brand: Brand | undefined): UnitSlot[] {
  const hasUnit = brand && isNumeric(brand) && isNamed(brand) && !isLiteral(value);
  return hasUnit ? [{ node, value, wanted: measureOf(model, brand, node) }] : [];
}

/** A cast is no-brand-cast's to report, unless arithmetic has gone wrong in a known unit. That can happen in a companion too. */
function castSlot(model: Model, cast: Cast): UnitSlot[] {
  const [brand, value] = [soleBrandOf(model, castTypeOf(model, cast)), uncast(cast)];
  const isKnown = brand && !isOpaque(model, brand) && knownUnitOf(model, brand);
  return isKnown && (!isBranded(model, value) || isInCompanion(model, cast, brand))
    ? brandSlot(model, cast, value, brand)
    : [];
}

function platformSlotsIn(model: Model, file: ts.SourceFile): UnitSlot[] {
  return nodesOf(file, ts.isCallOrNewExpression).flatMap((call): UnitSlot | [] => {
    const { value, unit } = platformArgumentOf(model, call) ?? {};
    return value
      ? { node: value, value, wanted: { kind: "measure", unit, brands: [], factors: [], origin: call } }
      : [];
  });
}

function slotMixesIn(model: Model, file: ts.SourceFile, inference: Inference, isAllowed: IsAllowed): UnitMix[] {
  const slots = [
    ...platformSlotsIn(model, file),
    ...castsIn(file).flatMap((cast) => castSlot(model, cast)),
    ...constructionsIn(model, file).flatMap(({ call, value, brand }) => brandSlot(model, call, value, brand)),
  ];
  return slots.flatMap(({ node, value, wanted }): UnitMix | [] => {
    const given = inference.ask(value);
    const isCast = !ts.isCallExpression(node) && node !== value;
    if (isCast && (given.kind !== "measure" || !given.unit)) return [];
    const mismatch = mismatchOf(model, node, [given, wanted], isAllowed);
    return mismatch ? { ...mismatch, kind: "slot", node, operands: [value] } : [];
  });
}

export function unitMixesIn(model: Model, file: ts.SourceFile, isAllowed: IsAllowed): UnitMix[] {
  const inference = new Inference(model, isAllowed);
  return [...operatorMixesIn(model, file, inference), ...slotMixesIn(model, file, inference, isAllowed)];
}

/** Whether a cast or a constructor's call is given the wrong unit, so that other rules can leave it to no-mixed-brands. */
export function hasWrongUnit(model: Model, node: ts.Node): boolean {
  return wrongUnitsIn(model, node.getSourceFile()).has(node);
}

const wrongUnitsIn = perModel((model, file: ts.SourceFile): Set<ts.Node> => {
  const mixes = slotMixesIn(model, file, new Inference(model), () => false);
  return new Set(mixes.map(({ node }) => node));
});
