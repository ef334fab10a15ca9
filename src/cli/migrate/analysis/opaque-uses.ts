import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { hasBody, isAccess } from "../../../compiler/syntax/nodes.js";
import { replacement } from "../../../fixes/edits.js";
import { isLogicalOperator, returnedBy } from "../../../fixes/expressions.js";
import { convertExpression } from "../rewrite/apply-conversion.js";
import { COMPANION } from "../rewrite/changes.js";
import { isNullish, WRAP } from "./conversions.js";
import type { Fitter } from "./fit.js";
import type { Round } from "./round.js";

const { SyntaxKind } = ts;
const EQUALITIES = new Set([SyntaxKind.EqualsEqualsEqualsToken, SyntaxKind.EqualsEqualsToken]);
const INEQUALITIES = new Set([SyntaxKind.ExclamationEqualsEqualsToken, SyntaxKind.ExclamationEqualsToken]);

/** The operands that a piece of syntax uses as primitives. */
function primitiveOperands(node: ts.Node): ts.Expression[] {
  if (ts.isElementAccessExpression(node)) return [node.expression, node.argumentExpression];
  if (isAccess(node) || ts.isComputedPropertyName(node) || ts.isSpreadElement(node) || ts.isForOfStatement(node)) {
    return [node.expression];
  }
  if (ts.isTemplateSpan(node)) return ts.isTaggedTemplateExpression(node.parent.parent) ? [] : [node.expression];
  if (ts.isPrefixUnaryExpression(node)) {
    const isArithmetic = [SyntaxKind.PlusToken, SyntaxKind.MinusToken, SyntaxKind.TildeToken].includes(node.operator);
    return isArithmetic ? [node.operand] : [];
  }
  if (ts.isVariableDeclaration(node)) return node.initializer && !ts.isIdentifier(node.name) ? [node.initializer] : [];
  if (!ts.isBinaryExpression(node)) return [];
  const operator = node.operatorToken.kind;
  if (operator === SyntaxKind.InKeyword) return [node.left];
  if (tsutils.isAssignmentKind(operator)) return isArithmeticAssignment(operator) ? [node.right] : [];
  const isOther = [SyntaxKind.CommaToken, SyntaxKind.InstanceOfKeyword].includes(operator);
  return isOther || isLogicalOperator(operator) ? [] : [node.left, node.right];
}

export function isArithmeticAssignment(operator: ts.SyntaxKind): boolean {
  const logical = [
    SyntaxKind.EqualsToken,
    SyntaxKind.BarBarEqualsToken,
    SyntaxKind.AmpersandAmpersandEqualsToken,
    SyntaxKind.QuestionQuestionEqualsToken,
  ];
  return tsutils.isAssignmentKind(operator) && !logical.includes(operator);
}

/** Whether a type stands where only a property key or a primitive may. */
function isKeyPosition(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isUnionTypeNode(parent) || ts.isParenthesizedTypeNode(parent)) return isKeyPosition(parent);
  if (ts.isTypeReferenceNode(parent))
    return parent.typeName.getText() === "Record" && parent.typeArguments?.[0] === node;
  if (ts.isParameter(parent)) return ts.isIndexSignatureDeclaration(parent.parent);
  if (ts.isTypeParameterDeclaration(parent)) return ts.isMappedTypeNode(parent.parent);
  return ts.isTemplateLiteralTypeSpan(parent);
}

/** Turns `typeof value === "string"` into `Name.is(value)`, which still narrows. */
function replaceTypeTest(round: Round, node: ts.BinaryExpression): boolean {
  const { probe } = round;
  const test = [node.left, node.right].find(ts.isTypeOfExpression);
  const kind = [node.left, node.right].find(ts.isStringLiteralLike);
  if (!test || kind?.text !== probe.base) return false;
  const members = probe.membersAt(test.expression);
  if (!members.some(probe.isBranded) || members.some(probe.isRaw)) return false;
  const negation = INEQUALITIES.has(node.operatorToken.kind) ? "!" : "";
  const before = { start: node.getStart(), end: test.expression.getStart(), text: `${negation}${COMPANION}.is(` };
  return round.add({ node, edits: [before, { start: test.expression.end, end: node.end, text: ")" }] });
}

/** Makes both sides raw; or, where the opaque one may be missing, both opaque, which keeps its narrowing. */
function fitComparison(round: Round, fitter: Fitter, subject: ts.Expression, others: ts.Expression[]): void {
  const { probe } = round;
  const members = probe.membersAt(subject);
  const raws = others.filter((other) => probe.membersAt(other).some(probe.isRaw));
  if (!members.some(probe.isBranded) || raws.length === 0) return;
  if (members.some(isNullish) && raws.every((other) => probe.membersAt(other).every(probe.isRaw))) {
    for (const raw of raws) round.add(convertExpression(round.checker, raw, WRAP));
  } else if (!members.some(probe.isRaw)) {
    fitter.fit(subject, round.rawSlot);
  }
}

/** Unwraps the alias where syntax needs the primitive, and where it shares an inferred type with raw values. */
export function fitOpaqueUses(round: Round, fitter: Fitter, node: ts.Node): void {
  const { checker, probe } = round;
  if (ts.isTypeReferenceNode(node)) {
    if (isKeyPosition(node) && probe.isBranded(checker.getTypeFromTypeNode(node))) {
      round.add({ node, edits: [replacement(node, probe.base)] });
    }
  } else if (
    ts.isBinaryExpression(node) &&
    (EQUALITIES.has(node.operatorToken.kind) || INEQUALITIES.has(node.operatorToken.kind))
  ) {
    if (replaceTypeTest(round, node)) return;
    fitComparison(round, fitter, node.left, [node.right]);
    fitComparison(round, fitter, node.right, [node.left]);
  } else if (ts.isSwitchStatement(node)) {
    const cases = node.caseBlock.clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
    fitComparison(round, fitter, node.expression, cases);
    for (const each of cases) fitComparison(round, fitter, each, [node.expression]);
  } else if (ts.isJsxExpression(node) && node.expression && !ts.isJsxAttribute(node.parent)) {
    const slot = round.slotOf(checker.getContextualType(node.expression));
    if (!slot.mentionsBrand) fitter.fit(node.expression, round.rawSlot);
  } else if (hasBody(node) && !node.type) {
    const result = round.slotOf(checker.getSignatureFromDeclaration(node)?.getReturnType());
    const isPlaced =
      round.placed.has(node) || (!ts.isFunctionDeclaration(node) && checker.getContextualType(node as ts.Expression));
    if (!isPlaced && returnedBy(node).length > 1 && result.promised().types.some(probe.isRaw))
      fitter.fitResults(node, round.rawSlot);
  } else {
    for (const operand of primitiveOperands(node)) {
      if (!ts.isArrayLiteralExpression(operand) && !ts.isObjectLiteralExpression(operand))
        fitter.fit(operand, round.rawSlot);
    }
  }

  if (!ts.isExpression(node) || round.placed.has(node)) return;
  const joins =
    ts.isConditionalExpression(node) || (ts.isBinaryExpression(node) && isLogicalOperator(node.operatorToken.kind));
  if (joins && !isOnlyTested(node) && probe.membersAt(node).some(probe.isRaw)) fitter.fit(node, round.rawSlot);
  if (ts.isArrayLiteralExpression(node)) {
    const type = checker.getTypeAtLocation(node);
    const isMixed = checker.isArrayType(type) && round.slotOf(type).element().types.some(probe.isRaw);
    if (isMixed) fitter.fit(node, round.rawSlot.asArray());
  }
}

function isOnlyTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isOnlyTested(parent);
  if (ts.isBinaryExpression(parent) && isLogicalOperator(parent.operatorToken.kind)) return isOnlyTested(parent);
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  return ts.isIfStatement(parent) || ts.isIterationStatement(parent, false) || ts.isPrefixUnaryExpression(parent);
}
