import ts from "typescript";
import { isAccess, withoutParentheses } from "../../../compiler/syntax/nodes.js";
import { insertion, replacement, type Edit } from "../../../fixes/edits.js";
import { guardedStart, isLiteralKey, isRepeatable, standsAlone } from "../../../fixes/expressions.js";
import { freeName } from "../../../fixes/names.js";
import { separatorBefore, styleOf } from "../../../fixes/style.js";
import { COMPANION } from "../rewrite/changes.js";
import { WRAP } from "./conversions.js";
import type { Round } from "./round.js";

/** `a += b`, `a++` or `--a`. */
export type Update = ts.BinaryExpression | ts.PrefixUnaryExpression | ts.PostfixUnaryExpression;

function isResultUnused(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.CommaToken) {
    return parent.left === node || isResultUnused(parent);
  }
  return ts.isExpressionStatement(parent) || (ts.isForStatement(parent) && parent.condition !== node);
}

/** The parts of a target that must not be evaluated a second time. */
function unrepeatableParts(checker: ts.TypeChecker, target: ts.Expression): ts.Expression[] {
  const access = ts.isNonNullExpression(target) ? withoutParentheses(target.expression) : target;
  if (!isAccess(access)) return [];
  const isStable = (part: ts.Expression): boolean =>
    isLiteralKey(part) ||
    isRepeatable(checker, part) ||
    (ts.isNonNullExpression(part) && isStable(part.expression)) ||
    (ts.isElementAccessExpression(part) && isStable(part.expression) && isStable(part.argumentExpression));
  const key = ts.isElementAccessExpression(access) ? access.argumentExpression : undefined;
  if (!key || isStable(key)) return isStable(access.expression) ? [] : [access.expression];
  // The object is evaluated before the key, and the key may change it.
  return ts.isIdentifier(access.expression) ? [key] : [access.expression, key];
}

/** Moves those parts into constants before the statement, or into parameters of a function called on the spot. */
function hoist(update: Update, parts: ts.Expression[]): Edit[] | undefined {
  const file = update.getSourceFile();
  const statement = update.parent;
  const access = parts[0]?.parent;
  const names = parts.map((part) =>
    freeName(file, access && isAccess(access) && access.expression === part ? "target" : "key", update),
  );
  const renamed = parts.map((part, index) => replacement(part, names[index] ?? ""));
  if (ts.isExpressionStatement(statement) && "statements" in statement.parent) {
    const separator = separatorBefore(statement);
    const ending = (separator === " " ? ";" : styleOf(file).semicolon) + separator;
    const constants = parts.map((part, index) => `const ${names[index]} = ${part.getText()}${ending}`);
    return [insertion(update.getStart(), constants.join("")), ...renamed];
  }
  if (ts.isBinaryExpression(update) && /\b(await|yield)\b/.test(update.right.getText())) return undefined;
  return [
    insertion(update.getStart(), guardedStart(update, `((${names.join(", ")}) => (`)),
    ...renamed,
    insertion(update.end, `))(${parts.map((part) => part.getText()).join(", ")})`),
  ];
}

function bindsTighterThanOperators(node: ts.Expression): boolean {
  return ts.isLeftHandSideExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isAwaitExpression(node);
}

function spellOutAssignment(node: ts.BinaryExpression, target: string): Edit[] {
  const { operatorToken, right } = node;
  const [open, close] = bindsTighterThanOperators(right) ? ["", ""] : ["(", ")"];
  return [
    replacement(operatorToken, "="),
    insertion(right.getStart(), `${COMPANION}(${target} ${operatorToken.getText().slice(0, -1)} ${open}`),
    insertion(right.end, `${close})`),
  ];
}

function spellOutStep(node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression, one: string): Edit[] {
  const target = node.operand.getText();
  const assignment = `${target} = ${COMPANION}(${target} ${node.operator === ts.SyntaxKind.PlusPlusToken ? "+" : "-"} ${one})`;
  if (isResultUnused(node)) return [replacement(node, assignment)];
  if (ts.isPrefixUnaryExpression(node)) return [replacement(node, standsAlone(node) ? assignment : `(${assignment})`)];

  const statement = ts.isVariableDeclaration(node.parent) ? node.parent.parent.parent : node.parent;
  const isLast = ts.isVariableStatement(statement) && statement.declarationList.end === node.end;
  if (!("statements" in statement.parent) || !(isLast || ts.isReturnStatement(statement))) {
    // Getting the old value back by subtraction could round, so it is saved instead.
    return [replacement(node, guardedStart(node, `([${target}, (${assignment})] as const)[0]`))];
  }
  const file = node.getSourceFile();
  const separator = separatorBefore(statement);
  const ending = (separator === " " ? ";" : styleOf(file).semicolon) + separator;
  if (isLast) return [replacement(node, target + ending + assignment)];
  const previous = freeName(file, "previous", node);
  return [
    insertion(statement.getStart(), `const ${previous} = ${target}${ending}${assignment}${ending}`),
    replacement(node, previous),
  ];
}

/** Turns `total += price` into `total = Name(total + price)`. The next round unwraps opaque operands. */
export function fitUpdate(round: Round, update: Update): void {
  const { checker, probe } = round;
  const target = withoutParentheses(ts.isBinaryExpression(update) ? update.left : update.operand);
  const slot = round.slotOf(checker.getTypeAtLocation(target));
  if (round.verdictOn(update, slot, probe.baseType) !== WRAP) return;

  const parts = unrepeatableParts(checker, target);
  let edits: Edit[] | undefined;
  if (parts.length > 0) edits = hoist(update, parts);
  else if (ts.isBinaryExpression(update)) edits = spellOutAssignment(update, target.getText());
  else edits = spellOutStep(update, probe.base === "bigint" ? "1n" : "1");

  if (edits) round.add({ node: update, edits });
  else round.leave(update, "Spelling this out would evaluate its target twice. Put the object in a constant first.");
}
