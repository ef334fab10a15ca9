import ts from "typescript";
import { mayHave } from "../../brands/census/census.js";
import { foreignOpaquesOf } from "../../brands/opacity.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { addToGroup } from "../../compiler/groups.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { accessesNamed, callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { armsOf, isAccess, isStep, isWritten, nodesOf, outermost, type Access } from "../../compiler/syntax/nodes.js";
import { isArithmetic, isArithmeticAssignment, isOrdering } from "../../compiler/syntax/operators.js";
import { primitiveKindOf } from "../../compiler/types.js";
import { isMutatingCall } from "../../compiler/variables/writes.js";
import { castsIn } from "../gains/casts.js";
import { elementTypesOf } from "../gains/source-places.js";
import { outlineOf } from "../outlines.js";
import { castUnwrapsIn, slotUnwrapsIn } from "./lost-brands.js";
import { accessedKeyOf, markedBy } from "./marker-uses.js";
import { mayHaveOpaques, valueUnder } from "./subjects.js";
import type { Unwrap, Use } from "./unwrap.js";

function used(model: Model, use: Use, consumer: ts.Node, ...operands: ts.Expression[]): Unwrap[] {
  return operands.flatMap(armsOf).flatMap((operand) => {
    if (ts.isLiteralExpression(operand) || ts.isTemplateExpression(operand) || isArithmetic(operand)) return [];
    const value = valueUnder(model, operand);
    const [brand] = foreignOpaquesOf(model, outlineOf(model, value), operand);
    return brand ? { use, consumer, operand, value, brand } : [];
  });
}

/** `a + b + c` is one calculation. */
function wholeCalculationOf(node: ts.Expression): ts.Expression {
  while (isArithmetic(outermost(node).parent)) node = outermost(node).parent as ts.Expression;
  return node;
}

function operatorUnwraps(model: Model, node: ts.BinaryExpression): Unwrap[] {
  const { left, right } = node;
  if (isOrdering(node)) return used(model, "ordering", node, left, right);
  const assigns = isArithmeticAssignment(node);
  if (!assigns && !isArithmetic(node)) return [];
  const found = used(model, "arithmetic", node, ...(assigns ? [right] : [left, right]));
  // Assigning a raw result to a branded variable is reported by another rule.
  if (found.length === 0 || (assigns && holdsBrand(model, typeOf(model, left)))) return [];
  const isText = [left, right].some((side) => primitiveKindOf(typeOf(model, side)) === "string");
  const consumer = wholeCalculationOf(node);
  return found.map((unwrap) => ({ ...unwrap, consumer, use: isText ? "text" : "arithmetic" }));
}

function unaryUnwraps(model: Model, node: ts.PrefixUnaryExpression): Unwrap[] {
  const { operand, operator } = node;
  if (isStep(node) || operator === ts.SyntaxKind.ExclamationToken) return [];
  return used(model, "arithmetic", wholeCalculationOf(node), operand);
}

/** A tagged template converts nothing to text: its values are checked as the tag's arguments. */
function templateUnwraps(model: Model, node: ts.TemplateExpression): Unwrap[] {
  if (ts.isTaggedTemplateExpression(node.parent)) return [];
  return used(model, "text", node, ...node.templateSpans.map((span) => span.expression));
}

function isConversion(node: ts.Expression | undefined): boolean {
  return node !== undefined && ts.isIdentifier(node) && /^(String|Number|BigInt)$/.test(node.text);
}

/** `String(x)`, and for every item of a list, `list.map(String)` and `list.join()`. */
function conversionUnwraps(model: Model, call: ts.CallExpression): Unwrap[] {
  const callee = call.expression;
  if (isConversion(callee)) return used(model, "text", call, ...call.arguments);
  if (!ts.isPropertyAccessExpression(callee)) return [];
  const convertsItems = callee.name.text === "join" || (callee.name.text === "map" && isConversion(call.arguments[0]));
  const list = convertsItems ? typeOf(model, callee.expression) : undefined;
  // If the list itself is opaque, reading its method is reported instead.
  if (!list || foreignOpaquesOf(model, list, call).length > 0) return [];
  const [brand] = elementTypesOf(model, list).flatMap((item) => foreignOpaquesOf(model, item, call));
  return brand ? [{ use: "text", consumer: call, operand: callee.expression, value: undefined, brand }] : [];
}

/**
 * The member accesses that may read an opaque value's base. The compiler already rejects those on a hidden base, so
 * only a primitive's members are reported again, to add advice.
 */
function possibleMemberUnwrapsIn(model: Model, file: ts.SourceFile): Access[] {
  if (mayHave(model, "declaredOpaque")) return accessesNamed(file, () => true);
  const hasKnownBase = mayHave(model, "runtime") || mayHave(model, "wrappers");
  const isMember = (key: string): boolean =>
    hasKnownBase ? key in String.prototype || key in Number.prototype : key in Object.prototype;
  const onCasts = castsIn(file)
    .map((cast) => outermost(cast))
    .flatMap((cast) => (isAccess(cast.parent) && cast.parent.expression === cast ? cast.parent : []));
  const named = accessesNamed(file, isMember).filter((node) => isMember(accessedKeyOf(node) ?? ""));
  return [...new Set([...named, ...onCasts])];
}

function memberUnwraps(model: Model, node: Access): Unwrap[] {
  const key = accessedKeyOf(node) ?? "";
  if (key === "hasOwnProperty") return [];
  // Other rules report a change, and the reading of a marker.
  return used(model, "member", node, node.expression).filter(
    ({ brand }) =>
      !isWritten(outermost(node)) && !isMutatingCall(model, node.parent) && !markedBy(model, node, brand.type, key),
  );
}

function iterationUnwrapsIn(model: Model, file: ts.SourceFile): Unwrap[] {
  if (!mayHave(model, "declaredOpaque")) return [];
  const spreads = nodesOf(file, ts.isSpreadElement).filter((node) => !isWritten(node.expression));
  const loops = [...nodesOf(file, ts.isForOfStatement), ...nodesOf(file, ts.isForInStatement)];
  return [...spreads, ...loops].flatMap((node) => used(model, "member", node, node.expression));
}

/** The uses of opaque values as their base, grouped by the expression that consumes them. Each group is one report. */
export function unwrapsIn(model: Model, file: ts.SourceFile): [Unwrap, ...Unwrap[]][] {
  if (!mayHaveOpaques(model)) return [];
  const all = [
    ...castUnwrapsIn(model, file),
    ...nodesOf(file, ts.isBinaryExpression).flatMap((node) => operatorUnwraps(model, node)),
    ...nodesOf(file, ts.isPrefixUnaryExpression).flatMap((node) => unaryUnwraps(model, node)),
    ...nodesOf(file, ts.isTemplateExpression).flatMap((node) => templateUnwraps(model, node)),
    ...callsNamed(file, /^(String|Number|BigInt|join|map)$/).flatMap((node) => conversionUnwraps(model, node)),
    ...possibleMemberUnwrapsIn(model, file).flatMap((node) => memberUnwraps(model, node)),
    ...iterationUnwrapsIn(model, file),
    ...slotUnwrapsIn(model, file),
  ];
  const seen = new Set<ts.Node>();
  const byConsumer = new Map<ts.Node, [Unwrap, ...Unwrap[]]>();
  for (const found of all) {
    // `BigInt(x)` is both a conversion and a slot.
    if (seen.has(found.operand)) continue;
    seen.add(found.operand);
    addToGroup(byConsumer, found.consumer, found);
  }
  return [...byConsumer.values()];
}
