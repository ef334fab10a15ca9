import ts from "typescript";
import { foreignOpaquesOf } from "../../brands/opacity.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { bare, globalMethodOf, isAbsence, nodesOf, outermost } from "../../compiler/syntax/nodes.js";
import { isEquality } from "../../compiler/syntax/operators.js";
import { outlineOf } from "../outlines.js";
import { destructuringsIn } from "./destructuring.js";
import type { Inspection } from "./inspection.js";
import { keyTestOf, markerReadsIn, markerTest } from "./marker-uses.js";
import { patternInspectionsIn } from "./patterns.js";
import { mayHaveOpaques, valueUnder } from "./subjects.js";
import { exposedBy, instanceTest, plainMembersOf, valueTest, type Test } from "./tests.js";

/** The test is worked out only for a subject that may be opaque. */
function tested(
  model: Model,
  node: ts.Node,
  written: ts.Expression,
  testOf: () => Test | undefined,
): Inspection | undefined {
  if (!mayHaveOpaques(model)) return undefined;
  const subject = valueUnder(model, written);
  const type = outlineOf(model, subject);
  const test = foreignOpaquesOf(model, type, node).length > 0 ? testOf() : undefined;
  const brand = test && exposedBy(model, node, type, test);
  return brand && { kind: "test", node, brand, test, subject };
}

function typeofTested(
  model: Model,
  node: ts.Node,
  { expression }: ts.TypeOfExpression,
  answer?: ts.Expression,
): Inspection | undefined {
  const name = answer && ts.isStringLiteralLike(answer) ? answer.text : undefined;
  if (name === "undefined") return undefined;
  return tested(model, node, expression, () => {
    // The result is compared elsewhere, so the code may be testing for any member of the union that is not opaque.
    const isOpen = name === undefined && plainMembersOf(model, typeOf(model, valueUnder(model, expression))).length > 0;
    return isOpen ? undefined : { kind: "typeof", name: name ?? "" };
  });
}

function compared(model: Model, node: ts.Node, one: ts.Expression, other: ts.Expression): Inspection | undefined {
  const [subject, value] = [bare(one), bare(other)];
  if (ts.isTypeOfExpression(subject)) return typeofTested(model, node, subject, value);
  const isPlain = isAbsence(subject) || ts.isLiteralExpression(subject);
  if (isPlain || isAbsence(value) || ts.isTypeOfExpression(value)) return undefined;
  return tested(model, node, subject, () => valueTest(model, typeOf(model, valueUnder(model, value))));
}

function equated(model: Model, node: ts.Node, left: ts.Expression, right: ts.Expression): Inspection | undefined {
  return compared(model, node, left, right) ?? compared(model, node, right, left);
}

function keyTested(model: Model, node: ts.Node, subject: ts.Expression, key: ts.Expression): Inspection | undefined {
  const name = ts.isStringLiteralLike(key) ? key.text : "";
  return markerTest(model, node, subject, key) ?? tested(model, node, subject, () => ({ kind: "key", name }));
}

function byOperator(model: Model, node: ts.BinaryExpression): Inspection | undefined {
  const { left, right, operatorToken } = node;
  if (isEquality(node)) return equated(model, node, left, right);
  if (operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) {
    return tested(model, node, left, () => instanceTest(model, right));
  }
  const keyTest = keyTestOf(node);
  return keyTest && keyTested(model, node, ...keyTest);
}

function byCall(model: Model, call: ts.CallExpression): Inspection | undefined {
  const [first, second] = call.arguments;
  if (!first) return undefined;
  if (globalMethodOf(call, "Array") === "isArray") return tested(model, call, first, () => ({ kind: "array" }));
  if (globalMethodOf(call, "Object") === "is") return second && equated(model, call, first, second);
  const keyTest = keyTestOf(call);
  return keyTest && keyTested(model, call, ...keyTest);
}

function bySwitch(model: Model, { expression, caseBlock }: ts.SwitchStatement): Inspection | undefined {
  const cases = caseBlock.clauses.filter(ts.isCaseClause);
  return cases.map((clause) => compared(model, expression, expression, clause.expression)).find(Boolean);
}

/** A `typeof` whose answer is kept or passed on, and compared elsewhere. */
function byLoneTypeof(model: Model, node: ts.TypeOfExpression): Inspection | undefined {
  const { parent } = outermost(node);
  return isEquality(parent) || ts.isSwitchStatement(parent) ? undefined : typeofTested(model, node, node);
}

export function inspectionsIn(model: Model, file: ts.SourceFile): Inspection[] {
  return [
    ...nodesOf(file, ts.isBinaryExpression).map((node) => byOperator(model, node)),
    ...callsNamed(file, /^(isArray|is|hasOwn|hasOwnProperty|has|call)$/).map((node) => byCall(model, node)),
    ...nodesOf(file, ts.isSwitchStatement).map((node) => bySwitch(model, node)),
    ...nodesOf(file, ts.isTypeOfExpression).map((node) => byLoneTypeof(model, node)),
    ...markerReadsIn(model, file),
    ...destructuringsIn(model, file),
    ...patternInspectionsIn(model, file),
  ].filter((found) => found !== undefined);
}
